package dev.leadline.recordings.table;

import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.recordings.source.Notes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rows of a CSV, TSV or text file, split by the separator that its first lines show. */
final class DelimitedText implements TableRows {
  private static final int PROBED_LINES = 2000;
  private static final int MOST_LINES_IN_A_CELL = 4;
  private static final Pattern WHOLE = Pattern.compile("[-+]?(0|[1-9]\\d*)");
  private static final Pattern FRACTION = Pattern.compile("\\d+([eE][-+]?\\d+)?");

  private static final Pattern CLOCK_TIME = Pattern.compile("\\d:\\d\\d:\\d\\d");

  private final Lines lines;
  private final Separator separator;
  private final Deque<String> ahead = new ArrayDeque<>();
  private long line;

  private DelimitedText(Lines lines, Separator separator) {
    this.lines = lines;
    this.separator = separator;
  }

  static TableRows.Opener opener(Path file, ReadOptions options, Notes notes) throws IOException {
    List<String> probe = probe(file);
    if (probe.stream().limit(50).filter(DelimitedText::isBinary).count() * 2
        > Math.min(50, probe.size())) {
      throw TableReader.unknownFormat(file);
    }
    Optional<TableRows.Opener> labelled =
        LabelledValues.of(() -> new DelimitedText(new Lines(file, notes), Separator.NONE), probe);
    if (labelled.isPresent()) {
      return labelled.get();
    }
    for (Separator around : List.of(Separator.TAB, Separator.SEMICOLON, Separator.COMMA)) {
      if (partsLists(around, probe)) {
        return () -> new DelimitedText(new Lines(file, notes), around);
      }
    }
    List<String> body = probe.subList(probe.size() / 2, probe.size());
    Separator best =
        List.of(Separator.values()).stream()
            .max(Comparator.comparingDouble(candidate -> fit(candidate, body)))
            .orElseThrow();
    Separator separator = best == Separator.COMMA ? commaOrNone(file, body, options) : best;
    return () -> new DelimitedText(new Lines(file, notes), separator);
  }

  private static List<String> probe(Path file) throws IOException {
    List<String> probe = new ArrayList<>();
    long chars = 0;
    try (Lines lines = new Lines(file, new Notes())) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        chars += line.length() + 1;
        if (!Separator.stripped(line).isEmpty()) {
          probe.add(line);
        }
        if (probe.size() == PROBED_LINES || chars > HEAD_CELLS) {
          break;
        }
      }
    }
    return probe;
  }

  /**
   * Returns whether a separator leaves lists of samples whole, beside other cells or in brackets.
   */
  private static boolean partsLists(Separator separator, List<String> probe) {
    List<TableRow> rows =
        probe.stream().map(line -> new TableRow(0, separator.split(line))).toList();
    return SampleLists.columns(rows).stream()
        .anyMatch(
            c ->
                rows.stream()
                    .filter(row -> SampleLists.isList(row.cell(c)))
                    .allMatch(row -> row.width() > 1 || row.cell(c).startsWith("[")));
  }

  private static boolean isBinary(String line) {
    return Separator.stripped(line).chars().anyMatch(c -> c < '\t');
  }

  /**
   * Scores a separator by the share of cells that it makes into values. A tab, semicolon or bar
   * that yields numbers is there for no other reason. Of equals, the one that splits wins.
   */
  private static double fit(Separator separator, List<String> body) {
    double cells = 0;
    double numbers = 0;
    double stamps = 0;
    for (String line : body) {
      if (separator == Separator.COLON && CLOCK_TIME.matcher(line).find()) {
        return 0;
      }
      for (String cell : separator.split(line)) {
        cells++;
        if (CellNumbers.isValue(cell) || CellUnits.isMeasure(cell)) {
          numbers++;
        } else if (ClockTimes.isStamp(cell)) {
          stamps++;
        }
      }
    }
    boolean splits = cells > 1.5 * body.size();
    if (numbers < body.size() / 2.0 || cells == 0) {
      return 0;
    }
    boolean deliberate = splits && separator.compareTo(Separator.COMMA) < 0;
    return (deliberate ? 2 : Math.rint(20 * (numbers + stamps) / cells) / 20) + (splits ? 0.01 : 0);
  }

  /** "27,048" is one number with a decimal comma: no writer of two columns pads just the second. */
  private static Separator commaOrNone(Path file, List<String> body, ReadOptions options)
      throws UnreadableRecording {
    int widest = 0;
    int fractions = 0;
    for (String line : body) {
      List<String> cells = Separator.COMMA.split(line);
      if (line.contains("\"") || !cells.stream().allMatch(DelimitedText::mayBePartOfANumber)) {
        continue;
      }
      widest = Math.max(widest, cells.size());
      for (int c = 1; c < cells.size(); c++) {
        String whole = cells.get(c - 1);
        String fraction = cells.get(c);
        if (fraction.startsWith("-") && widest == 2) {
          return Separator.COMMA;
        }
        boolean padded = fraction.length() > 1 && fraction.charAt(0) == '0';
        boolean pair = WHOLE.matcher(whole).matches() && FRACTION.matcher(fraction).matches();
        fractions += pair && (padded || whole.equals("-0")) ? 1 : 0;
      }
    }
    boolean split =
        fractions * 100 > body.size() && options.decimalMark() != ReadOptions.DecimalMark.POINT;
    if (split && widest > 2) {
      throw new UnreadableRecording(
          file,
          "commas seem both to separate cells and to mark decimals; save it with semicolons, or"
              + " give --decimal point if they only separate");
    }
    boolean asked = widest == 2 && options.decimalMark() == ReadOptions.DecimalMark.COMMA;
    return split || asked ? Separator.NONE : Separator.COMMA;
  }

  private static boolean mayBePartOfANumber(String cell) {
    return FRACTION.matcher(cell.startsWith("-") ? cell.substring(1) : cell).matches();
  }

  @Override
  public @Nullable TableRow next() throws IOException {
    String text = ahead.isEmpty() ? lines.next() : ahead.removeFirst();
    if (text == null) {
      return null;
    }
    long number = ++line;
    return new TableRow(number, separator.split(hasOpenQuote(text) ? joined(text) : text));
  }

  /** A quoted cell may hold a few line ends. A quote that stays open is just a character. */
  private String joined(String first) throws IOException {
    while (ahead.size() < MOST_LINES_IN_A_CELL) {
      String text = lines.next();
      if (text == null) {
        break;
      }
      ahead.add(text);
    }
    int count = ahead.stream().map(DelimitedText::hasOpenQuote).toList().indexOf(true) + 1;
    StringBuilder text = new StringBuilder(first);
    for (int i = 0; i < count; i++) {
      text.append(' ').append(ahead.removeFirst());
      line++;
    }
    return text.toString();
  }

  private static boolean hasOpenQuote(String text) {
    boolean open = false;
    for (int at = text.indexOf('"'); at >= 0; at = text.indexOf('"', at + 1)) {
      open = !open;
    }
    return open;
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
