package dev.leadline.recordings.table;

import dev.leadline.recordings.ReadOptions.DecimalMark;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a column of clock times, with or without dates, as seconds that run on past midnight. Only
 * the steps between rows matter, so 01/02/2024 needs no guess: when the date changes, the reading
 * that makes the shortest step is the one.
 */
final class ClockTimes {
  private static final int LONGEST = 80;
  private static final double DAY_SECONDS = 86_400;
  private static final double HOUR_SECONDS = 3600;
  private static final Pattern STAMP =
      Pattern.compile(
          "(?i)\\[?(?:(?<date>.+?)(?:t|_|,?\\h+(?:at )?))??"
              + "(?<a>\\d{1,4}):(?<b>\\d\\d)(?::(?<c>\\d\\d))?(?:[.,:](?<fraction>\\d{1,12}))?"
              + "\\h*(?:(?<half>[ap])\\.?m\\.?)?\\h*(?:z|[a-z]{3,4})?"
              + "(?:(?<sign>[-+])(?<zh>\\d\\d?):?(?<zm>\\d\\d)?)?(?: (?<after>\\d+/\\d+/\\d+))?\\]?");
  private static final Pattern COMPACT = Pattern.compile("^(\\d{8}[Tt_ ]\\d\\d)(\\d\\d)(\\d\\d)");

  private final Matcher parts = STAMP.matcher("");
  private String date = "";
  private List<LocalDate> readings = List.of();
  private double daySeconds;
  private double last = Double.NaN;
  private @Nullable LocalDateTime start;

  // Most rows differ from the one before only in the fraction of a second.
  private String beforeFraction = "";
  private String afterFraction = "";
  private double wholeSeconds;

  static boolean isStamp(String cell) {
    return !Double.isNaN(new ClockTimes().parse(cell));
  }

  /** Returns a cell's date and time, if it has both and reads one way only. */
  static @Nullable LocalDateTime startOf(String cell) {
    ClockTimes stamps = new ClockTimes();
    stamps.parse(cell);
    return stamps.start();
  }

  /** Returns the date and time of the first stamp, if it has a date that reads one way only. */
  @Nullable LocalDateTime start() {
    return start;
  }

  /** Returns seconds from midnight before the first stamp, or NaN if the cell holds none. */
  double parse(String cell) {
    int fractionEnd = cell.length() - afterFraction.length();
    if (!beforeFraction.isEmpty()
        && fractionEnd > beforeFraction.length()
        && cell.startsWith(beforeFraction)
        && cell.endsWith(afterFraction)) {
      double fraction = fraction(cell.substring(beforeFraction.length(), fractionEnd));
      if (fraction < 1) {
        return wholeSeconds + fraction;
      }
    }
    String text = cell.indexOf(':') < 0 ? COMPACT.matcher(cell).replaceFirst("$1:$2:$3") : cell;
    if (text.length() > LONGEST || text.indexOf(':') < 0 || !parts.reset(text).matches()) {
      return Double.NaN;
    }
    String day = group("date") + group("after");
    if (!day.isEmpty() && !day.equals(date) && !changeDate(day)) {
      return Double.NaN;
    }
    double seconds = timeOfDay(!day.isEmpty()) + fraction(group("fraction"));
    if (Double.isNaN(last) && readings.size() == 1) {
      start = readings.get(0).atStartOfDay().plusNanos(Math.round(seconds * 1e6) * 1000);
    }
    return remember(text, day.isEmpty() ? unwrapped(seconds) : seconds - zoneSeconds());
  }

  private double remember(String text, double seconds) {
    boolean hasFraction = parts.start("fraction") >= 0;
    beforeFraction = hasFraction ? text.substring(0, parts.start("fraction")) : "";
    afterFraction = hasFraction ? text.substring(parts.end("fraction")) : "";
    last = daySeconds + seconds;
    wholeSeconds = Math.rint(last - fraction(group("fraction")));
    return last;
  }

  /** Without a date, two fields are minutes and seconds; with one, hours and minutes. */
  private double timeOfDay(boolean dated) {
    String half = group("half");
    if (group("c").isEmpty() && !dated && half.isEmpty()) {
      return number("a") * 60 + number("b");
    }
    double hours =
        half.isEmpty() ? number("a") : number("a") % 12 + ("p".equalsIgnoreCase(half) ? 12 : 0);
    return hours * HOUR_SECONDS + number("b") * 60 + number("c");
  }

  private double unwrapped(double seconds) {
    double period = group("c").isEmpty() ? HOUR_SECONDS : DAY_SECONDS;
    if (last - (daySeconds + seconds) > period / 2) {
      daySeconds += period;
    }
    return seconds;
  }

  private double zoneSeconds() {
    return (group("sign").equals("-") ? -1 : 1) * (number("zh") * HOUR_SECONDS + number("zm") * 60);
  }

  private boolean changeDate(String day) {
    List<LocalDate> next = Dates.readings(day);
    if (next.isEmpty()) {
      return false;
    }
    daySeconds +=
        DAY_SECONDS
            * readings.stream()
                .flatMap(from -> next.stream().map(to -> to.toEpochDay() - from.toEpochDay()))
                .min(Comparator.comparingLong(Math::abs))
                .orElse(0L);
    date = day;
    readings = next;
    return true;
  }

  private static double fraction(String digits) {
    return CellNumbers.parse("0." + digits, DecimalMark.POINT);
  }

  private double number(String name) {
    return group(name).isEmpty() ? 0 : Integer.parseInt(group(name));
  }

  private String group(String name) {
    String text = parts.group(name);
    return text == null ? "" : text;
  }
}
