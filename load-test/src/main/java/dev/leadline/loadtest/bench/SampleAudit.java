package dev.leadline.loadtest.bench;

import dev.leadline.schemas.Channels;
import dev.leadline.schemas.Cluster;
import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.Channel;
import dev.leadline.schemas.avro.SampleBlock;
import dev.leadline.simulator.ScheduledDevice;
import dev.leadline.simulator.ScheduledFleet;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.SerializationException;
import org.jspecify.annotations.Nullable;

/** Reads {@code ecg.samples} back after a run, and compares every count with the one sent. */
final class SampleAudit {
  /** Counted in samples of one channel. */
  record Finding(long lost, long duplicated) {}

  private final Cluster cluster;
  private final Map<TopicPartition, Long> from;

  /** Make it before the devices start. */
  SampleAudit(Cluster cluster) {
    this.cluster = cluster;
    this.from = TopicLogs.ends(cluster, Topics.SAMPLES);
  }

  /** A sample that is missing, out of order or altered counts as lost. */
  Finding of(ScheduledFleet fleet) {
    long[] next = new long[fleet.devices().size()];
    long[] intactAndRepeated = new long[2];
    TopicLogs.read(
        cluster,
        from,
        record -> {
          ScheduledDevice device = record.key() == null ? null : fleet.devices().get(record.key());
          SampleBlock block = device == null ? null : decode(record.value());
          if (device != null && block != null) {
            long first = block.getFirstIndex();
            int length = block.getChannels().get(0).getDeltas().size();
            int repeated = (int) Math.min(length, Math.max(0, next[device.number()] - first));
            int[] sent = fleet.signals().counts(device.number(), first, length);
            intactAndRepeated[0] += intact(block.getChannels(), sent, repeated);
            intactAndRepeated[1] += (long) repeated * block.getChannels().size();
            next[device.number()] = Math.max(next[device.number()], first + length);
          }
        });
    long taken = fleet.devices().values().stream().mapToLong(ScheduledDevice::samplesTaken).sum();
    int channels = fleet.signals().profile().signal().channels().size();
    return new Finding(taken * channels - intactAndRepeated[0], intactAndRepeated[1]);
  }

  private static long intact(List<Channel> channels, int[] sent, int from) {
    long intact = 0;
    for (int c = 0; c < channels.size(); c++) {
      double scale = channels.get(c).getMicrovoltsPerCount();
      double[] stored = Channels.microvolts(channels.get(c));
      for (int i = from; i < stored.length; i++) {
        intact += stored[i] == sent[i * channels.size() + c] * scale ? 1 : 0;
      }
    }
    return intact;
  }

  private static @Nullable SampleBlock decode(byte[] value) {
    try {
      return Topics.SAMPLES.serde().decode(value);
    } catch (SerializationException e) {
      return null;
    }
  }
}
