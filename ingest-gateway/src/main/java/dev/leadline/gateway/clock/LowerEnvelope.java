package dev.leadline.gateway.clock;

/**
 * The line that runs under a set of points and closest to them, which is the edge of their lower
 * convex hull at their mean x. Delays only ever add, so it sees through any amount of lateness.
 *
 * <p>It keeps a fixed number of points. Each is the lowest of a growing number of those given,
 * until they reach back {@code POINTS * LONGEST_STRIDE}; from then on the oldest is dropped.
 */
final class LowerEnvelope {
  private static final int POINTS = 64;
  private static final int LONGEST_STRIDE = 8;

  private final double[] xs = new double[POINTS];
  private final double[] ys = new double[POINTS];
  private int size;
  private int stride = 1;
  private int inLastPoint;
  private double intercept;
  private double slope;

  /** Adds a point to the right of all the others, and fits the line again. */
  void add(double x, double y) {
    if (size == 0 || inLastPoint >= stride) {
      makeRoom();
      set(size++, x, y);
      inLastPoint = 0;
    } else if (y - at(x) < height(size - 1)) {
      set(size - 1, x, y);
    }
    inLastPoint++;
    fit();
  }

  /** Moves all points, and so the line, up. */
  void raise(double by) {
    for (int i = 0; i < size; i++) {
      ys[i] += by;
    }
    intercept += by;
  }

  void clear() {
    size = 0;
    stride = 1;
  }

  int size() {
    return size;
  }

  double at(double x) {
    return intercept + slope * x;
  }

  double slope() {
    return slope;
  }

  private double height(int point) {
    return ys[point] - at(xs[point]);
  }

  private void set(int point, double x, double y) {
    xs[point] = x;
    ys[point] = y;
  }

  private void makeRoom() {
    if (size == POINTS && stride < LONGEST_STRIDE) {
      size /= 2;
      stride *= 2;
      for (int i = 0; i < size; i++) {
        int lower = height(2 * i) < height(2 * i + 1) ? 2 * i : 2 * i + 1;
        set(i, xs[lower], ys[lower]);
      }
    } else if (size == POINTS) {
      size--;
      System.arraycopy(xs, 1, xs, 0, size);
      System.arraycopy(ys, 1, ys, 0, size);
    }
  }

  private void fit() {
    int[] hull = new int[size];
    int corners = 0;
    double meanX = 0;
    for (int i = 0; i < size; i++) {
      while (corners >= 2
          && gradient(hull[corners - 2], hull[corners - 1]) >= gradient(hull[corners - 1], i)) {
        corners--;
      }
      hull[corners++] = i;
      meanX += xs[i] / size;
    }
    int edge = 0;
    while (edge + 2 < corners && xs[hull[edge + 1]] < meanX) {
      edge++;
    }
    slope = corners < 2 ? 0 : gradient(hull[edge], hull[edge + 1]);
    intercept = ys[hull[edge]] - slope * xs[hull[edge]];
  }

  private double gradient(int from, int to) {
    return (ys[to] - ys[from]) / (xs[to] - xs[from]);
  }
}
