package dev.leadline.recordings.table;

import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.recordings.source.Facts;
import dev.leadline.recordings.source.SeveralRecordings;
import dev.leadline.recordings.source.SignalNames;
import dev.leadline.recordings.source.Units;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Unfolds rows that hold several samples of a signal, in one cell or in a run of columns. Each
 * sample gets its row's time, as in any burst.
 */
final class Packets extends RewrittenRows {
  /** A row with more samples is a recording of its own. */
  static final int MOST_SAMPLES = 2048;

  private static final int MOST_CHANNELS_IN_A_CELL = 32;
  private static final int FEWEST_COLUMNS = 3;
  private static final int FEWEST_ROWS = 8;
  private static final int PROBED_ROWS = 1000;

  /** Neighbours in time differ by less than this share of what samples a row apart do. */
  private static final double NEIGHBOUR_SHARE = 0.7;

  /** Where a row holds one signal's samples: in columns, or as a list if that is one column. */
  private record Span(int from, int to, Title title) {
    List<String> samples(TableRow row) {
      return to - from == 1
          ? SampleLists.split(row.cell(from))
          : row.cells().subList(Math.min(from, row.width()), Math.min(to, row.width()));
    }

    boolean has(int column) {
      return column >= from && column < to;
    }
  }

  /**
   * How to unfold a table.
   *
   * @param carried the columns that are repeated beside each sample
   * @param counter the column that counts packets, or -1
   */
  private record Plan(
      List<Span> spans, List<Integer> carried, int counter, long firstLine, long lastLine) {}

  private final Plan plan;

  private Packets(TableRows source, List<TableRow> heading, Plan plan) {
    super(source, heading);
    this.plan = plan;
  }

  /** Returns a row for each sample, if some cells are lists of samples. */
  static Optional<TableRows.Opener> inCells(
      Path file, TableRows.Opener rows, List<TableRow> head, ReadOptions options)
      throws IOException {
    List<Integer> columns = SampleLists.columns(head);
    if (columns.isEmpty()) {
      return Optional.empty();
    }
    Predicate<TableRow> listed =
        row -> columns.stream().anyMatch(c -> SampleLists.isList(row.cell(c)));
    List<TableRow> above =
        new ArrayList<>(
            head.stream().takeWhile(listed.negate()).filter(r -> !r.isEmpty()).toList());
    List<TableRow> body = head.stream().filter(listed).limit(PROBED_ROWS).toList();
    List<Title> titles = titles(above, body.get(0));
    List<Span> spans =
        fastest(columns.stream().map(c -> new Span(c, c + 1, titleAt(titles, c))).toList(), body);
    Span span = spans.get(0);
    boolean oneSampleOfEach =
        body.size() >= FEWEST_ROWS
            && span.samples(body.get(0)).size() <= MOST_CHANNELS_IN_A_CELL
            && !span.title().name().matches("(?i).*samples.*")
            && !runsOn(span, body);
    if (oneSampleOfEach) {
      throw new UnreadableRecording(
          file,
          "the values in a cell of line %d do not follow one another in time; if they are channels, give each a column"
              .formatted(body.get(0).line()));
    }
    boolean strips = body.stream().anyMatch(row -> SampleLists.isStrip(row.cell(span.from())));
    TableRow first = strips ? chosenStrip(file, rows, listed, options) : body.get(0);
    return Optional.of(opener(rows, above, titles, spans, strips ? List.of(first) : body));
  }

  /** Returns a row for each sample, if runs of columns follow one another in time. */
  static Optional<TableRows.Opener> inColumns(TableRows.Opener rows, TableParts shape) {
    List<TableRow> body = shape.body().stream().limit(PROBED_ROWS).toList();
    List<Span> spans = new ArrayList<>();
    for (int from = 0, to = 1; from < shape.titles().size(); from = to++) {
      Title stem = stem(shape.titles().get(from));
      while (to < shape.titles().size()
          && maySample(shape, from, body)
          && maySample(shape, to, body)
          && stem(shape.titles().get(to)).equals(stem)) {
        to++;
      }
      Span span = new Span(from, to, stem);
      if (to - from >= FEWEST_COLUMNS && body.size() >= FEWEST_ROWS && runsOn(span, body)) {
        spans.add(span);
      }
    }
    boolean ecgBeside =
        IntStream.range(0, shape.titles().size())
            .filter(c -> spans.stream().noneMatch(span -> span.has(c)))
            .anyMatch(
                c -> SignalNames.isEcg(shape.titles().get(c).name()) && maySample(shape, c, body));
    return spans.isEmpty() || ecgBeside
        ? Optional.empty()
        : Optional.of(opener(rows, shape.above(), shape.titles(), fastest(spans, body), body));
  }

  private static Title stem(Title title) {
    return new Title(title.name().replaceFirst("[\\W_]*\\d+\\]?$", ""), title.unit());
  }

  private static boolean maySample(TableParts shape, int column, List<TableRow> body) {
    return shape.contents().get(column) == TableParts.Content.NUMBERS
        && !shape.titles().get(column).namesTime()
        && shareOfSteps(body, column, step -> step >= 0) < 0.9;
  }

  private static double shareOfSteps(List<TableRow> body, int column, Predicate<Double> test) {
    double[] values = body.stream().mapToDouble(r -> CellNumbers.either(r.cell(column))).toArray();
    return IntStream.range(1, values.length)
            .filter(i -> test.test(values[i] - values[i - 1]))
            .count()
        / Math.max(1.0, values.length - 1);
  }

  /** Returns whether each sample is close to the next in its row, and the last to the next row. */
  private static boolean runsOn(Span span, List<TableRow> body) {
    List<double[]> differences = new ArrayList<>();
    double[] before = {};
    for (TableRow row : body) {
      double[] now = span.samples(row).stream().mapToDouble(CellNumbers::either).toArray();
      int last = Math.min(now.length, before.length) - 1;
      if (last > 0) {
        double along = 0;
        double down = 0;
        for (int i = 0; i < last; i++) {
          along += Math.abs(now[i + 1] - now[i]) / last;
          down += Math.abs(now[i] - before[i]) / last;
        }
        differences.add(new double[] {along, Math.abs(now[0] - before[before.length - 1]), down});
      }
      before = now;
    }
    // The largest few are left out, so that one garbled row cannot decide.
    IntToDoubleFunction sum =
        kind ->
            differences.stream()
                .mapToDouble(all -> all[kind])
                .filter(Double::isFinite)
                .sorted()
                .limit(differences.size() - differences.size() / 50L)
                .average()
                .orElse(0);
    return Math.max(sum.applyAsDouble(0), sum.applyAsDouble(1))
        < NEIGHBOUR_SHARE * sum.applyAsDouble(2);
  }

  /** Keeps the signals that have as many samples in a row as the ECG, or else as the fastest. */
  private static List<Span> fastest(List<Span> spans, List<TableRow> body) {
    Function<Span, Integer> size =
        span ->
            body.stream().limit(FEWEST_ROWS).mapToInt(r -> span.samples(r).size()).max().orElse(0);
    Span best =
        Collections.max(
            spans,
            Comparator.<Span, Boolean>comparing(span -> SignalNames.isEcg(span.title().name()))
                .thenComparing(span -> !SignalNames.isOther(span.title().name()))
                .thenComparing(size));
    return spans.stream().filter(span -> size.apply(span).equals(size.apply(best))).toList();
  }

  /** Removes the last row of {@code above} if it holds the titles, and returns them. */
  private static List<Title> titles(List<TableRow> above, TableRow first) {
    for (int i = above.size() - 1; i >= 0; i--) {
      TableRow row = above.get(i);
      if (row.width() >= first.width() && row.cells().stream().noneMatch(CellNumbers::isNumber)) {
        above.subList(i, above.size()).clear();
        return row.cells().stream().map(Title::of).toList();
      }
    }
    return List.of();
  }

  private static Title titleAt(List<Title> titles, int column) {
    return column < titles.size() ? titles.get(column) : Title.NONE;
  }

  private static TableRow chosenStrip(
      Path file, TableRows.Opener opener, Predicate<TableRow> listed, ReadOptions options)
      throws IOException {
    int wanted = SeveralRecordings.wanted(options);
    TableRow chosen = null;
    int count = 0;
    try (TableRows rows = opener.open()) {
      for (TableRow row = rows.next(); row != null; row = rows.next()) {
        if (listed.test(row) && count++ == wanted) {
          chosen = row;
        }
      }
    }
    SeveralRecordings.choose(file, count, options);
    return Objects.requireNonNull(chosen);
  }

  /** A body of one row is unfolded alone. */
  private static TableRows.Opener opener(
      TableRows.Opener rows,
      List<TableRow> above,
      List<Title> titles,
      List<Span> spans,
      List<TableRow> body) {
    TableRow first = body.get(0);
    List<Integer> carried = new ArrayList<>();
    List<String> names = new ArrayList<>();
    int counter = -1;
    double rateHz = Double.NaN;
    LocalDateTime start = null;
    // Withings writes microvolts, and does not say so.
    String unit =
        titles.stream().anyMatch(t -> Facts.key(t.name()).equals("wearposition")) ? "uV" : "";
    for (int c = 0; c < first.width(); c++) {
      int column = c;
      Title title = titleAt(titles, c);
      String cell = first.cell(c);
      if (spans.stream().anyMatch(span -> span.has(column)) || SampleLists.isList(cell)) {
        continue;
      }
      if (Facts.namesRate(title.name())) {
        rateHz = CellNumbers.either(cell);
      } else if (Units.isVoltage(cell)) {
        unit = cell;
      } else if (body.size() == 1) {
        start = start == null ? ClockTimes.startOf(cell) : start;
      } else if (Double.isNaN(title.unitSeconds())
          && shareOfSteps(body, c, s -> s == 1) > 0.75
          && !title.namesTime()) {
        counter = c;
      } else if (title.namesTime()
          || !CellNumbers.isValue(cell)
          || SignalNames.isContactFlag(title.name())
          || (title.equals(Title.NONE) && c == 0)) {
        carried.add(c);
        names.add(
            Heading.title(title.name().isEmpty() && c == 0 ? "Time" : title.name(), title.unit()));
      }
    }
    if (counter >= 0) {
      names.add(SampleCounter.TITLE);
    }
    for (Span span : spans) {
      Title title = span.title();
      names.add(Heading.title(title.name(), title.unit().isEmpty() ? unit : title.unit()));
    }
    List<TableRow> heading = new ArrayList<>();
    above.forEach(row -> heading.add(new TableRow(0, row.cells())));
    heading.addAll(Heading.of(rateHz, start, names));
    Plan plan =
        new Plan(
            spans,
            carried,
            counter,
            first.line(),
            body.size() == 1 ? first.line() : Long.MAX_VALUE);
    return () -> new Packets(rows.open(), heading, plan);
  }

  @Override
  void take(TableRow row) {
    if (row.line() < plan.firstLine() || row.line() > plan.lastLine() || row.isComment()) {
      return;
    }
    List<List<String>> signals = plan.spans().stream().map(span -> span.samples(row)).toList();
    int count = signals.stream().mapToInt(List::size).max().orElse(0);
    double packet = CellNumbers.either(row.cell(plan.counter()));
    for (int i = 0; i < count; i++) {
      List<String> cells = new ArrayList<>();
      plan.carried().forEach(column -> cells.add(row.cell(column)));
      if (plan.counter() >= 0) {
        cells.add(Double.isNaN(packet) ? "" : Long.toString(Math.round(packet) * count + i));
      }
      for (List<String> samples : signals) {
        cells.add(i < samples.size() ? samples.get(i) : "");
      }
      emit(row.line(), cells);
    }
  }
}
