package dev.leadline.cli;

import dev.leadline.service.Failure;
import java.math.BigDecimal;

/** Refuses flags whose numbers are out of range. */
public final class FlagRanges {
  private FlagRanges() {}

  /** Returns the value, or throws a {@link Failure} that names the flag and its range. */
  public static double check(String flag, double value, double lowest, double highest) {
    if (!(value >= lowest && value <= highest)) {
      throw Failure.usage(
          "%s is %s, but must be from %s to %s"
              .formatted(flag, plain(value), plain(lowest), plain(highest)));
    }
    return value;
  }

  /** The same check, in the words of the torso model's flags. */
  public static void require(String flag, double value, int least, int most) {
    if (!(value >= least && value <= most)) {
      throw Failure.usage("%s is %s; give %s to %s".formatted(flag, value, least, most));
    }
  }

  public static double speed(double speed) {
    return check("--speed", speed, 0.1, 1000);
  }

  private static String plain(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }
}
