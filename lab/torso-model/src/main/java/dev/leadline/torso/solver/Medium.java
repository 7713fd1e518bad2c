package dev.leadline.torso.solver;

/** Something that conducts, in air. Several threads ask it at once. */
public interface Medium {
  /** Returns the lowest corner of a box that holds it all. */
  Point low();

  /** Returns the highest corner of that box. */
  Point high();

  /** Returns the conductivity, which is 0 in air. */
  double siemensPerMetre(double x, double y, double z);
}
