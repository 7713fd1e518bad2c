package dev.leadline.archive.export;

import dev.leadline.schemas.Channels;
import dev.leadline.schemas.avro.Channel;
import dev.leadline.schemas.avro.SampleBlock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A block of samples in microvolts, with NaN where one is missing or its lead is off. */
final class DecodedBlock {
  private static final double LARGEST_RATE_RATIO = 2;
  private static final double HIGHEST_RATE_HZ = 1e6;
  private static final long LARGEST_INDEX = 1L << 44;

  /** Times are stored in whole microseconds, so a sample this near an instant is at it. */
  private static final double SAME_INSTANT_SECONDS = 1e-6;

  final SampleBlock record;
  final double[][] microvolts;

  /** Throws {@link IllegalArgumentException} for a block that makes no sense. */
  DecodedBlock(SampleBlock record) {
    this.record = record;
    microvolts = record.getChannels().stream().map(DecodedBlock::signal).toArray(double[][]::new);
    double ratio = record.getTrueRateHz() / record.getRateHz();
    boolean sound =
        Arrays.stream(microvolts).mapToInt(values -> values.length).distinct().count() == 1
            && record.getFirstIndex() >= 0
            && record.getFirstIndex() <= LARGEST_INDEX
            && record.getRateHz() >= 1
            && record.getRateHz() <= HIGHEST_RATE_HZ
            && ratio >= 1 / LARGEST_RATE_RATIO
            && ratio <= LARGEST_RATE_RATIO;
    if (!sound) {
      throw new IllegalArgumentException("its channels, index or rate are out of range");
    }
  }

  private static double[] signal(Channel channel) {
    double[] values = Channels.microvolts(channel);
    if (channel.getLeadOff()) {
      Arrays.fill(values, Double.NaN);
    }
    return values;
  }

  long firstIndex() {
    return record.getFirstIndex();
  }

  long endIndex() {
    return firstIndex() + microvolts[0].length;
  }

  double microvolts(int channel, long index) {
    return microvolts[channel][(int) (index - firstIndex())];
  }

  /** Returns the samples between two indexes as a block of their own. */
  SampleBlock cut(long from, long to) {
    List<Channel> channels = new ArrayList<>();
    for (Channel channel : record.getChannels()) {
      double step = channel.getMicrovoltsPerCount();
      int[] counts = new int[(int) (to - from)];
      for (int i = 0; i < counts.length; i++) {
        double value = microvolts(channels.size(), from + i);
        counts[i] = Double.isNaN(value) ? Channels.MISSING : (int) Math.round(value / step);
      }
      channels.add(Channels.pack(channel.getName(), step, counts, counts.length, false));
    }
    return SampleBlock.newBuilder(record)
        .setFirstIndex(from)
        .setFirstSampleAt(timeOf(from))
        .setChannels(channels)
        .build();
  }

  Instant timeOf(long index) {
    long micros = Math.round((index - firstIndex()) / record.getTrueRateHz() * 1e6);
    return record.getFirstSampleAt().plus(micros, ChronoUnit.MICROS);
  }

  /** Returns the index of the first sample at or after an instant, or else the end index. */
  long indexAt(Instant instant) {
    double seconds = TimeRange.secondsBetween(record.getFirstSampleAt(), instant);
    double position = Math.ceil((seconds - SAME_INSTANT_SECONDS) * record.getTrueRateHz());
    return firstIndex() + (long) Math.max(0, Math.min(microvolts[0].length, position));
  }

  /** The same, but nothing was taken after it arrived, whatever a fast replay's clock says. */
  long indexTakenAt(Instant instant) {
    return record.getReceivedAt().isBefore(instant) ? endIndex() : indexAt(instant);
  }
}
