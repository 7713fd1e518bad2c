package dev.leadline.alerting;

import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.AlertRecord;
import dev.leadline.service.streams.SinkKey;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Publishes a task's alert records, and counts them. */
record AlertSink(ProcessorContext<SinkKey, byte[]> context, String sink, MeterRegistry meters) {
  /** Publishes what has changed in a book, and returns whether anything had. */
  boolean publish(AlertBook book) {
    boolean any = false;
    for (AlertRecord alert : book.takeChanges()) {
      byte[] value = Topics.ALERTS.serde().encode(alert);
      context.forward(
          new Record<>(SinkKey.of(alert.getDeviceId()), value, context.currentSystemTimeMs()),
          sink);
      Counter.builder("leadline.alerts")
          .description("Changes to alerts")
          .tags("type", alert.getType(), "change", alert.getChange().name())
          .tag("priority", alert.getPriority().name())
          .register(meters)
          .increment();
      any = true;
    }
    return any;
  }
}
