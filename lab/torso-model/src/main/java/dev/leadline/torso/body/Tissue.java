package dev.leadline.torso.body;

/** Conductivities are from Castaño and Hernández's Table 2, and the skin's from Sanjo et al. */
public enum Tissue {
  AIR(0),
  SKIN(0.1),
  FAT(0.04),
  MUSCLE(0.2),
  LUNG(0.04),
  BONE(0.006),
  BLOOD(0.7),
  HEART(0.05),
  /** Everything else in the trunk. */
  TORSO(0.2);

  private final double siemensPerMetre;

  Tissue(double siemensPerMetre) {
    this.siemensPerMetre = siemensPerMetre;
  }

  public double siemensPerMetre() {
    return siemensPerMetre;
  }
}
