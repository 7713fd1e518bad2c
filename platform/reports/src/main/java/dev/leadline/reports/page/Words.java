package dev.leadline.reports.page;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.alerts.AlertType;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Figures and names as a person reads them. */
public final class Words {
  public static final String UNKNOWN = "–";

  private Words() {}

  /** Returns a number with separators between thousands, or a dash if it is unknown. */
  public static String number(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return UNKNOWN;
    }
    String text = String.format(Locale.ROOT, "%,." + decimals + "f", value);
    return text.matches("-[0.]+") ? text.substring(1) : text;
  }

  /** Returns "1 beat" or "2,273 beats". */
  public static String count(long count, String noun) {
    return number((double) count, 0) + " " + noun + (count == 1 ? "" : "s");
  }

  /** Returns a share that never rounds to none or to all unless it is. */
  public static String percent(double percent) {
    if (percent > 0 && percent < 0.05) {
      return "<0.1%";
    }
    boolean fine = (percent > 0 && percent < 10) || (percent > 99 && percent < 99.95);
    return Double.isNaN(percent) ? UNKNOWN : number(percent, fine ? 1 : 0) + "%";
  }

  /** Returns a length of time in its two largest units, such as "30 min 6 s". */
  public static String duration(double seconds) {
    long whole = Math.round(seconds);
    long minutes = Math.round(seconds / 60);
    long hours = Math.round(seconds / 3600);
    if (whole < 60) {
      return number(seconds, whole < 10 && seconds % 1 != 0 ? 1 : 0) + " s";
    } else if (whole < 3600) {
      return pair(whole / 60, "min", whole % 60, "s");
    }
    return hours < 48
        ? pair(minutes / 60, "h", minutes % 60, "min")
        : pair(hours / 24, "days", hours % 24, "h");
  }

  /** Returns an alert's name as it stands inside a sentence. */
  public static String name(AlertType type) {
    return type.name().toLowerCase(Locale.ROOT).replace('_', ' ').replace("pvc", "PVC");
  }

  /** Returns a number with up to three decimals, and no zeros after the last. */
  public static String plain(double value) {
    return number(value, 3).replaceFirst("\\.?0*$", "");
  }

  public static String amount(double value, int decimals, String unit) {
    return Double.isFinite(value) ? number(value, decimals) + " " + unit : UNKNOWN;
  }

  public static String name(Beat.Label label) {
    return switch (label) {
      case N -> "normal";
      case S -> "supraventricular";
      case V -> "ventricular";
      case F -> "fusion";
      case Q -> "paced or unclassified";
    };
  }

  /** Returns "a, b and c". */
  public static String list(List<String> items) {
    int last = items.size() - 1;
    return last == 0
        ? items.get(0)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  public static String capital(String text) {
    return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
  }

  private static String pair(long large, String largeUnit, long small, String smallUnit) {
    return large + " " + largeUnit + (small == 0 ? "" : " " + small + " " + smallUnit);
  }

  /** Returns "a, b, c". */
  public static String listed(Collection<?> items) {
    return items.stream().map(String::valueOf).collect(Collectors.joining(", "));
  }
}
