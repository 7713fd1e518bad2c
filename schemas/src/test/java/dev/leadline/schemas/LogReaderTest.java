package dev.leadline.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.leadline.broker.EmbeddedBroker;
import dev.leadline.testing.Ports;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogReaderTest {
  private static final Duration SHORT_STALL = Duration.ofSeconds(2);
  private static final int RECORDS = 10;

  private static EmbeddedBroker broker;
  private static Cluster cluster;

  private final KafkaConsumer<String, byte[]> consumer = cluster.consumer(Map.of());
  private final List<Long> offsets = new ArrayList<>();
  private final LogReader.Visitor<RuntimeException> note = record -> offsets.add(record.offset());

  @BeforeAll
  static void start(@TempDir Path directory) throws Exception {
    broker = EmbeddedBroker.start(directory, Ports.free());
    cluster = new Cluster(broker.bootstrapServers());
  }

  @AfterAll
  static void stop() {
    broker.close();
  }

  @AfterEach
  void close() {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }

  @Test
  void onlyTheRangeIsVisitedAndTheConsumerCanFollowOnFromItsEnd() throws Exception {
    TopicPartition one = filled(cluster, "one");
    TopicPartition other = filled(cluster, "other");

    new LogReader(consumer).read(Map.of(one, 2L, other, 7L), Map.of(one, 4L, other, 8L), note);

    assertThat(offsets).containsExactlyInAnyOrder(2L, 3L, 7L);
    assertThat(consumer.position(one)).isEqualTo(4);
    assertThat(consumer.position(other)).isEqualTo(8);
    assertThat(consumer.paused()).isEmpty();
  }

  @Test
  void theVisitorMayEndAReadAndTheReaderServesAgain() throws Exception {
    TopicPartition partition = filled(cluster, "ended");
    LogReader reader = new LogReader(consumer);

    reader.read(partition, 0, RECORDS, record -> note.visit(record) && record.offset() < 1);
    reader.read(partition, 5, 5, note);
    reader.read(partition, 9, RECORDS, note);

    assertThat(offsets).containsExactly(0L, 1L, 9L);
  }

  @Test
  void recordsThatHaveExpiredArePassedOver() throws Exception {
    TopicPartition partition = filled(cluster, "expired");
    try (Admin admin = cluster.admin()) {
      admin.deleteRecords(Map.of(partition, RecordsToDelete.beforeOffset(8))).all().get();
    }

    new LogReader(consumer).read(partition, 0, 5, note);
    new LogReader(consumer).read(partition, 0, RECORDS, note);

    assertThat(offsets).containsExactly(8L, 9L);
  }

  @Test
  void anOpenTransactionStallsAReadAndAnAbortedOneIsPassedOver() throws Exception {
    TopicPartition partition = filled(cluster, "held");
    try (KafkaProducer<String, byte[]> producer =
        cluster.producer(Map.of("transactional.id", "t"))) {
      producer.initTransactions();
      producer.beginTransaction();
      producer.send(new ProducerRecord<>("held", new byte[1])).get();
      new LogReader(consumer).read(partition, 0, 1, record -> true);

      assertThatThrownBy(() -> impatient(consumer).read(partition, RECORDS, RECORDS + 1, note))
          .isInstanceOf(TimeoutException.class)
          .hasMessageContaining("held-0 at offset 10 of 11");
      producer.abortTransaction();
    }

    new LogReader(consumer).read(partition, 9, RECORDS + 2, note);
    assertThat(offsets).containsExactly(9L);
  }

  @Test
  void aSlowReadIsNoStall() throws Exception {
    TopicPartition partition = filled(cluster, "slow");
    try (KafkaConsumer<String, byte[]> single = cluster.consumer(Map.of("max.poll.records", 1))) {
      new LogReader(single).read(partition, 0, 1, record -> true);
      impatient(single)
          .read(
              partition,
              0,
              RECORDS,
              record -> {
                LockSupport.parkNanos(SHORT_STALL.toNanos() / (RECORDS - 2));
                return note.visit(record);
              });
    }
    assertThat(offsets).hasSize(RECORDS);
  }

  @Test
  void aCallerMayGiveUpWhileNothingComes() throws Exception {
    TopicPartition partition = filled(cluster, "quiet");
    AtomicInteger polls = new AtomicInteger();

    new LogReader(consumer, () -> polls.incrementAndGet() < 3).read(partition, RECORDS, 99, note);

    assertThat(polls).hasValue(3);
  }

  @Test
  void aBrokerThatHasGoneGivesAnErrorThatSaysWhere(@TempDir Path directory) throws Exception {
    TopicPartition partition;
    KafkaConsumer<String, byte[]> orphan;
    try (EmbeddedBroker doomed = EmbeddedBroker.start(directory, Ports.free())) {
      Cluster lost = new Cluster(doomed.bootstrapServers());
      partition = filled(lost, "lost");
      orphan = lost.consumer(Map.of());
      new LogReader(orphan).read(partition, 0, RECORDS, note);
    }
    try {
      assertThatThrownBy(() -> impatient(orphan).read(partition, 3, RECORDS, note))
          .isInstanceOf(TimeoutException.class)
          .hasMessage(
              "Kafka sent nothing for 2 s while reading lost-0 at offset 3 of 10;"
                  + " check that its brokers are running");
    } finally {
      orphan.close(CloseOptions.timeout(Duration.ZERO));
    }
  }

  @Test
  void aDevicesPartitionIsTheOneThatAProducerChooses() throws Exception {
    cluster.createTopics(5);
    try (KafkaProducer<String, byte[]> producer = cluster.producer(Map.of())) {
      for (String device : List.of("bed-01", "bed-02", "bed-03", "säng-4", "")) {
        var sent = producer.send(new ProducerRecord<>(Topics.BEATS.name(), device, new byte[1]));
        assertThat(Partitions.ofDevice(consumer, Topics.BEATS, device).partition())
            .isEqualTo(sent.get().partition());
      }
    }
  }

  private static LogReader impatient(KafkaConsumer<String, byte[]> consumer) {
    return new LogReader(consumer, () -> true, SHORT_STALL);
  }

  private static TopicPartition filled(Cluster cluster, String topic) throws Exception {
    try (Admin admin = cluster.admin();
        KafkaProducer<String, byte[]> producer = cluster.producer(Map.of())) {
      admin.createTopics(List.of(new NewTopic(topic, 1, (short) 1))).all().get();
      for (int i = 0; i < RECORDS; i++) {
        producer.send(new ProducerRecord<>(topic, new byte[1])).get();
      }
    }
    return new TopicPartition(topic, 0);
  }
}
