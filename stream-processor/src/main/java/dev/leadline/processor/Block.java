package dev.leadline.processor;

import dev.leadline.schemas.Channels;
import dev.leadline.schemas.avro.Channel;
import dev.leadline.schemas.avro.SampleBlock;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * The part of a sample block that has not been analysed yet, checked and in microvolts.
 *
 * @param microvolts by channel, then by sample
 */
@SuppressWarnings("ArrayRecordComponent") // The samples are only passed on.
record Block(SampleBlock record, long firstIndex, double[][] microvolts) {
  /** Far beyond any real stream, and small enough for a time in microseconds. */
  private static final long LARGEST_INDEX = 1L << 44;

  /** A true rate further than this factor from the nominal one is no estimate of it. */
  private static final double LARGEST_RATE_RATIO = 2;

  /** Returns the samples from {@code nextIndex} on, or throws {@link IllegalArgumentException}. */
  static Block of(SampleBlock record, long nextIndex) {
    List<Channel> channels = record.getChannels();
    require(!channels.isEmpty(), "it has no channels");
    require(
        record.getFirstIndex() >= 0 && record.getFirstIndex() <= LARGEST_INDEX,
        "its first index is out of range");
    double ratio = record.getTrueRateHz() / record.getRateHz();
    require(
        ratio >= 1 / LARGEST_RATE_RATIO && ratio <= LARGEST_RATE_RATIO,
        "its true rate is far from its nominal rate");
    int length = channels.get(0).getDeltas().size();
    int seen = (int) Math.min(length, Math.max(0, nextIndex - record.getFirstIndex()));
    double[][] microvolts = new double[channels.size()][];
    for (int i = 0; i < microvolts.length; i++) {
      double[] all = Channels.microvolts(channels.get(i));
      require(all.length == length, "its channels differ in length");
      microvolts[i] = seen == 0 ? all : Arrays.copyOfRange(all, seen, length);
    }
    return new Block(record, Math.max(nextIndex, record.getFirstIndex()), microvolts);
  }

  int count() {
    return microvolts[0].length;
  }

  List<String> channelNames() {
    return record.getChannels().stream().map(Channel::getName).toList();
  }

  int leadOffMask() {
    int mask = 0;
    for (int i = 0; i < Math.min(microvolts.length, Integer.SIZE); i++) {
      mask |= record.getChannels().get(i).getLeadOff() ? 1 << i : 0;
    }
    return mask;
  }

  /** Returns the battery's charge, or -1 if it is unknown. */
  int batteryPercent() {
    return Objects.requireNonNullElse(record.getBatteryPercent(), -1);
  }

  /** Returns whether any sample is present. */
  boolean hasSignal() {
    for (double[] channel : microvolts) {
      for (double sample : channel) {
        if (!Double.isNaN(sample)) {
          return true;
        }
      }
    }
    return false;
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException("the block is refused because " + otherwise);
    }
  }
}
