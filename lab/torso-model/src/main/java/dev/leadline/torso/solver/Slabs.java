package dev.leadline.torso.solver;

import java.util.stream.IntStream;

/** Shares a level's planes among threads, in slabs of equal work that begin on an odd plane. */
final class Slabs {
  /** With fewer nodes than this, handing a slab to another thread costs more than it saves. */
  private static final int LEAST_NODES_PER_SLAB = 40_000;

  /** Work on one plane, with that plane selected in {@code lanes}. */
  interface PlaneWork {
    void run(int slab, int plane, PlaneLoops lanes);
  }

  private final int[] firstPlanes;
  private final PlaneLoops[] lanes;

  Slabs(GridLevel level, int threads) {
    int count = (int) Math.max(1, Math.min(threads, level.bodyNodes() / LEAST_NODES_PER_SLAB));
    lanes =
        IntStream.range(0, count)
            .mapToObj(slab -> new PlaneLoops(level))
            .toArray(PlaneLoops[]::new);
    long[] before = new long[level.ny + 2];
    for (int plane = 1; plane <= level.ny; plane++) {
      before[plane + 1] = before[plane] + level.to[plane] - level.from[plane];
    }
    firstPlanes = new int[count + 1];
    for (int slab = 0, plane = 1; slab < count; slab++) {
      while (plane + 2 <= level.ny && before[plane] * count < before[level.ny + 1] * slab) {
        plane += 2;
      }
      firstPlanes[slab] = plane;
    }
    firstPlanes[count] = level.ny + 1;
  }

  int count() {
    return lanes.length;
  }

  /** Runs the work on every plane, in order within a slab, and returns when all is done. */
  void each(PlaneWork work) {
    if (lanes.length == 1) {
      run(0, work);
    } else {
      IntStream.range(0, lanes.length).parallel().forEach(slab -> run(slab, work));
    }
  }

  private void run(int slab, PlaneWork work) {
    for (int plane = firstPlanes[slab]; plane < firstPlanes[slab + 1]; plane++) {
      lanes[slab].select(plane);
      work.run(slab, plane, lanes[slab]);
    }
  }
}
