package dev.leadline.torso.body;

import java.math.BigDecimal;

/**
 * What differs between the people that {@link Torso} can make. All are 175 cm tall.
 *
 * @param bmi the body mass index, in kg/m²
 * @param heartPercent the heart's volume, where 100 is usual
 * @param heartDegrees its turn about the upright axis; positive swings the apex to the left
 */
public record Physique(double bmi, double heartPercent, double heartDegrees) {
  /** Sanjo et al.'s person of normal weight. */
  public static final Physique NORMAL = new Physique(23.2, 100, 0);

  public Physique {
    require("the BMI", bmi, 15, 45);
    require("the heart size", heartPercent, 70, 130);
    require("the heart rotation", heartDegrees, -30, 30);
  }

  private static void require(String what, double value, int least, int most) {
    if (!(value >= least && value <= most)) {
      String shown =
          Double.isFinite(value)
              ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
              : Double.toString(value);
      throw new IllegalArgumentException(
          "%s is %s; give one from %s to %s".formatted(what, shown, least, most));
    }
  }
}
