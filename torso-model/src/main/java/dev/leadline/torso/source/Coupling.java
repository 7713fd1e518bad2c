package dev.leadline.torso.source;

import dev.leadline.torso.source.Myocardium.Junction;
import java.util.List;

/** Current through a set of junctions, in as many explicit steps as stability asks. */
final class Coupling {
  private final int[] from;
  private final int[] to;
  private final float[] siemens;
  private final float[] flow;
  private final int steps;
  private final float voltsPerAmpere;

  /** {@code secondsPerFarad} is the time that {@link #spread} covers, over a cell's capacitance. */
  Coupling(List<Junction> junctions, double cellMetres, double secondsPerFarad) {
    from = junctions.stream().mapToInt(Junction::from).toArray();
    to = junctions.stream().mapToInt(Junction::to).toArray();
    siemens = new float[from.length];
    flow = new float[from.length];
    double most = 0;
    for (int j = 0; j < from.length; j++) {
      siemens[j] = (float) (junctions.get(j).siemensPerMetre() * cellMetres);
      most = Math.max(most, siemens[j]);
    }
    // The current returns outside the cells, through the same conductivity again.
    double perAmpere = secondsPerFarad / 2;
    steps = (int) Math.ceil(6 * most * perAmpere);
    voltsPerAmpere = (float) (perAmpere / steps);
  }

  /** Lets the membrane potentials even out for one time step. */
  void spread(float[] volts) {
    for (int step = 0; step < steps; step++) {
      addFlow(volts, voltsPerAmpere, volts);
    }
  }

  /** Adds the intracellular current that reaches each cell, which leaves it for the body. */
  void addCurrents(float[] volts, float scale, float[] amperes) {
    addFlow(volts, scale, amperes);
  }

  private void addFlow(float[] volts, float scale, float[] out) {
    for (int j = 0; j < from.length; j++) {
      flow[j] = scale * siemens[j] * (volts[from[j]] - volts[to[j]]);
    }
    for (int j = 0; j < from.length; j++) {
      out[from[j]] -= flow[j];
      out[to[j]] += flow[j];
    }
  }
}
