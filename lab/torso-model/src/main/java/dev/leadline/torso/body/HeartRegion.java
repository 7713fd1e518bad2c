package dev.leadline.torso.body;

/** The seven excitable regions of Castaño and Hernández's heart, in the order that they fire. */
public enum HeartRegion {
  SINOATRIAL_NODE,
  ATRIA,
  ATRIOVENTRICULAR_NODE,
  HIS_BUNDLE,
  BUNDLE_BRANCHES,
  PURKINJE_FIBRES,
  VENTRICLES;

  /** Returns whether excitation passes where the two touch. Fibrous tissue parts all the others. */
  @SuppressWarnings("EnumOrdinal") // The order is the conduction path.
  public boolean joins(HeartRegion other) {
    return Math.abs(ordinal() - other.ordinal()) <= 1;
  }
}
