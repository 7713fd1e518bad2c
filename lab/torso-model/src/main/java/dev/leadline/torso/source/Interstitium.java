package dev.leadline.torso.source;

import dev.leadline.torso.source.Excitation.Membrane;
import dev.leadline.torso.source.Myocardium.Junction;
import java.util.Arrays;

/**
 * The potential outside the muscle's cells. Current is conserved over both domains together, and at
 * the heart's walls this potential is the body's.
 */
final class Interstitium {
  /** Any level would do but 0, near which floats turn subnormal and slow. */
  static final float RESTING_VOLTS = 0.1f;

  private static final int FACES = 6;

  /**
   * No wall is more than a few cells thick, so one over-relaxed sweep keeps up with a few time
   * steps.
   */
  private static final float RELAXATION = 1.3f;

  final float[] volts;

  /** By cell and face: the neighbour, or the cell itself at a wall, and the weight that it has. */
  private final int[] neighbours;

  private final float[] weights;
  private final float[] wallWeights;

  Interstitium(Myocardium muscle) {
    int cells = muscle.cells.size();
    volts = new float[cells];
    Arrays.fill(volts, RESTING_VOLTS);
    neighbours = new int[FACES * cells];
    Arrays.setAll(neighbours, face -> face / FACES);
    weights = new float[FACES * cells];
    wallWeights = new float[cells];
    int[] joined = new int[cells];
    for (Junction junction : muscle.junctions) {
      for (int[] ends :
          new int[][] {{junction.from(), junction.to()}, {junction.to(), junction.from()}}) {
        int face = FACES * ends[0] + joined[ends[0]]++;
        neighbours[face] = ends[1];
        weights[face] = (float) junction.siemensPerMetre();
      }
    }
    for (int cell = 0; cell < cells; cell++) {
      normalise(cell, FACES - joined[cell], Membrane.of(muscle.cells.get(cell).region()));
    }
  }

  /** A junction conducts in both domains. A wall conducts in one, but is only half a cell away. */
  private void normalise(int cell, int walls, Membrane membrane) {
    double wall = 2 * walls * membrane.siemensPerMetre();
    double total = wall;
    for (int face = FACES * cell; face < FACES * (cell + 1); face++) {
      total += 2 * weights[face];
    }
    for (int face = FACES * cell; face < FACES * (cell + 1); face++) {
      weights[face] /= (float) total;
    }
    wallWeights[cell] = (float) (wall / total);
  }

  boolean isAtWall(int cell) {
    return wallWeights[cell] > 0;
  }

  /** Follows a change of the membrane potentials, or of the body's potential at the walls. */
  void settle(float[] membraneVolts, float[] bodyVolts) {
    for (int cell = 0; cell < volts.length; cell++) {
      float balanced = wallWeights[cell] * bodyVolts[cell];
      float own = membraneVolts[cell];
      for (int face = FACES * cell; face < FACES * (cell + 1); face++) {
        int other = neighbours[face];
        balanced += weights[face] * (2 * volts[other] + membraneVolts[other] - own);
      }
      volts[cell] += RELAXATION * (balanced - volts[cell]);
    }
  }
}
