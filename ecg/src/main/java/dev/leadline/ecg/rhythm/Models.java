package dev.leadline.ecg.rhythm;

import dev.leadline.ecg.qrs.Network;

/**
 * The fitted parts of rhythm analysis, as the engine asks them.
 *
 * @param reader from the waveform of one lead: each {@link Sign}
 * @param ventricular from the features of each lead's last 2 s: any fast ventricular rhythm, then
 *     flutter or fibrillation
 * @param intervals from the intervals alone: atrial fibrillation
 * @param atrial from that answer and each lead's P waves: atrial fibrillation
 */
public record Models(Network reader, Model ventricular, Model intervals, Model atrial) {
  /** An answer from the intervals that is no higher than this stands without the P waves. */
  public static final float REGULAR_LOG_ODDS = -4.5f;
}
