package dev.leadline.torso.body;

import dev.leadline.torso.solver.Conductor.Medium;

/** A body. Its origin is in the middle of the chest, level with the fourth intercostal space. */
public interface Anatomy extends Medium {
  Tissue tissueAt(double x, double y, double z);

  @Override
  default double siemensPerMetre(double x, double y, double z) {
    return tissueAt(x, y, z).siemensPerMetre();
  }
}
