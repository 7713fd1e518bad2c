package dev.leadline.torso.source;

import dev.leadline.torso.source.Myocardium.Junction;
import java.util.List;

/** Current through a set of junctions, in as many explicit steps as stability asks. */
final class CellCoupling {
  private final int[] from;
  private final int[] to;
  private final float[] siemens;
  private final float[] flow;
  private final float[] outsideDrop;
  private final int steps;
  private final float voltsPerAmpere;

  /** {@code secondsPerFarad} is the time that {@link #spread} covers, over a cell's capacitance. */
  CellCoupling(List<Junction> junctions, double cellMetres, double secondsPerFarad) {
    from = junctions.stream().mapToInt(Junction::from).toArray();
    to = junctions.stream().mapToInt(Junction::to).toArray();
    siemens = new float[from.length];
    flow = new float[from.length];
    double most = 0;
    for (int j = 0; j < from.length; j++) {
      siemens[j] = (float) (junctions.get(j).siemensPerMetre() * cellMetres);
      most = Math.max(most, siemens[j]);
    }
    steps = (int) Math.ceil(6 * most * secondsPerFarad);
    voltsPerAmpere = (float) (secondsPerFarad / steps);
    outsideDrop = new float[from.length];
  }

  /** Takes the potentials outside the cells, which hold until the next call. */
  void surround(float[] outsideVolts) {
    for (int j = 0; j < from.length; j++) {
      outsideDrop[j] = outsideVolts[from[j]] - outsideVolts[to[j]];
    }
  }

  /** Charges the membranes for one time step, with the currents between the cells' insides. */
  void spread(float[] volts) {
    for (int step = 0; step < steps; step++) {
      for (int j = 0; j < from.length; j++) {
        flow[j] = voltsPerAmpere * siemens[j] * (volts[from[j]] - volts[to[j]] + outsideDrop[j]);
      }
      addFlow(volts);
    }
  }

  /** Adds the currents that the membrane potentials alone drive: the source of the body's field. */
  void addCurrents(float[] volts, float scale, float[] amperes) {
    for (int j = 0; j < from.length; j++) {
      flow[j] = scale * siemens[j] * (volts[from[j]] - volts[to[j]]);
    }
    addFlow(amperes);
  }

  private void addFlow(float[] out) {
    for (int j = 0; j < from.length; j++) {
      out[from[j]] -= flow[j];
      out[to[j]] += flow[j];
    }
  }
}
