package dev.leadline.torso.solver;

/**
 * One grid's conductances, laid out for loops that the JIT vectorises.
 *
 * <p>Nodes are coloured like a chessboard, so that all six neighbours of a node have the other
 * colour. Every field is [colour][plane][cell]: a plane holds one y, with z running fastest and an
 * odd row length, so each neighbour lies at a fixed offset. The first and last planes and rows are
 * empty.
 */
final class GridLevel {
  static final int RED = 0;
  static final int BLACK = 1;

  /** The conductance from a node to the next along an axis: 0 for x, 1 for y, 2 for z. */
  interface Edges {
    float siemens(int axis, int x, int y, int z);
  }

  /** A cell's conductances to the other colour: at its own index, at three offsets, and in y. */
  @SuppressWarnings("ArrayRecordComponent") // They are never compared.
  record Links(
      float[] same,
      float[] beside,
      float[] nextRow,
      float[] lastRow,
      float[] nextPlane,
      float[] lastPlane) {}

  final int nx;
  final int ny;
  final int nz;
  final int cells;
  final Links[][] links;
  final float[][][] diagonal;

  /** 0 in air. */
  final float[][][] inverseDiagonal;

  /** By plane, the cells outside which there is only air. */
  final int[] from;

  final int[] to;
  private final int row;
  private long bodyNodes;

  GridLevel(int nx, int ny, int nz, Edges edges) {
    this.nx = nx;
    this.ny = ny;
    this.nz = nz;
    row = nz | 1;
    cells = (nx + 2) * row / 2 + 3;
    diagonal = field();
    inverseDiagonal = field();
    from = new int[ny + 2];
    to = new int[ny + 2];
    links = new Links[2][ny + 2];
    for (int plane = 0; plane < ny + 2; plane++) {
      float[] same = new float[cells];
      for (int colour = RED; colour <= BLACK; colour++) {
        float[] last = plane == 0 ? new float[cells] : links[1 - colour][plane - 1].nextPlane;
        links[colour][plane] =
            new Links(
                same, new float[cells], new float[cells], new float[cells], new float[cells], last);
      }
    }
    for (int y = 0; y < ny; y++) {
      connect(y, edges);
      sumLinks(y + 1);
    }
  }

  /** Returns the level whose nodes each stand for eight of these. */
  GridLevel coarser(float conductanceScale) {
    return new GridLevel(
        (nx + 1) / 2,
        (ny + 1) / 2,
        (nz + 1) / 2,
        (axis, x, y, z) -> conductanceScale * across(axis, 2 * x + 1, 2 * y + 1, 2 * z + 1));
  }

  float[][][] field() {
    return new float[2][ny + 2][cells];
  }

  long bodyNodes() {
    return bodyNodes;
  }

  int colour(int x, int y, int z) {
    return (position(x, z) + y + 1) & 1;
  }

  int cell(int x, int z) {
    return position(x, z) >> 1;
  }

  /** Returns whether a node has the first or second of the two places of its cell. */
  int half(int x, int z) {
    return position(x, z) & 1;
  }

  static int halfOf(int colour, int plane) {
    return (colour + plane) & 1;
  }

  int besideOffset(int half) {
    return 2 * half - 1;
  }

  int nextRowOffset(int half) {
    return row / 2 + half;
  }

  int lastRowOffset(int half) {
    return nextRowOffset(half) - row;
  }

  boolean conducts(int x, int y, int z) {
    return holds(x, y, z) && diagonal[colour(x, y, z)][y + 1][cell(x, z)] > 0;
  }

  private boolean holds(int x, int y, int z) {
    return x >= 0 && x < nx && y >= 0 && y < ny && z >= 0 && z < nz;
  }

  private int position(int x, int z) {
    return (x + 1) * row + z + 2;
  }

  private void connect(int y, Edges edges) {
    for (int x = 0; x < nx; x++) {
      for (int z = 0; z < nz; z++) {
        int colour = colour(x, y, z);
        int half = half(x, z);
        int i = cell(x, z);
        Links own = links[colour][y + 1];
        Links other = links[1 - colour][y + 1];
        own.nextRow[i] = edges.siemens(0, x, y, z);
        other.lastRow[i + nextRowOffset(half)] = own.nextRow[i];
        own.nextPlane[i] = edges.siemens(1, x, y, z);
        if (half == 0) {
          own.same[i] = edges.siemens(2, x, y, z);
        } else {
          own.beside[i] = edges.siemens(2, x, y, z);
          other.beside[i + 1] = own.beside[i];
        }
      }
    }
  }

  private void sumLinks(int plane) {
    int first = cells;
    for (int colour = RED; colour <= BLACK; colour++) {
      Links g = links[colour][plane];
      for (int i = 0; i < cells; i++) {
        double inPlane = (double) g.same[i] + g.beside[i] + g.nextRow[i] + g.lastRow[i];
        double sum = inPlane + g.nextPlane[i] + g.lastPlane[i];
        if (sum > 0) {
          diagonal[colour][plane][i] = (float) sum;
          inverseDiagonal[colour][plane][i] = (float) (1 / sum);
          first = Math.min(first, i);
          to[plane] = Math.max(to[plane], i + 1);
          bodyNodes++;
        }
      }
    }
    from[plane] = Math.min(first, to[plane]);
  }

  /** Returns the sum of the four edges along an axis that leave a block by its highest corner. */
  private float across(int axis, int x, int y, int z) {
    return switch (axis) {
      case 0 ->
          edge(0, x, y, z) + edge(0, x, y - 1, z) + edge(0, x, y, z - 1) + edge(0, x, y - 1, z - 1);
      case 1 ->
          edge(1, x, y, z) + edge(1, x - 1, y, z) + edge(1, x, y, z - 1) + edge(1, x - 1, y, z - 1);
      default ->
          edge(2, x, y, z) + edge(2, x - 1, y, z) + edge(2, x, y - 1, z) + edge(2, x - 1, y - 1, z);
    };
  }

  private float edge(int axis, int x, int y, int z) {
    if (!holds(x, y, z)) {
      return 0;
    }
    Links g = links[colour(x, y, z)][y + 1];
    float[] up = half(x, z) == 0 ? g.same : g.beside;
    return (axis == 0 ? g.nextRow : axis == 1 ? g.nextPlane : up)[cell(x, z)];
  }
}
