package dev.leadline.torso.solver;

import dev.leadline.torso.solver.Conductor.Current;
import java.util.List;

/** Finds potentials in one conductor. One thread calls an instance at a time. */
public interface Solver {
  /**
   * Returns the potential to within {@link Potential#TOLERANCE}.
   *
   * @throws IllegalArgumentException if a current is outside the body or has no way back
   */
  Potential solve(List<Current> currents);
}
