package dev.leadline.ecg.quality;

/**
 * What the waveform tells about a lead's last second. It is costly, so it is asked only in doubt.
 */
public interface Visibility {
  /** Returns whether the rhythm is being judged on this lead, as it is on only a few of many. */
  boolean judged(int lead);

  /** Returns the log-odds that noise would hide the wearer's QRS. */
  double hiddenLogOdds(int lead);

  /**
   * Returns whether the lead shows ventricular tachycardia or fibrillation, which is never noise.
   */
  boolean showsVentricularRhythm(int lead);

  /** Returns whether the stream has had time to show a heart, has not, and none was expected. */
  boolean noHeartFound();
}
