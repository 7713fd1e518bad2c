package dev.leadline.recordings.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.leadline.recordings.CsvCells;
import dev.leadline.recordings.source.Channel;
import dev.leadline.recordings.source.Extent;
import dev.leadline.recordings.source.Recording;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import java.util.stream.Collectors;

/** Writes CSV: {@code time_s}, then a column for each channel, at the fastest channel's rate. */
public final class CsvWriter {
  /** Decimals beyond those that tell two neighbouring counts, or two rows' times, apart. */
  private static final int SPARE_DECIMALS = 3;

  private static final int FEWEST_TIME_DECIMALS = 6;
  private static final int MOST_DECIMALS = 15;

  private final Cadence[] cadences;
  private final int[] decimals;
  private final int rowsPerFrame;
  private final double rateHz;
  private final int timeDecimals;
  private long rowsWritten;

  private CsvWriter(Recording recording, List<Extent> extents) {
    List<Channel> channels = recording.channels();
    rowsPerFrame = channels.stream().mapToInt(Channel::samplesPerFrame).max().orElse(1);
    rateHz = recording.frameRateHz() * rowsPerFrame;
    timeDecimals = Math.max(FEWEST_TIME_DECIMALS, decimalsFor(1 / rateHz));
    cadences = new Cadence[channels.size()];
    decimals = new int[channels.size()];
    for (int c = 0; c < cadences.length; c++) {
      cadences[c] = new Cadence(channels.get(c).samplesPerFrame(), rowsPerFrame, 0);
      int exact = extents.get(c).decimals();
      double step = channels.get(c).step();
      decimals[c] = exact < 0 && step > 0 ? decimalsFor(step) : exact;
    }
  }

  /** Writes the recording, and closes the stream. */
  public static void write(Recording recording, List<Extent> extents, OutputStream bytes)
      throws IOException {
    CsvWriter writer = new CsvWriter(recording, extents);
    try (Writer out = new OutputStreamWriter(bytes, UTF_8)) {
      out.write(
          recording.channels().stream()
              .map(c -> c.unit().isEmpty() ? c.name() : c.name() + " (" + c.unit() + ")")
              .map(CsvCells::text)
              .collect(Collectors.joining(",", "time_s,", "\n")));
      recording.forEachBlock(
          Long.MAX_VALUE, (block, frames) -> out.append(writer.rows(block, frames)));
    }
  }

  private static int decimalsFor(double step) {
    int needed = (int) Math.ceil(-Math.log10(step)) + SPARE_DECIMALS;
    return needed > MOST_DECIMALS ? -1 : Math.max(0, needed);
  }

  private CharSequence rows(double[][] block, int frames) {
    StringBuilder text = new StringBuilder();
    for (int row = 0; row < frames * rowsPerFrame; row++) {
      CsvCells.number(text, rowsWritten++ / rateHz, timeDecimals);
      for (int c = 0; c < block.length; c++) {
        text.append(',');
        double value = cadences[c].has(row) ? block[c][(int) cadences[c].sample(row)] : Double.NaN;
        if (decimals[c] < 0 && Double.isFinite(value)) {
          text.append(value);
        } else {
          CsvCells.number(text, value, decimals[c]);
        }
      }
      text.append('\n');
    }
    return text;
  }
}
