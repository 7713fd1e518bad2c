package dev.leadline.ecg.rhythm;

/**
 * What the lead reader tells from one lead's waveform, in the order of its outputs. Each is about a
 * stretch before the end of a frame, so that the network has seen what followed.
 */
public enum Sign {
  /** A QRS complex of any origin, as against a P wave, a pacing spike or an artefact. */
  QRS(0.28, 0.28),
  /** Noise that would hide this wearer's QRS. */
  HIDDEN(1, 0),
  /** Neither a QRS nor fibrillation, whatever the atria or a pacemaker do. */
  STILL(1.7, 0.2),
  /** Ventricular tachycardia, flutter or fibrillation. */
  VENTRICULAR(0.8, 0.4),
  /** Ventricular flutter or fibrillation. */
  FIBRILLATION(0.8, 0.4),
  /** Atrial fibrillation. */
  ATRIAL(3, 0);

  private final double fromSecondsAgo;
  private final double toSecondsAgo;

  Sign(double fromSecondsAgo, double toSecondsAgo) {
    this.fromSecondsAgo = fromSecondsAgo;
    this.toSecondsAgo = toSecondsAgo;
  }

  /** Returns how long before the end of a frame the stretch starts. */
  public double fromSecondsAgo() {
    return fromSecondsAgo;
  }

  /** Returns how long before the end of a frame the stretch ends. */
  public double toSecondsAgo() {
    return toSecondsAgo;
  }

  /** Returns this sign's place among the reader's outputs. */
  @SuppressWarnings("EnumOrdinal")
  public int output() {
    return ordinal();
  }
}
