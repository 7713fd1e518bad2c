package dev.leadline.recordings.parquet;

import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.recordings.source.Bytes;
import dev.leadline.recordings.source.Channel;
import dev.leadline.recordings.source.Decimals;
import dev.leadline.recordings.source.FileFormat;
import dev.leadline.recordings.source.Frames;
import dev.leadline.recordings.source.Notes;
import dev.leadline.recordings.source.Recording;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;

/**
 * The table of samples that {@code leadline export} writes: {@code time_s}, {@code sample_index}
 * and a column {@code NAME_uv} for each channel. It is read one row group at a time.
 */
public final class ParquetFormat implements FileFormat {
  private static final String TIME = "time_s";
  private static final String UTC = "time_utc";
  private static final String INDEX = "sample_index";
  private static final String MICROVOLTS = "_uv";
  private static final int RATE_DIGITS = 9;

  @Override
  public List<String> names() {
    return List.of("Leadline's Parquet");
  }

  @Override
  public List<String> extensions() {
    return List.of(".parquet");
  }

  @Override
  public boolean recognises(byte[] head) {
    return Bytes.hasAt(head, 0, "PAR1\25");
  }

  @Override
  public Recording read(Path file, ReadOptions options) throws IOException {
    try (RowGroups groups = new RowGroups(file)) {
      List<String> leads =
          groups.columns().stream().filter(name -> name.endsWith(MICROVOLTS)).toList();
      if (leads.isEmpty()
          || !groups.columns().containsAll(List.of(TIME, UTC, INDEX))
          || groups.count() == 0) {
        throw new UnreadableRecording(
            file, "this Parquet table holds no samples; give the export's .samples.parquet");
      }
      double[] indexes = groups.read(0, INDEX);
      double[] seconds = groups.read(0, TIME);
      int last = indexes.length - 1;
      double rateHz =
          Decimals.parse(
              Decimals.rounded(
                  (indexes[last] - indexes[0]) / (seconds[last] - seconds[0]), RATE_DIGITS));
      double[] end = groups.read(groups.count() - 1, INDEX);
      long first = (long) indexes[0];
      long frames = (long) (end[end.length - 1] - indexes[0] + 1);
      if (frames < 1) {
        throw groups.damaged();
      }
      Instant start = Instant.EPOCH.plus((long) groups.read(0, UTC)[0], ChronoUnit.MICROS);
      List<Channel> channels =
          leads.stream()
              .map(
                  name ->
                      new Channel(
                          name.substring(0, name.length() - MICROVOLTS.length()), "uV", 1, 0))
              .toList();
      return new Recording(
          file,
          rateHz,
          channels,
          frames,
          LocalDateTime.ofInstant(start, ZoneOffset.UTC),
          new Notes(),
          () -> new Pass(new RowGroups(file), leads, first, first + frames));
    }
  }

  /** Puts each row at its index, which leaves the gaps. */
  private static final class Pass implements Frames {
    private final RowGroups groups;
    private final List<String> leads;
    private final long end;
    private final double[][] samples;
    private double[] indexes = {};
    private int group;
    private int row;
    private long position;

    Pass(RowGroups groups, List<String> leads, long first, long end) {
      this.groups = groups;
      this.leads = leads;
      this.end = end;
      samples = new double[leads.size()][];
      position = first;
    }

    @Override
    public int read(double[][] values, int most) throws IOException {
      int count = 0;
      for (; count < most && position < end; count++, position++) {
        if (row == indexes.length && group < groups.count()) {
          indexes = groups.read(group, INDEX);
          for (int c = 0; c < samples.length; c++) {
            samples[c] = groups.read(group, leads.get(c));
          }
          group++;
          row = 0;
        }
        if (row == indexes.length || !(indexes[row] >= (double) position)) {
          throw groups.damaged();
        }
        boolean present = indexes[row] == (double) position;
        for (int c = 0; c < samples.length; c++) {
          values[c][count] = present ? samples[c][row] : Double.NaN;
        }
        row += present ? 1 : 0;
      }
      return count > 0 ? count : -1;
    }

    @Override
    public void close() throws IOException {
      groups.close();
    }
  }
}
