package dev.leadline.processor;

import dev.leadline.schemas.Channels;
import dev.leadline.schemas.avro.SampleBlock;
import dev.leadline.testing.Script;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Cuts a script into the blocks that a gateway would publish. */
final class Blocks {
  static final String DEVICE = "bed-1";
  static final Instant START = Instant.parse("2030-01-01T00:00:00Z");

  private Blocks() {}

  static List<SampleBlock> of(String streamId, Script script, int length) {
    double[] samples = script.microvolts();
    List<SampleBlock> blocks = new ArrayList<>();
    for (int first = 0; first < samples.length; first += length) {
      int end = Math.min(samples.length, first + length);
      int[] counts =
          Arrays.stream(samples, first, end)
              .mapToInt(value -> Double.isNaN(value) ? Channels.MISSING : (int) value)
              .toArray();
      blocks.add(
          SampleBlock.newBuilder()
              .setDeviceId(DEVICE)
              .setStreamId(streamId)
              .setGatewayId("gateway")
              .setProfile("generic")
              .setRateHz(Script.RATE_HZ)
              .setTrueRateHz(Script.RATE_HZ)
              .setFirstIndex(first)
              .setFirstSampleAt(at(first))
              .setReceivedAt(at(end))
              .setChannels(List.of(Channels.pack("ECG", 1, counts, counts.length, false)))
              .setLast(end == samples.length)
              .build());
    }
    return blocks;
  }

  private static Instant at(long index) {
    return START.plusMillis(index * 1000 / Script.RATE_HZ);
  }
}
