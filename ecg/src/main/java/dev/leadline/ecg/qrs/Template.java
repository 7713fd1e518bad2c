package dev.leadline.ecg.qrs;

import dev.leadline.ecg.state.Snapshot;

/** One of a patient's beat shapes, and what its beats have been like. */
final class Template {
  final Shape shape;

  /** Running means over its beats of the traits that {@link LabelFeatures} lists. */
  final float[] traits = new float[LabelFeatures.TRAITS];

  /** Zero while the slot is free. */
  int beats;

  /** Its share of recent beats, and of recent beats that were timed like normal ones. */
  float share;

  float normalShare;

  /** The running correlation of its beats with it. */
  float likeness;

  /** Where its R peak is, in ticks from its centre. */
  float peak;

  int beatsSinceSeen;

  Template(int signals) {
    shape = new Shape(signals);
  }

  void state(Snapshot snapshot) {
    beats = snapshot.of(beats);
    if (beats > 0) {
      shape.state(snapshot);
      snapshot.array(traits);
      share = snapshot.of(share);
      normalShare = snapshot.of(normalShare);
      likeness = snapshot.of(likeness);
      peak = snapshot.of(peak);
      beatsSinceSeen = snapshot.of(beatsSinceSeen);
    }
  }
}
