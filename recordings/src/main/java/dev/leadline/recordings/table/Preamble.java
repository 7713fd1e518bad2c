package dev.leadline.recordings.table;

import dev.leadline.recordings.ReadOptions.DecimalMark;
import dev.leadline.recordings.source.Units;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the rows above a table say about its rate, unit, lead and start. */
final class Preamble {
  private static final int MOST_ROWS = 500;
  private static final int LONGEST_FACT = 200;
  private static final String NUMBER = "(\\d{1,9}(?:[.,]\\d{1,12})?(?:e-?\\d\\d?)?)";
  private static final String IS = "[\\s\"':=,;|]+";
  private static final Pattern RATE =
      fact(
          "(?:\\bfs|sampl\\w*[ _-]?(?:rate|freq\\w*)(?:_hz)?|samplerate|^\\W*(?:rate|frequency))"
              + ("(?: ?[(\\[]hz[)\\]])?" + IS + NUMBER + "\\W*(khz)?"));
  private static final Pattern HERTZ =
      fact(
          "(?<![\\d.])"
              + NUMBER
              + "[ ,]?(?:(khz)|hz|hert?[zsc]\\p{L}*|sps|гц|герц\\p{L}*|ヘルツ|赫[兹茲]?|헤르츠)(?!\\p{L})");

  /** Apple Watch writes its keys in the phone's language, but always in one order. */
  private static final Pattern WATCH = fact("Watch\\d+,\\d+[^\\n]*");

  private static final Pattern WATCH_RATE = fact(WATCH + "\\n[^\\d\\n]+" + NUMBER + "(khz)?");
  private static final Pattern WATCH_START = fact("(\\d{4}-\\d\\d-\\d\\d [\\d:]{8}) [-+]\\d{4}");
  private static final Pattern NOT_A_RATE = fact("filt|notch|mains|pass|line|band|cut|[hl]pf?\\b");
  private static final Pattern INTERVAL =
      fact("(?:^\\W*|sampl\\w*[ _]?)(?:interval|period)" + IS + NUMBER + "\\W*(\\w+)");
  private static final Pattern UNIT =
      fact("(?:^|[^\\p{L}])([^\\s\"':=,;|()\\[\\]]{0,5}[vв伏](?:olts?)?)\\b");
  private static final Pattern UNIT_KEY =
      fact("unit|einheit|unidad|eenheid|enhet|\\bin \\w*volts|^[^,]+,[^,]+[vв伏]$");
  private static final Pattern LEAD =
      fact("^\\W*(?:lead|ableitung|dérivation)[\\s\"]*[:=,;|]+\\s*(.+)");
  private static final Pattern START = fact("^\\W*(?:record|start)[a-z _]*" + IS + "(.+)");

  private final List<String> lines = new ArrayList<>();

  Preamble(List<TableRow> rows) {
    rows.stream()
        .filter(row -> !row.isEmpty())
        .limit(MOST_ROWS)
        .forEach(row -> lines.add(text(row)));
  }

  private static Pattern fact(String regex) {
    return Pattern.compile(regex, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
  }

  /** Commas put back what a comma split, such as "512,5 hertz". */
  private static String text(TableRow row) {
    return String.join(",", row.cells().subList(0, row.width())).replace("\"", "");
  }

  /** Returns whether a row states one of these facts, and so holds no column titles. */
  static boolean statesAFact(TableRow row) {
    Preamble one = new Preamble(List.of(row));
    boolean pair = text(row).matches("(?is)\\W*(units?\\s*[,;:=].+|lead\\s*[,;:=][^,]+)");
    Title first = Title.of(row.cell(0));
    return pair || (!Double.isNaN(one.rateHz()) && !first.namesTime() && !first.namesCounter());
  }

  /** Returns all the rows as one text. */
  String text() {
    return String.join("\n", lines);
  }

  /** Returns whether the rows are the head of an Apple Watch export, which has no titles. */
  boolean isAppleWatch() {
    return find(WATCH).isPresent();
  }

  /** Returns the stated sampling rate, or NaN. */
  double rateHz() {
    Optional<Matcher> rate =
        Optional.of(WATCH_RATE.matcher(text()))
            .filter(Matcher::find)
            .or(() -> find(RATE))
            .or(() -> find(HERTZ, line -> !NOT_A_RATE.matcher(line).find()));
    if (rate.isPresent()) {
      double value = number(rate.get().group(1));
      if (rate.get().group(2) != null) {
        return value * 1000;
      }
      // Nothing is sampled at 1.000 Hz: that mark separates thousands.
      return rate.get().group(1).matches("\\d[.,]\\d{3}") ? Math.rint(value * 1000) : value;
    }
    return find(INTERVAL)
        .map(m -> 1 / (number(m.group(1)) * Units.seconds(m.group(2))))
        .orElse(Double.NaN);
  }

  /** Returns the stated unit of voltage, or an empty text. */
  String unit() {
    for (String line : shortLines()) {
      Matcher unit = UNIT.matcher(line);
      while (UNIT_KEY.matcher(line).find() && !LEAD.matcher(line).find() && unit.find()) {
        if (Units.isVoltage(unit.group(1))) {
          return unit.group(1);
        }
      }
    }
    return text().matches("(?is).*OpenBCI.{0,3}Raw.*") ? "uV" : "";
  }

  /** Returns the stated name of the lead, or an empty text. */
  String lead() {
    return isAppleWatch()
        ? "Lead I"
        : find(LEAD).map(m -> m.group(1).replace('"', ' ').strip()).orElse("");
  }

  @Nullable LocalDateTime start() {
    return shortLines().stream()
        .map((isAppleWatch() && find(WATCH_START).isPresent() ? WATCH_START : START)::matcher)
        .filter(Matcher::find)
        .map(stated -> ClockTimes.startOf(stated.group(1).replace(',', ' ').strip()))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  private static double number(String text) {
    return CellNumbers.parse(text.replace(',', '.'), DecimalMark.POINT);
  }

  private Optional<Matcher> find(Pattern pattern) {
    return find(pattern, line -> true);
  }

  private Optional<Matcher> find(Pattern pattern, Predicate<String> wanted) {
    return lines.stream().filter(wanted).map(pattern::matcher).filter(Matcher::find).findFirst();
  }

  private List<String> shortLines() {
    return lines.stream().filter(line -> line.length() <= LONGEST_FACT).toList();
  }
}
