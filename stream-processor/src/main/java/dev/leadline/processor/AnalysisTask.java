package dev.leadline.processor;

import dev.leadline.schemas.Rejections;
import dev.leadline.schemas.SamplesMark;
import dev.leadline.schemas.Topic;
import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.Observation;
import dev.leadline.schemas.avro.Pulse;
import dev.leadline.schemas.avro.SampleBlock;
import dev.leadline.service.Settings;
import dev.leadline.service.streams.CommitPace;
import dev.leadline.service.streams.LiveStates;
import dev.leadline.service.streams.SinkKey;
import dev.leadline.service.streams.SkippedRecords;
import dev.leadline.service.streams.SourceLog;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hands one partition's records to its devices' analyses, and publishes what they give. */
@SuppressWarnings("NullAway.Init") // Kafka Streams calls init first.
final class AnalysisTask
    implements Processor<String, byte[], SinkKey, byte[]>, LiveStates.Model<DeviceAnalysis> {
  private static final Logger LOG = LoggerFactory.getLogger(AnalysisTask.class);

  private final Settings settings;
  private final boolean publishFiltered;
  private final SourceLog samples;
  private final SkippedRecords skipped;
  private final Counter blocks;
  private final Counter beats;
  private final CommitPace pace;
  private CommitPace.Task commits;
  private ProcessorContext<SinkKey, byte[]> context;
  private LiveStates<DeviceAnalysis> devices;
  private WaitingPulses pulses;

  AnalysisTask(Settings settings, MeterRegistry meters, SourceLog samples, CommitPace pace) {
    this.pace = pace;
    this.settings = settings;
    this.publishFiltered = settings.get(StreamProcessor.PUBLISH_FILTERED);
    this.samples = samples;
    this.skipped = new SkippedRecords(meters, Topics.REJECTED.name(), Rejections::of);
    this.blocks =
        Counter.builder("leadline.processor.blocks")
            .description("Blocks of samples analysed")
            .register(meters);
    this.beats =
        Counter.builder("leadline.processor.beats").description("Beats found").register(meters);
  }

  @Override
  public void init(ProcessorContext<SinkKey, byte[]> context) {
    this.context = context;
    commits = pace.join(context);
    pulses = new WaitingPulses();
    this.devices =
        LiveStates.recover(context, StreamProcessor.STORE, Topics.SAMPLES.name(), samples, this);
  }

  @Override
  public void process(Record<String, byte[]> record) {
    commits.processed(record.timestamp());
    String topic = context.recordMetadata().orElseThrow().topic();
    String device = record.key();
    Results results = new Results(publishFiltered);
    if (device == null || record.value() == null) {
      skipped.skip(
          context, record, new IllegalArgumentException("the record has no key or no value"));
    } else if (topic.equals(Topics.CONTROL.name())) {
      guarded(record, results, out -> passOn(record, out));
    } else if (device.equals(Topics.NO_DEVICE)) {
      skipped.skip(
          context, record, new IllegalArgumentException("the record's key names no device"));
    } else if (topic.equals(Topics.SAMPLES.name())) {
      DeviceAnalysis analysis = devices.forSourceRecord(device);
      guarded(record, results, out -> analyse(analysis, record.value(), out));
      blocks.increment();
      if (results.startedEngine()) {
        // The engine took the settings of this moment, which a replay might no longer have.
        devices.checkpoint(device);
      }
    } else {
      DeviceAnalysis analysis = devices.get(device);
      guarded(
          record,
          results,
          out -> analysis.assign(Topics.ASSIGNMENTS.serde().decode(record.value()), out));
      devices.checkpoint(device);
    }
    for (Results.Item item : results.items()) {
      publish(item.topic(), new Record<>(item.route(), item.value(), record.timestamp()));
    }
    publishDuePulses();
  }

  @Override
  public DeviceAnalysis fresh(String device) {
    return new DeviceAnalysis(device, settings);
  }

  @Override
  public byte[] save(DeviceAnalysis analysis) {
    return analysis.save();
  }

  @Override
  public DeviceAnalysis restore(String device, byte[] saved) {
    return DeviceAnalysis.restore(device, settings, saved);
  }

  @Override
  public void replay(DeviceAnalysis analysis, ConsumerRecord<String, byte[]> record) {
    try {
      analyse(analysis, record.value(), new Results(false));
    } catch (RuntimeException e) {
      LOG.debug("Offset {} is skipped again, as it was when live", record.offset(), e);
    }
  }

  private static void analyse(DeviceAnalysis analysis, byte[] value, Results results) {
    SampleBlock block = Topics.SAMPLES.serde().decode(value);
    analysis.accept(block, results);
  }

  /** Puts a pulse or an acknowledgement in its place in the stream that alerting reads. */
  private void passOn(Record<String, byte[]> record, Results results) {
    Object body = Topics.CONTROL.serde().decode(record.value()).getBody();
    if (body instanceof Pulse pulse) {
      pulses.add(
          new WaitingPulses.Waiting(pulse, record.timestamp(), SamplesMark.of(record.headers())));
    } else {
      results.add(Topics.OBSERVATIONS, SinkKey.of(record.key()), new Observation(body));
    }
  }

  private void publishDuePulses() {
    for (WaitingPulses.Waiting due; (due = pulses.takeDue(devices.lastOffset())) != null; ) {
      // An empty key would send every partition's pulses to the same one.
      SinkKey route = new SinkKey(Topics.NO_DEVICE, context.taskId().partition());
      byte[] value = Topics.OBSERVATIONS.serde().encode(new Observation(due.pulse()));
      publish(Topics.OBSERVATIONS, new Record<>(route, value, due.timestamp()));
    }
  }

  /**
   * One device's bad record must not stop the others. Kafka's own errors never pass through here.
   */
  private void guarded(Record<String, byte[]> record, Results results, Consumer<Results> step) {
    try {
      step.accept(results);
    } catch (RuntimeException e) {
      skipped.skip(context, record, e);
    }
  }

  private void publish(Topic<?> topic, Record<SinkKey, byte[]> record) {
    context.forward(record, topic.name());
    if (topic.equals(Topics.BEATS)) {
      beats.increment();
    }
  }

  /**
   * Pulses that were read before the samples which they vouch for, as happens when the two topics'
   * partitions have different brokers and one fails. Passed on then, they would make live devices
   * seem silent. They are not saved, since the next pulse says all that a lost one did.
   */
  private static final class WaitingPulses {
    /** Samples that have expired unread never come, and must not hold up later pulses for ever. */
    private static final long LONGEST_WAIT_MS = 30_000;

    /** A pulse with its record's timestamp and {@link SamplesMark}. */
    record Waiting(Pulse pulse, long timestamp, long mark) {}

    private final Queue<Waiting> queue = new ArrayDeque<>();

    void add(Waiting newest) {
      queue.add(newest);
      while (Math.abs(newest.timestamp() - queue.element().timestamp()) > LONGEST_WAIT_MS) {
        queue.remove();
      }
    }

    /** Takes the oldest pulse, if the samples up to an offset include all that it follows. */
    @Nullable Waiting takeDue(long analysedOffset) {
      Waiting oldest = queue.peek();
      return oldest != null && oldest.mark() <= analysedOffset ? queue.remove() : null;
    }
  }
}
