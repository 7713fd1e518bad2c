package dev.leadline.recordings.source;

import java.util.Locale;
import java.util.regex.Pattern;

/** Units of voltage and time, however they are spelled. */
public final class Units {
  /** The unit of values whose size is unknown. */
  public static final String COUNTS = "counts";

  /** The micro sign, Greek mu, and what a wrong code page makes of either. */
  private static final Pattern MICROVOLT =
      Pattern.compile("(u|mc|micro|[âîã]?[µμ¼æ\uFFFD?]|ï¿½)v(olts?)?|мкв|微伏");

  private Units() {}

  /** Returns the microvolts in one of this unit, or NaN if it is no voltage. */
  public static double microvolts(String unit) {
    String text = unit.replace(" ", "").toLowerCase(Locale.ROOT);
    if (MICROVOLT.matcher(text).matches()) {
      return 1;
    }
    return switch (text) {
      case "v", "volt", "volts" -> 1e6;
      case "mv", "mvolt", "mvolts", "millivolt", "millivolts", "мв", "毫伏" -> 1e3;
      case "nv", "nanovolt", "nanovolts" -> 1e-3;
      default -> Double.NaN;
    };
  }

  /** Returns the seconds in one of this unit, or NaN if it is no unit of time. */
  public static double seconds(String unit) {
    return switch (unit.toLowerCase(Locale.ROOT).replaceFirst("^[âî]?[µμ¼\uFFFD]", "u")) {
      case "h", "hrs", "hours" -> 3600;
      case "min", "minutes" -> 60;
      case "s", "sec", "secs", "second", "seconds" -> 1;
      case "ms", "msec", "millisec", "millis", "millisecond", "milliseconds" -> 1e-3;
      case "us", "usec", "microsec", "micros", "microsecond", "microseconds" -> 1e-6;
      case "ns", "nsec", "nanos", "nanosecond", "nanoseconds" -> 1e-9;
      default -> Double.NaN;
    };
  }

  public static boolean isVoltage(String unit) {
    return !Double.isNaN(microvolts(unit));
  }

  /** Returns a voltage as V, mV, uV or nV, and any other unit as it is. */
  public static String standard(String unit) {
    double microvolts = microvolts(unit);
    if (Double.isNaN(microvolts)) {
      return unit.strip();
    }
    return microvolts > 1e3 ? "V" : microvolts > 1 ? "mV" : microvolts < 1 ? "nV" : "uV";
  }
}
