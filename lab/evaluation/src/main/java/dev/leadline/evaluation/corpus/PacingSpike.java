package dev.leadline.evaluation.corpus;

/** One pacemaker's spike as one recorder draws it: with a decay after it, and at times ringing. */
final class PacingSpike {
  private static final int BEFORE = 20;
  private static final int AFTER = 60;

  private final float[] shape = new float[BEFORE + AFTER];

  PacingSpike(SeededRandom random) {
    double tail = -random.between(0, 0.15);
    double kept = random.between(0.7, 0.93);
    for (int i = 2; i < AFTER; i++, tail *= kept) {
      shape[BEFORE + i] = (float) tail;
    }
    shape[BEFORE] = 1;
    shape[BEFORE + 1] = (float) random.between(-0.5, 0.8);
    if (random.chance(0.4)) {
      double step = 2 * Math.PI * random.between(25, 65) / LabelledStrip.RATE_HZ;
      double ring = random.between(0.2, 0.8);
      double fading = random.between(0.7, 0.9);
      boolean bothWays = random.chance(0.5);
      for (int i = 1; i < BEFORE; i++, ring *= fading) {
        float value = (float) (ring * StrictMath.cos(step * i));
        shape[BEFORE + i] += value;
        shape[BEFORE - i] += bothWays ? value : 0;
      }
    }
  }

  void addTo(float[] x, double seconds, double height) {
    int first = (int) (seconds * LabelledStrip.RATE_HZ) - BEFORE;
    for (int i = Math.max(0, -first); i < shape.length && first + i < x.length; i++) {
      x[first + i] += (float) (height * shape[i]);
    }
  }
}
