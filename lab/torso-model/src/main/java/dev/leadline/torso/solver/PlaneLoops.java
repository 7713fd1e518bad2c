package dev.leadline.torso.solver;

/**
 * The inner loops, over cells {@code from} to {@code to} of one plane. JDK 17 vectorises a loop
 * only if it is short and uses every array at the same index, so neighbours are first copied into
 * line. One thread uses an instance at a time.
 */
final class PlaneLoops {
  /** What {@link #gather} found. */
  final float[] inflow;

  /** Room for both colours of a coarser plane. */
  final float[] coarse;

  private final float[] first;
  private final float[] second;
  private final GridLevel level;
  private int from;
  private int to;

  PlaneLoops(GridLevel level) {
    this.level = level;
    inflow = new float[level.cells];
    first = new float[level.cells];
    second = new float[level.cells];
    coarse = new float[2 * level.cells];
  }

  void select(int plane) {
    from = level.from[plane];
    to = level.to[plane];
  }

  /** Sets {@link #inflow} to the sum over each cell's neighbours of conductance times potential. */
  void gather(int colour, int plane, float[][] otherColour) {
    if (from == to) {
      return;
    }
    GridLevel.Links g = level.links[colour][plane];
    float[] here = otherColour[plane];
    int half = GridLevel.halfOf(colour, plane);
    System.arraycopy(here, from + level.besideOffset(half), first, from, to - from);
    twoProducts(inflow, g.same(), here, g.beside(), first, from, to);
    System.arraycopy(here, from + level.nextRowOffset(half), first, from, to - from);
    System.arraycopy(here, from + level.lastRowOffset(half), second, from, to - from);
    addTwoProducts(inflow, g.nextRow(), first, g.lastRow(), second, from, to);
    float[] next = otherColour[plane + 1];
    addTwoProducts(inflow, g.nextPlane(), next, g.lastPlane(), otherColour[plane - 1], from, to);
  }

  /** out = a * b. */
  void product(float[] out, float[] a, float[] b) {
    for (int i = from, end = to; i < end; i++) {
      out[i] = a[i] * b[i];
    }
  }

  /** out = (a + b) * c. */
  void scaledSum(float[] out, float[] a, float[] b, float[] c) {
    for (int i = from, end = to; i < end; i++) {
      out[i] = (a[i] + b[i]) * c[i];
    }
  }

  /** out = a * b - c. */
  void productLess(float[] out, float[] a, float[] b, float[] c) {
    for (int i = from, end = to; i < end; i++) {
      out[i] = a[i] * b[i] - c[i];
    }
  }

  /** out = a + factor * b. */
  void addScaled(float[] out, float[] a, float factor, float[] b) {
    for (int i = from, end = to; i < end; i++) {
      out[i] = a[i] + factor * b[i];
    }
  }

  /** out += a * b. */
  void addProduct(float[] out, float[] a, float[] b) {
    for (int i = from, end = to; i < end; i++) {
      out[i] += a[i] * b[i];
    }
  }

  private static void twoProducts(
      float[] out, float[] a, float[] b, float[] c, float[] d, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = a[i] * b[i] + c[i] * d[i];
    }
  }

  private static void addTwoProducts(
      float[] out, float[] a, float[] b, float[] c, float[] d, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] += a[i] * b[i] + c[i] * d[i];
    }
  }
}
