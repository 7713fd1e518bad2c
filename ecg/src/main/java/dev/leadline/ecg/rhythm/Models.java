package dev.leadline.ecg.rhythm;

/**
 * The fitted parts of rhythm analysis.
 *
 * @param ventricular from a {@link Wave} of each lead: any fast ventricular rhythm, then flutter or
 *     fibrillation
 * @param intervals from the intervals alone: atrial fibrillation
 * @param atrial from that answer and each lead's P waves: atrial fibrillation
 */
record Models(Model ventricular, Model intervals, Model atrial) {
  /** Holds the networks that ship, which are read when they are first needed. */
  static final class Fitted {
    static final Models MODELS =
        new Models(
            Network.named("ventricular"), Network.named("intervals"), Network.named("atrial"));

    private Fitted() {}
  }
}
