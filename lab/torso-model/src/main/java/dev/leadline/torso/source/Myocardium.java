package dev.leadline.torso.source;

import dev.leadline.torso.body.Chambers;
import dev.leadline.torso.body.Chambers.HeartRegion;
import dev.leadline.torso.solver.Point;
import dev.leadline.torso.source.Excitation.Membrane;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/** The heart's muscle as cubic cells, sorted by region, and the paths for current between them. */
final class Myocardium {
  /** Wavefronts are about 8 mm deep, so this resolves them. */
  static final double CELL_METRES = 0.002;

  private static final int SIDE = (int) (2 * Chambers.REACH_METRES / CELL_METRES) + 4;

  /** A cell, at its place in the frame of the {@link Chambers}. */
  record Cell(HeartRegion region, Point point) {}

  /** A face between two cells, and the intracellular conductivity across it. */
  record Junction(int from, int to, double siemensPerMetre) {}

  final List<Cell> cells = new ArrayList<>();
  final List<Junction> junctions = new ArrayList<>();

  Myocardium() {
    for (Point point : Chambers.lattice(CELL_METRES)) {
      cells.add(new Cell(Objects.requireNonNull(Chambers.regionAt(point)), point));
    }
    cells.sort(Comparator.comparing(Cell::region));
    int[] cellAt = new int[SIDE * SIDE * SIDE];
    Arrays.fill(cellAt, -1);
    for (int cell = 0; cell < cells.size(); cell++) {
      cellAt[place(cell)] = cell;
    }
    for (int stride : new int[] {1, SIDE, SIDE * SIDE}) {
      for (int cell = 0; cell < cells.size(); cell++) {
        join(cell, cellAt[place(cell) + stride]);
      }
    }
  }

  /** Returns the first cell of a region. */
  int start(HeartRegion region) {
    return (int) cells.stream().filter(cell -> cell.region.compareTo(region) < 0).count();
  }

  /** Returns the cell after a region's last. */
  int end(HeartRegion region) {
    return (int) cells.stream().filter(cell -> cell.region.compareTo(region) <= 0).count();
  }

  private int place(int cell) {
    Point at = cells.get(cell).point.minus(Chambers.CENTRE).times(1 / CELL_METRES);
    int middle = SIDE / 2;
    int x = (int) (at.x() + middle);
    int y = (int) (at.y() + middle);
    int z = (int) (at.z() + middle);
    return (x * SIDE + y) * SIDE + z;
  }

  private void join(int from, int to) {
    if (to >= 0 && cells.get(from).region.joins(cells.get(to).region)) {
      double first = Membrane.of(cells.get(from).region).siemensPerMetre();
      double second = Membrane.of(cells.get(to).region).siemensPerMetre();
      junctions.add(new Junction(from, to, 2 * first * second / (first + second)));
    }
  }
}
