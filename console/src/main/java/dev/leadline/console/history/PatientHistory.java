package dev.leadline.console.history;

import dev.leadline.console.live.FilteredStream.LeadChoice;
import dev.leadline.console.live.Waveform;
import dev.leadline.console.ward.AlertIndex;
import dev.leadline.console.ward.MonitoredDevice;
import dev.leadline.console.ward.RecordDecoder;
import dev.leadline.schemas.Cluster;
import dev.leadline.schemas.Partitions;
import dev.leadline.schemas.Topic;
import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.AlertRecord;
import dev.leadline.schemas.avro.BeatRecord;
import dev.leadline.schemas.avro.LeadTrace;
import dev.leadline.schemas.avro.MeasurementRecord;
import dev.leadline.schemas.avro.SampleBlock;
import dev.leadline.schemas.avro.Strip;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads a wearer's past from Kafka, on each device that they have worn, and nothing of those
 * devices' other wearers. Every method waits for the broker. Any thread may call them; each
 * concurrent caller costs a consumer.
 */
public final class PatientHistory implements AutoCloseable {
  /** The high-pass filter settles in this time, and it is longer than a block. */
  private static final Duration WARM_UP = Duration.ofSeconds(4);

  /** How far back an averaged frame still describes the wearer. */
  private static final Duration FRAME_AGE = Duration.ofMinutes(3);

  /** Past this many records in its partition, a trend takes one measurement for each step. */
  private static final long LONGEST_FULL_READ = 150_000;

  private static final long MEASUREMENT_SECONDS = 5;
  private static final double NANOS_PER_SECOND = 1e9;

  private static final Map<String, Object> SEEKING =
      Map.of(
          ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 5,
          ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, 128 * 1024,
          ConsumerConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, 5_000);

  private final Cluster cluster;
  private final LeadChoice choice;
  private final Queue<KafkaConsumer<String, byte[]>> idle = new ConcurrentLinkedQueue<>();
  private volatile boolean closed;

  public PatientHistory(Cluster cluster, LeadChoice choice) {
    this.choice = choice;
    this.cluster = cluster;
  }

  /** Returns a time at or before that of the wearer's oldest retained sample; null if none is. */
  public @Nullable Instant earliest(MonitoredDevice device) {
    return WearInterval.all(device).stream()
        .map(
            worn ->
                with(Topics.SAMPLES, worn, l -> l.timeAt(l.begin(), SampleBlock::getFirstSampleAt)))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /** Returns so many seconds of all leads, with their beats. */
  public EcgStrip ecg(MonitoredDevice device, Instant from, double seconds) {
    Instant to = plus(from, seconds);
    EcgStrip.Builder strip = new EcgStrip.Builder(from, seconds, choice);
    each(
        Topics.SAMPLES,
        WearInterval.between(device, from, to),
        log ->
            log.readBetween(
                from.minus(WARM_UP), to.plusSeconds(1), SampleBlock::getFirstSampleAt, strip::add));
    beats(device, from, to).forEach(strip::add);
    return strip.build();
  }

  /**
   * Passes on the wearer's blocks that were received from a time on, until {@code more} says no.
   */
  public void blocks(MonitoredDevice device, Instant from, Predicate<SampleBlock> more) {
    Instant since = from.isAfter(device.since()) ? from : device.since();
    with(
        Topics.SAMPLES,
        device.id(),
        since,
        null,
        log -> {
          log.read(log.begin(), log.end(), more);
          return log;
        });
  }

  /** Returns each key's latest value on a small, compacted topic. */
  public <V extends SpecificRecordBase> Map<String, V> table(Topic<V> topic) {
    return borrow(
        consumer -> {
          Map<String, V> latest = new HashMap<>();
          Partitions.readToEnd(
              consumer,
              consumer.beginningOffsets(Partitions.of(consumer, topic)),
              record ->
                  latest.compute(
                      record.key(), (key, before) -> RecordDecoder.decode(topic, record)));
          return latest;
        });
  }

  /** Returns the measurements between two times, in at most about {@code points} steps. */
  public Trend trend(MonitoredDevice device, Instant from, Instant to, int points) {
    long perStep = Duration.between(from, to).toSeconds() / points;
    long stepSeconds = Math.max(1, (perStep + MEASUREMENT_SECONDS - 1) / MEASUREMENT_SECONDS);
    Trend.Builder trend = new Trend.Builder(from, to, stepSeconds * MEASUREMENT_SECONDS);
    each(
        Topics.MEASUREMENTS,
        WearInterval.between(device, from, to),
        log -> {
          long first = log.find(from, MeasurementRecord::getAt);
          long span = log.end() - first;
          int pieces = span > LONGEST_FULL_READ ? points : 1;
          for (int piece = 0; piece < pieces; piece++) {
            log.read(
                first + span * piece / pieces,
                first + span * (piece + 1) / pieces,
                measurement -> {
                  if (Objects.equals(measurement.getPatientId(), device.patientId())) {
                    trend.add(measurement);
                  }
                  return pieces == 1;
                });
          }
        });
    return trend.build();
  }

  /** Returns the last measurement up to a time that carries averaged frames, if it is recent. */
  public @Nullable MeasurementRecord framed(MonitoredDevice device, Instant upTo) {
    AtomicReference<MeasurementRecord> last = new AtomicReference<>();
    each(
        Topics.MEASUREMENTS,
        WearInterval.between(device, upTo.minus(FRAME_AGE), upTo),
        log ->
            log.readBetween(
                upTo.minus(FRAME_AGE),
                upTo,
                MeasurementRecord::getAt,
                measurement -> {
                  if (Objects.equals(measurement.getPatientId(), device.patientId())
                      && measurement.getLeads().stream().anyMatch(l -> l.getFrame() != null)) {
                    last.set(measurement);
                  }
                }));
    return last.get();
  }

  /** Returns the latest revision of each of the wearer's alerts, in no order. */
  public List<AlertRecord> alerts(MonitoredDevice device) {
    Map<String, AlertRecord> latest = new HashMap<>();
    // An alert may be acknowledged or end after its patient has been moved.
    List<WearInterval> openEnded =
        WearInterval.all(device).stream()
            .map(worn -> new WearInterval(worn.deviceId(), worn.since(), null))
            .toList();
    each(
        Topics.ALERTS,
        openEnded,
        log ->
            log.read(
                log.begin(),
                log.end(),
                alert -> {
                  alert.setStrip(null);
                  latest.put(alert.getId(), alert);
                  return true;
                }));
    return latest.values().stream().filter(device::owns).toList();
  }

  /**
   * Returns the strip that an alert was raised with, and its beats; null if there is none.
   *
   * @param raisedOffset where the alert's first record is, or {@link AlertIndex#UNSEEN} to search
   */
  public @Nullable EcgStrip evidence(String deviceId, String alertId, long raisedOffset) {
    AtomicReference<AlertRecord> found = new AtomicReference<>();
    with(
        Topics.ALERTS,
        deviceId,
        Instant.EPOCH,
        null,
        log -> {
          log.read(
              Math.max(log.begin(), raisedOffset),
              log.end(),
              alert -> !alert.getId().equals(alertId) || !found.compareAndSet(null, alert));
          return found;
        });
    AlertRecord alert = found.get();
    return alert == null || alert.getStrip() == null ? null : evidence(alert, alert.getStrip());
  }

  private EcgStrip evidence(AlertRecord alert, Strip strip) {
    double onset = Objects.requireNonNullElse(alert.getOnsetSeconds(), strip.getStartSeconds());
    Instant from = plus(alert.getOnsetAt(), strip.getStartSeconds() - onset);
    List<Waveform.Lead> leads = new ArrayList<>();
    double seconds = 0;
    for (LeadTrace lead : strip.getLeads()) {
      float[] microvolts = new float[lead.getMicrovolts().size()];
      for (int i = 0; i < microvolts.length; i++) {
        microvolts[i] = lead.getMicrovolts().get(i);
      }
      leads.add(Waveform.Lead.of(lead.getLead(), microvolts));
      seconds = microvolts.length / strip.getRateHz();
    }
    List<Waveform.Mark> marks = new ArrayList<>();
    for (BeatRecord beat :
        beats(MonitoredDevice.unheard(alert.getDeviceId()), from, plus(from, seconds))) {
      double at = beat.getSeconds() - strip.getStartSeconds();
      if (beat.getStreamId().equals(alert.getStreamId()) && at >= 0 && at < seconds) {
        marks.add(mark(beat, at));
      }
    }
    return new EcgStrip(from, seconds, strip.getRateHz(), leads, marks);
  }

  static Waveform.Mark mark(BeatRecord beat, double seconds) {
    return new Waveform.Mark(
        seconds, beat.getLabel().name(), beat.getRrMs(), beat.getHeartRateBpm());
  }

  private List<BeatRecord> beats(MonitoredDevice device, Instant from, Instant to) {
    List<BeatRecord> beats = new ArrayList<>();
    each(
        Topics.BEATS,
        WearInterval.between(device, from, to),
        log ->
            log.readBetween(
                from.minusSeconds(1), to.plusSeconds(1), BeatRecord::getAt, beats::add));
    return beats;
  }

  private static Instant plus(Instant time, double seconds) {
    return time.plusNanos(Math.round(seconds * NANOS_PER_SECOND));
  }

  private <V extends SpecificRecordBase, R extends @Nullable Object> R with(
      Topic<V> topic, WearInterval worn, Function<DeviceLog<V>, R> read) {
    return with(topic, worn.deviceId(), worn.since(), worn.until(), read);
  }

  private <V extends SpecificRecordBase> void each(
      Topic<V> topic, List<WearInterval> intervals, Consumer<DeviceLog<V>> read) {
    for (WearInterval worn : intervals) {
      with(
          topic,
          worn,
          log -> {
            read.accept(log);
            return log;
          });
    }
  }

  private <V extends SpecificRecordBase, R extends @Nullable Object> R with(
      Topic<V> topic,
      String deviceId,
      Instant since,
      @Nullable Instant until,
      Function<DeviceLog<V>, R> read) {
    return borrow(consumer -> read.apply(new DeviceLog<>(consumer, topic, deviceId, since, until)));
  }

  private <R extends @Nullable Object> R borrow(Function<KafkaConsumer<String, byte[]>, R> read) {
    KafkaConsumer<String, byte[]> consumer =
        Objects.requireNonNullElseGet(idle.poll(), () -> cluster.consumer(SEEKING));
    try {
      return read.apply(consumer);
    } finally {
      idle.add(consumer);
      if (closed) {
        close();
      }
    }
  }

  @Override
  public void close() {
    closed = true;
    for (var consumer = idle.poll(); consumer != null; consumer = idle.poll()) {
      consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
  }
}
