package dev.leadline.alerting;

import dev.leadline.ecg.alerts.AlertType;
import dev.leadline.ecg.state.Snapshot;
import dev.leadline.schemas.Rejections;
import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.Acknowledgement;
import dev.leadline.schemas.avro.Pulse;
import dev.leadline.service.streams.CommitPace;
import dev.leadline.service.streams.SinkKey;
import dev.leadline.service.streams.SkippedRecords;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * Raises MONITORING_DELAYED, once for the whole system, when any partition's pulses are late.
 *
 * <p>It remembers the last pulses across a restart, so the time that Leadline was down is reported
 * when it comes back. The alert stays until the devices have had time to connect again.
 */
@SuppressWarnings("NullAway.Init") // Kafka Streams calls init first.
final class DelayTask implements Processor<String, byte[], SinkKey, byte[]> {
  static final String ALERT_SINK = "delay-alerts";
  static final String REJECTED_SINK = "delay-rejects";

  private static final int FORMAT_VERSION = 1;
  private static final String STATE_KEY = "state";
  private static final Duration TICK = Duration.ofMillis(500);
  private static final long RAISE_AT_MS = 5000;
  private static final long CLEAR_AT_MS = 3000;

  /** On the very first start, the other services have this long to come up. */
  private static final long FIRST_START_MS = 20_000;

  private final MeterRegistry meters;
  private final SkippedRecords skipped;
  private final long[] upToMs;
  private final boolean[] settled;
  private final CommitPace pace;
  private CommitPace.Task commits;
  private ProcessorContext<SinkKey, byte[]> context;
  private KeyValueStore<String, byte[]> store;
  private AlertSink alerts;
  private AlertBook book;
  private Gauge gauge;
  private volatile long lagMs;

  DelayTask(int partitions, MeterRegistry meters, CommitPace pace) {
    this.pace = pace;
    this.meters = meters;
    this.skipped = new SkippedRecords(meters, REJECTED_SINK, Rejections::of);
    this.upToMs = new long[partitions];
    this.settled = new boolean[partitions];
  }

  @Override
  public void init(ProcessorContext<SinkKey, byte[]> context) {
    this.context = context;
    commits = pace.join(context);
    store = context.getStateStore(Alerting.DELAY_STORE);
    alerts = new AlertSink(context, ALERT_SINK, meters);
    book = new AlertBook();
    Arrays.fill(upToMs, context.currentSystemTimeMs() + FIRST_START_MS);
    byte[] saved = store.get(STATE_KEY);
    if (saved != null) {
      Snapshot.restore(saved, FORMAT_VERSION, this::state);
    }
    gauge =
        Gauge.builder("leadline.pipeline.lag", () -> (double) lagMs / 1000)
            .description("Age of the newest pulse that has come through the slowest partition")
            .baseUnit("seconds")
            .register(meters);
    context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, this::tick);
  }

  @Override
  public void process(Record<String, byte[]> record) {
    commits.processed(record.timestamp());
    try {
      Object body = Topics.PROGRESS.serde().decode(record.value()).getBody();
      if (body instanceof Pulse pulse) {
        int partition = Integer.parseInt(record.key());
        upToMs[partition] = pulse.getUpTo().toEpochMilli();
        settled[partition] = GatewayProgress.settled(pulse);
      } else if (body instanceof Acknowledgement acknowledgement) {
        book.acknowledge(acknowledgement);
      }
    } catch (RuntimeException e) {
      skipped.skip(context, record, e);
    }
    publishAndSave();
  }

  @Override
  public void close() {
    if (gauge != null) {
      meters.remove(gauge);
    }
  }

  private void tick(long nowMs) {
    long oldestMs = Arrays.stream(upToMs).min().orElse(nowMs);
    long lag = Math.max(0, nowMs - oldestMs);
    lagMs = lag;
    boolean delayed = book.isActive(AlertType.MONITORING_DELAYED);
    if (!delayed && lag > RAISE_AT_MS) {
      book.raise(
          NewAlerts.byWallClock(
              AlertType.MONITORING_DELAYED,
              new NewAlerts.Subject(Topics.NO_DEVICE, "", ""),
              Instant.ofEpochMilli(oldestMs),
              Instant.ofEpochMilli(nowMs),
              "Leadline is behind or has restarted, so alerts may come late.",
              Map.of("delay_s", (double) lag / 1000),
              Map.of("delay_s", (double) RAISE_AT_MS / 1000)));
      publishAndSave();
    } else if (delayed && lag < CLEAR_AT_MS && allSettled()) {
      book.clear(AlertType.MONITORING_DELAYED, null, Instant.ofEpochMilli(nowMs));
      publishAndSave();
    }
  }

  private boolean allSettled() {
    for (boolean partition : settled) {
      if (!partition) {
        return false;
      }
    }
    return true;
  }

  private void publishAndSave() {
    alerts.publish(book);
    store.put(STATE_KEY, Snapshot.save(FORMAT_VERSION, this::state));
  }

  private void state(Snapshot snapshot) {
    long[] saved = Arrays.copyOf(upToMs, snapshot.length(upToMs.length));
    snapshot.array(saved);
    System.arraycopy(saved, 0, upToMs, 0, Math.min(saved.length, upToMs.length));
    book.state(snapshot);
  }
}
