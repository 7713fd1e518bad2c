package dev.leadline.service.streams;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sets aside and counts the records that a task cannot use, without flooding the log. */
public final class SkippedRecords {
  /** Makes the record that stands for a skipped one. */
  @FunctionalInterface
  public interface Wrapper {
    ProducerRecord<String, byte[]> wrap(ConsumerRecord<String, byte[]> record, String reason);
  }

  private static final Logger LOG = LoggerFactory.getLogger(SkippedRecords.class);
  private static final long QUIET_MS = 10_000;

  private final MeterRegistry meters;
  private final String sink;
  private final Wrapper wrapper;
  private long quietUntilMs = Long.MIN_VALUE;

  /** {@code sink} names the processor's child to which wrapped records go. */
  public SkippedRecords(MeterRegistry meters, String sink, Wrapper wrapper) {
    this.meters = meters;
    this.sink = sink;
    this.wrapper = wrapper;
  }

  /** Passes over the record in hand. It also stays in its own topic. */
  public void skip(
      ProcessorContext<SinkKey, byte[]> context,
      Record<String, byte[]> record,
      RuntimeException cause) {
    RecordMetadata place = context.recordMetadata().orElseThrow();
    String reason = cause.getMessage() == null ? cause.toString() : cause.getMessage();
    ProducerRecord<String, byte[]> wrapped =
        wrapper.wrap(
            new ConsumerRecord<>(
                place.topic(), place.partition(), place.offset(), record.key(), record.value()),
            reason);
    context.forward(
        new Record<>(SinkKey.of(wrapped.key()), wrapped.value(), context.currentSystemTimeMs()),
        sink);
    Counter.builder("leadline.records.skipped")
        .description("Records that could not be decoded or used")
        .tag("topic", place.topic())
        .register(meters)
        .increment();
    if (context.currentSystemTimeMs() >= quietUntilMs) {
      quietUntilMs = context.currentSystemTimeMs() + QUIET_MS;
      LOG.warn(
          "Set offset {} of {}-{} aside in {}: {}",
          place.offset(),
          place.topic(),
          place.partition(),
          wrapped.topic(),
          reason);
      LOG.debug("The failure in full", cause);
    }
  }
}
