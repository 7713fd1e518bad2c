package dev.leadline.cli.export;

import dev.leadline.schemas.Channels;
import dev.leadline.schemas.Cluster;
import dev.leadline.schemas.Topic;
import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.Assignment;
import dev.leadline.schemas.avro.SampleBlock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Writes assignments and samples as consoles and gateways would have, at times of its choosing. */
final class Feeder implements AutoCloseable {
  private static final int RATE_HZ = 100;
  private static final int BLOCK_SAMPLES = 20;

  private final KafkaProducer<String, byte[]> producer;

  Feeder(Cluster cluster) {
    producer = cluster.producer(Map.of());
  }

  void assign(String device, String patient, Instant since) {
    Assignment assignment =
        Assignment.newBuilder()
            .setDeviceId(device)
            .setPatientId(patient)
            .setSince(since)
            .setAt(since)
            .build();
    send(Topics.ASSIGNMENTS, device, since, Topics.ASSIGNMENTS.serde().encode(assignment));
    producer.flush();
  }

  /** Sends samples whose value is their index. With no time of arrival, they arrive at once. */
  void ramp(String device, String stream, Instant start, int from, int to, Instant arrival) {
    for (int first = from; first < to; first += BLOCK_SAMPLES) {
      int[] counts = IntStream.range(first, Math.min(to, first + BLOCK_SAMPLES)).toArray();
      Instant at = start.plusMillis(first * 1000L / RATE_HZ);
      Instant received = arrival == null ? at.plusMillis(BLOCK_SAMPLES * 1000L / RATE_HZ) : arrival;
      SampleBlock block =
          SampleBlock.newBuilder()
              .setDeviceId(device)
              .setStreamId(stream)
              .setGatewayId("feeder")
              .setProfile("generic")
              .setRateHz(RATE_HZ)
              .setTrueRateHz(RATE_HZ)
              .setFirstIndex(first)
              .setFirstSampleAt(at)
              .setReceivedAt(received)
              .setLast(false)
              .setChannels(List.of(Channels.pack("ECG", 1, counts, counts.length, false)))
              .build();
      send(Topics.SAMPLES, device, received, Topics.SAMPLES.serde().encode(block));
    }
    producer.flush();
  }

  void garbage(String device) {
    send(Topics.SAMPLES, device, Instant.now(), new byte[] {1, 2, 3});
  }

  private void send(Topic<?> topic, String device, Instant at, byte[] value) {
    var unused =
        producer.send(new ProducerRecord<>(topic.name(), null, at.toEpochMilli(), device, value));
  }

  @Override
  public void close() {
    producer.close();
  }
}
