package dev.leadline.service.streams;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts the records that a task cannot use, and says where they are without flooding the log. */
public final class SkippedRecords {
  private static final Logger LOG = LoggerFactory.getLogger(SkippedRecords.class);
  private static final long QUIET_MS = 10_000;

  private final MeterRegistry meters;
  private long quietUntilMs = Long.MIN_VALUE;

  public SkippedRecords(MeterRegistry meters) {
    this.meters = meters;
  }

  /** Notes that the record in hand is passed over. It stays in its topic. */
  public void skip(ProcessorContext<?, ?> context, RuntimeException cause) {
    RecordMetadata record = context.recordMetadata().orElseThrow();
    Counter.builder("leadline.records.skipped")
        .description("Records that could not be decoded or used")
        .tag("topic", record.topic())
        .register(meters)
        .increment();
    if (context.currentSystemTimeMs() >= quietUntilMs) {
      quietUntilMs = context.currentSystemTimeMs() + QUIET_MS;
      LOG.warn(
          "Skipped offset {} of {}-{}: {}",
          record.offset(),
          record.topic(),
          record.partition(),
          cause.getMessage() == null ? cause.toString() : cause.getMessage());
      LOG.debug("The failure in full", cause);
    }
  }
}
