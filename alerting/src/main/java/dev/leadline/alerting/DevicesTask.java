package dev.leadline.alerting;

import dev.leadline.ecg.limits.Limits;
import dev.leadline.schemas.Rejections;
import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.Acknowledgement;
import dev.leadline.schemas.avro.Control;
import dev.leadline.schemas.avro.Pulse;
import dev.leadline.service.streams.CommitPace;
import dev.leadline.service.streams.LiveStates;
import dev.leadline.service.streams.SinkKey;
import dev.leadline.service.streams.SkippedRecords;
import dev.leadline.service.streams.SourceLog;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Instant;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Watches one partition's devices.
 *
 * <p>A device is checkpointed whenever one of its alerts changes. A replay therefore never repeats
 * a change, nor anything that the wall clock decided. If one gives a change all the same, because
 * the rules or default limits are new, that change is new too and is published.
 */
@SuppressWarnings("NullAway.Init") // Kafka Streams calls init first.
final class DevicesTask
    implements Processor<String, byte[], SinkKey, byte[]>, LiveStates.Model<DeviceWatch> {
  static final String ALERT_SINK = "device-alerts";
  static final String REJECTED_SINK = "device-rejects";
  static final String PROGRESS_SINK = "passed-pulses";

  private static final Logger LOG = LoggerFactory.getLogger(DevicesTask.class);
  private static final Duration TICK = Duration.ofSeconds(1);
  private static final long PROGRESS_INTERVAL_MS = 750;

  private final Limits defaults;
  private final Duration escalateAfter;
  private final MeterRegistry meters;
  private final SourceLog observations;
  private final SkippedRecords skipped;
  private final CommitPace pace;
  private CommitPace.Task commits;
  private ProcessorContext<SinkKey, byte[]> context;
  private AlertSink alerts;
  private LiveStates<DeviceWatch> devices;
  private GatewayProgress gateways;
  private long progressDueMs;
  private long passedUpToMs;

  DevicesTask(
      Limits defaults,
      Duration escalateAfter,
      MeterRegistry meters,
      SourceLog observations,
      CommitPace pace) {
    this.pace = pace;
    this.defaults = defaults;
    this.escalateAfter = escalateAfter;
    this.meters = meters;
    this.observations = observations;
    this.skipped = new SkippedRecords(meters, REJECTED_SINK, Rejections::of);
  }

  @Override
  public void init(ProcessorContext<SinkKey, byte[]> context) {
    this.context = context;
    commits = pace.join(context);
    alerts = new AlertSink(context, ALERT_SINK, meters);
    devices =
        LiveStates.recover(
            context, Alerting.DEVICE_STORE, Topics.OBSERVATIONS.name(), observations, this);
    gateways = new GatewayProgress();
    devices.forEach((id, device) -> device.introduceGateway(gateways));
    context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, nowMs -> tick());
  }

  @Override
  public void process(Record<String, byte[]> record) {
    commits.processed(record.timestamp());
    String id = record.key();
    if (id == null || id.equals(Topics.NO_DEVICE)) {
      aboutNoDevice(record);
      return;
    }
    DeviceWatch device = devices.forSourceRecord(id);
    try {
      device.accept(body(record.value()), now());
    } catch (RuntimeException e) {
      skipped.skip(context, record, e);
    }
    publish(id, device);
  }

  @Override
  public DeviceWatch fresh(String device) {
    return new DeviceWatch(device, defaults);
  }

  @Override
  public byte[] save(DeviceWatch device) {
    return device.save();
  }

  @Override
  public DeviceWatch restore(String device, byte[] saved) {
    return DeviceWatch.restore(device, defaults, saved);
  }

  @Override
  public void replay(DeviceWatch device, ConsumerRecord<String, byte[]> record) {
    try {
      device.accept(body(record.value()), now());
    } catch (RuntimeException e) {
      LOG.debug("Offset {} is skipped again, as it was when live", record.offset(), e);
    }
  }

  private void aboutNoDevice(Record<String, byte[]> record) {
    Object body;
    try {
      body = body(record.value());
    } catch (RuntimeException e) {
      skipped.skip(context, record, e);
      return;
    }
    if (body instanceof Pulse pulse) {
      pulse(pulse);
    } else if (body instanceof Acknowledgement) {
      passOn(Topics.NO_DEVICE, body);
    }
  }

  private void pulse(Pulse pulse) {
    gateways.accept(pulse);
    Instant now = now();
    devices.forEach(
        (id, device) -> {
          device.checkSilence(gateways, now);
          publish(id, device);
        });
    Pulse slowest = gateways.slowest();
    long upToMs = slowest.getUpTo().toEpochMilli();
    // After an outage pulses come all at once, and the first alone would overstate the lag.
    if (now.toEpochMilli() >= progressDueMs || upToMs >= passedUpToMs + PROGRESS_INTERVAL_MS) {
      progressDueMs = now.toEpochMilli() + PROGRESS_INTERVAL_MS;
      passedUpToMs = upToMs;
      passOn(Integer.toString(context.taskId().partition()), slowest);
    }
  }

  private void tick() {
    Instant raisedBefore = now().minus(escalateAfter);
    devices.forEach(
        (id, device) -> {
          device.book().escalate(raisedBefore);
          publish(id, device);
        });
  }

  private void publish(String id, DeviceWatch device) {
    if (alerts.publish(device.book())) {
      devices.checkpoint(id);
    }
  }

  private void passOn(String key, Object body) {
    byte[] value = Topics.PROGRESS.serde().encode(new Control(body));
    context.forward(
        new Record<>(new SinkKey(key, 0), value, context.currentSystemTimeMs()), PROGRESS_SINK);
  }

  private Instant now() {
    return Instant.ofEpochMilli(context.currentSystemTimeMs());
  }

  private static Object body(byte[] value) {
    return Topics.OBSERVATIONS.serde().decode(value).getBody();
  }
}
