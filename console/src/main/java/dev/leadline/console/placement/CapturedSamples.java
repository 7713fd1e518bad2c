package dev.leadline.console.placement;

import dev.leadline.console.history.PatientHistory;
import dev.leadline.console.ward.MonitoredDevice;
import dev.leadline.ecg.EngineSettings;
import dev.leadline.ecg.Montage;
import dev.leadline.placement.AnalysedRecording;
import dev.leadline.schemas.Channels;
import dev.leadline.schemas.avro.Channel;
import dev.leadline.schemas.avro.SampleBlock;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Some seconds of one device's samples, read back from Kafka. */
final class CapturedSamples {
  /** Signal taken longer than this before the start is a backlog, from another placing. */
  private static final Duration BACKLOG = Duration.ofSeconds(2);

  private final Instant from;
  private final int seconds;
  private @Nullable SampleBlock first;
  private double[][] microvolts = new double[0][];
  private int length;
  private boolean full;

  CapturedSamples(PatientHistory history, MonitoredDevice device, Instant from, int seconds) {
    this.from = from;
    this.seconds = seconds;
    history.blocks(device, from, this::add);
  }

  boolean full() {
    return full;
  }

  /**
   * Analyses the samples with the profile's own leads, on which the placement methods rest.
   *
   * @throws IllegalArgumentException if the engine cannot take such a stream
   */
  Optional<AnalysedRecording> take() {
    if (first == null) {
      return Optional.empty();
    }
    List<String> names = first.getChannels().stream().map(Channel::getName).toList();
    return Optional.of(
        AnalysedRecording.of(
            EngineSettings.of(first.getRateHz(), Montage.of(first.getProfile(), names)),
            Arrays.stream(microvolts).map(c -> Arrays.copyOf(c, length)).toArray(double[][]::new)));
  }

  private boolean add(SampleBlock block) {
    if (block.getFirstSampleAt().isBefore(from.minus(BACKLOG))
        || block.getChannels().isEmpty()
        || !(block.getRateHz() > 0 && block.getRateHz() <= EngineSettings.MAX_RATE_HZ)) {
      return true;
    }
    if (block.getReceivedAt().isAfter(from.plusSeconds(seconds).plus(BACKLOG))) {
      return false;
    }
    if (first == null || !first.getStreamId().equals(block.getStreamId())) {
      first = block;
      length = 0;
      int channels = Math.min(Montage.MAX_LEADS, block.getChannels().size());
      microvolts = new double[channels][(int) (seconds * block.getRateHz())];
      Arrays.stream(microvolts).forEach(channel -> Arrays.fill(channel, Double.NaN));
    }
    lay(block.getChannels(), block.getFirstIndex() - first.getFirstIndex());
    return !full;
  }

  private void lay(List<Channel> channels, long offset) {
    int capacity = microvolts[0].length;
    int at = (int) Math.min(capacity, offset);
    for (int c = 0; offset >= 0 && c < Math.min(microvolts.length, channels.size()); c++) {
      double[] samples = Channels.microvolts(channels.get(c));
      int count = Math.min(samples.length, capacity - at);
      if (!channels.get(c).getLeadOff()) {
        System.arraycopy(samples, 0, microvolts[c], at, count);
      }
      length = Math.max(length, at + count);
    }
    full = length == capacity;
  }
}
