package dev.leadline.ecg.qrs;

/**
 * The detector's three judgements. Fitted networks make them; the command that fits those networks
 * puts itself in between, to see each question with its time. The features are reused afterwards.
 */
public interface Judge {
  /** How many features each judgement gets. */
  int SHAPE_FEATURES = ShapeFeatures.COUNT;

  int CONTEXT_FEATURES = ContextFeatures.COUNT;
  int LABEL_FEATURES = LabelFeatures.COUNT;

  /** The labels that are judged: N, S, V and F. */
  int LABELS = 4;

  /** Returns the log odds that a peak is a beat, by its shape. */
  float shape(double seconds, float[] features);

  /**
   * Returns the log odds that a candidate is the next beat, given its neighbours and the rhythm.
   */
  float context(double seconds, float[] features);

  /** Returns a beat's log probabilities of N, S, V and F, up to a constant. */
  float[] label(double seconds, float[] features);

  /** Returns whether to ask even about a beat that plainly repeats the last. */
  default boolean hearsEveryBeat() {
    return false;
  }
}
