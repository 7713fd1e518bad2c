package dev.leadline.recordings.table;

import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.recordings.source.Notes;
import dev.leadline.recordings.source.Units;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * AcqKnowledge's text export: the interval, the number of channels, a name and a unit for each, a
 * row of titles such as CH1, a row with each channel's number of samples, and the samples.
 */
final class AcqKnowledgeRows extends RewrittenRows {
  private static final Pattern INTERVAL = Pattern.compile("(?i)([\\d.,e-]+)[ ,]*(\\p{L}+)/sample");
  private static final Pattern CHANNELS = Pattern.compile("(?i)(\\d{1,3})[ ,]+channels?");
  private static final int MOST_HEADER_ROWS = 500;

  /**
   * What the rows above the samples say.
   *
   * @param time the first column's title if that is one of time, and else {@link Title#NONE}
   * @param lastLine the last line above the samples
   * @param samples how many the fastest channel has; 0 if that is not stated
   */
  private record ExportHeader(
      double intervalSeconds, List<String> titles, Title time, long lastLine, long samples) {}

  private final ExportHeader header;
  private final SampleCounter counter;
  private final Notes notes;
  private long rows;

  private AcqKnowledgeRows(
      Path file, TableRows source, ExportHeader header, ReadOptions options, Notes notes) {
    super(source, Heading.of(1 / header.intervalSeconds(), null, header.titles()));
    this.header = header;
    this.notes = notes;
    counter = new SampleCounter(file, header.intervalSeconds(), options);
  }

  /** Returns the rows as a plain table, if they are AcqKnowledge's. */
  static Optional<TableRows.Opener> of(
      Path file, TableRows.Opener rows, List<TableRow> head, ReadOptions options, Notes notes) {
    double interval = Double.NaN;
    for (int i = 0; i < Math.min(head.size(), MOST_HEADER_ROWS); i++) {
      Matcher stated = INTERVAL.matcher(text(head.get(i)));
      Matcher count = CHANNELS.matcher(text(head.get(i)));
      if (stated.matches()) {
        interval = CellNumbers.either(stated.group(1)) * Units.seconds(stated.group(2));
      } else if (count.matches() && interval > 0) {
        return header(interval, Integer.parseInt(count.group(1)), head.subList(i + 1, head.size()))
            .map(header -> () -> new AcqKnowledgeRows(file, rows.open(), header, options, notes));
      }
    }
    return Optional.empty();
  }

  private static Optional<ExportHeader> header(double interval, int channels, List<TableRow> rest) {
    List<TableRow> described = rest.stream().takeWhile(row -> !startsTable(row)).toList();
    List<TableRow> table =
        rest.stream().skip(described.size()).filter(row -> !row.isEmpty()).limit(4).toList();
    List<TableRow> filled = described.stream().filter(row -> !row.isEmpty()).toList();
    List<TableRow> pairs = filled.size() == 2 * channels ? filled : described;
    if (channels == 0 || pairs.size() < 2 * channels || table.size() < 3) {
      return Optional.empty();
    }
    List<String> titles = new ArrayList<>(List.of(SampleCounter.TITLE));
    for (int c = 0; c < channels; c++) {
      titles.add(Heading.title(text(pairs.get(2 * c)), text(pairs.get(2 * c + 1))));
    }
    boolean titled = !CellNumbers.isValue(table.get(0).cell(0));
    boolean timed = table.get(0).width() > channels;
    Title time = timed ? new Title("Time", titled ? table.get(0).cell(0) : "") : Title.NONE;
    TableRow second =
        table.get(table.get(1).cells().stream().anyMatch(CellNumbers::isNumber) ? 1 : 2);
    long[] counts =
        second.cells().stream().mapToLong(AcqKnowledgeRows::count).filter(n -> n > 0).toArray();
    if (titled && (timed ? !CellNumbers.isNumber(second.cell(0)) : counts.length == channels)) {
      long samples = Arrays.stream(counts).max().orElse(0);
      return Optional.of(new ExportHeader(interval, titles, time, second.line(), samples));
    }
    long lastLine = table.get(0).line() - (titled ? 0 : 1);
    return Optional.of(new ExportHeader(interval, titles, time, lastLine, 0));
  }

  /** Returns the whole number in a cell, however a spreadsheet has saved it, or 0. */
  private static long count(String cell) {
    double value =
        CellNumbers.either(cell.replaceAll("(?<=\\d)[.,](?=\\d{3}(\\D|$))(?!\\d+[eE])", ""));
    return value % 1 == 0 ? (long) value : 0;
  }

  private static boolean startsTable(TableRow row) {
    boolean titles = row.width() > 1 && row.cell(row.width() - 1).matches("(?i)CH\\d+");
    return titles || row.cell(0).equals("CH1") || CellNumbers.isNumber(row.cell(0));
  }

  private static String text(TableRow row) {
    return String.join(",", row.cells().subList(0, row.width()));
  }

  @Override
  void take(TableRow row) throws UnreadableRecording {
    if (row.line() <= header.lastLine() || row.isEmpty() || !CellNumbers.isValue(row.cell(0))) {
      return;
    }
    List<String> cells = new ArrayList<>(row.cells());
    double seconds = Double.NaN;
    if (!header.time().equals(Title.NONE)) {
      seconds = CellNumbers.either(cells.remove(0)) * header.time().unitSeconds();
    }
    cells.add(0, counter.number(seconds, row.line()));
    emit(row.line(), cells);
    rows++;
  }

  @Override
  void finish() {
    if (header.samples() > 0 && rows != header.samples()) {
      notes.add(
          "It states %d samples and holds %d, so it was truncated or edited.",
          header.samples(), rows);
    }
  }
}
