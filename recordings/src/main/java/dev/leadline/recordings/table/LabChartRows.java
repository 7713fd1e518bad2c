package dev.leadline.recordings.table;

import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.recordings.source.Notes;
import dev.leadline.recordings.source.Units;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** LabChart's text export: blocks of samples, each under rows such as {@code ChannelTitle=}. */
final class LabChartRows extends RewrittenRows {
  private static final Pattern KEY = Pattern.compile("[A-Za-z]+=");
  private static final LocalDateTime EXCEL_EPOCH = LocalDateTime.of(1899, 12, 30, 0, 0);
  private static final double DAY_SECONDS = 86_400;
  private static final double LAST_EXCEL_DAY = 1e5;

  /** Parts two blocks whose distance is not stated, so that no interval spans them. */
  private static final double UNKNOWN_PAUSE_SECONDS = 1;

  /** What stands above a block, by key. */
  private record BlockHeader(Map<String, TableRow> rows) {
    String cell(String key, int channel) {
      TableRow row = rows.get(key + "=");
      return row == null ? "" : row.cell(channel + 1);
    }

    double intervalSeconds() {
      String[] parts = (cell("Interval", 0) + " s").split("\\s+", -1);
      return CellNumbers.either(parts[0]) * Units.seconds(parts[1]);
    }

    double startDays() {
      return CellNumbers.either(cell("ExcelDateTime", 0));
    }

    int channels() {
      return Stream.of("ChannelTitle=", "Range=")
          .map(rows::get)
          .mapToInt(row -> row == null ? 0 : row.width() - 1)
          .max()
          .orElse(0);
    }

    List<String> titles() {
      return IntStream.range(0, channels()).mapToObj(this::title).toList();
    }

    /** A channel is in the unit of its range, unless it was converted to another. */
    private String title(int channel) {
      String name = cell("ChannelTitle", channel);
      String unit = cell("UnitName", channel).replace("*", "");
      if (unit.isEmpty() && !CellNumbers.isNumber(cell("TopValue", channel))) {
        unit = cell("Range", channel).replaceFirst("^[-+\\d.,\\s]*", "");
      }
      return Heading.title(name.isEmpty() ? Integer.toString(channel + 1) : name, unit);
    }
  }

  private final Path file;
  private final Notes notes;
  private final BlockHeader first;
  private final int channels;
  private final SampleCounter counter;
  private final Map<String, TableRow> keys = new HashMap<>();
  private int blocks;
  private int timeColumns;

  private LabChartRows(
      Path file, TableRows source, BlockHeader first, ReadOptions options, Notes notes) {
    super(source, heading(first));
    this.file = file;
    this.notes = notes;
    this.first = first;
    channels = first.channels();
    counter = new SampleCounter(file, first.intervalSeconds(), options);
  }

  /** Returns the rows as a plain table, if they are LabChart's. */
  static Optional<TableRows.Opener> of(
      Path file, TableRows.Opener rows, List<TableRow> head, ReadOptions options, Notes notes) {
    Map<String, TableRow> keys = new HashMap<>();
    head.stream()
        .takeWhile(row -> !isSample(row))
        .filter(LabChartRows::isKey)
        .forEach(row -> keys.put(row.cell(0), row));
    BlockHeader first = new BlockHeader(keys);
    return first.intervalSeconds() > 0 && first.channels() > 0
        ? Optional.of(() -> new LabChartRows(file, rows.open(), first, options, notes))
        : Optional.empty();
  }

  private static List<TableRow> heading(BlockHeader header) {
    double days = header.startDays();
    LocalDateTime start =
        days > 0 && days < LAST_EXCEL_DAY
            ? EXCEL_EPOCH.plus(Duration.ofMillis(Math.round(days * DAY_SECONDS * 1000)))
            : null;
    List<String> titles = new ArrayList<>(header.titles());
    titles.add(0, SampleCounter.TITLE);
    return Heading.of(1 / header.intervalSeconds(), start, titles);
  }

  private static boolean isKey(TableRow row) {
    return row.cell(0).endsWith("=") && KEY.matcher(row.cell(0)).matches();
  }

  private static boolean isSample(TableRow row) {
    return !isKey(row)
        && row.cells().stream().anyMatch(c -> CellNumbers.isNumber(c) || c.equals("NaN"));
  }

  @Override
  void take(TableRow row) throws UnreadableRecording {
    if (isKey(row)) {
      keys.put(row.cell(0), row);
    } else if (isSample(row) && (blocks > 0 || !keys.isEmpty())) {
      if (!keys.isEmpty()) {
        startBlock(new BlockHeader(keys), row);
        keys.clear();
      }
      double seconds = timeColumns == 1 ? CellNumbers.either(row.cell(0)) : Double.NaN;
      List<String> cells = new ArrayList<>(channels + 1);
      cells.add(counter.number(seconds, row.line()));
      for (int c = timeColumns; c < Math.min(timeColumns + channels, row.cells().size()); c++) {
        cells.add(row.cell(c));
      }
      emit(row.line(), cells);
    }
  }

  private void startBlock(BlockHeader header, TableRow row) throws UnreadableRecording {
    // A comment follows the samples of its row.
    long cells =
        row.cells().stream().limit(row.width()).takeWhile(cell -> !cell.startsWith("#")).count();
    timeColumns = (int) Math.max(0, cells - channels);
    if (blocks++ == 0) {
      return;
    }
    if (header.intervalSeconds() != first.intervalSeconds()
        || !header.titles().equals(first.titles())) {
      throw new UnreadableRecording(
          file,
          "the block at line %d has another rate, channel or unit than the first; export it alone"
              .formatted(row.line()));
    }
    double pause = (header.startDays() - first.startDays()) * DAY_SECONDS - counter.seconds();
    if (!(pause > 0)) {
      notes.add("The time between its blocks is not known, so a gap of 1 s parts them.");
    }
    counter.pause(pause > 0 ? pause : UNKNOWN_PAUSE_SECONDS);
  }
}
