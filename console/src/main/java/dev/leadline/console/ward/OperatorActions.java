package dev.leadline.console.ward;

import dev.leadline.console.ward.Refusal.Kind;
import dev.leadline.ecg.limits.Limits;
import dev.leadline.schemas.Cluster;
import dev.leadline.schemas.Topic;
import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.Acknowledgement;
import dev.leadline.schemas.avro.AlertRecord;
import dev.leadline.schemas.avro.Assignment;
import dev.leadline.schemas.avro.CareState;
import dev.leadline.schemas.avro.Control;
import dev.leadline.schemas.avro.Stay;
import dev.leadline.schemas.avro.SurveyRecord;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/**
 * What operators change. Each method waits until Kafka has the change, or throws a {@link Refusal}.
 * Call them from one thread at a time, since each builds on the state that the last one left.
 */
public final class OperatorActions implements AutoCloseable {
  private static final int LONGEST_WAIT_MS = 5_000;
  private static final int MOST_STAYS = 30;

  /** What a patient is called and where they are. */
  public record Details(String name, String ward, String bed) {}

  private final Ward ward;
  private final Limits defaults;
  private final InstantSource clock;
  private final KafkaProducer<String, byte[]> producer;

  public OperatorActions(Cluster cluster, Ward ward, Limits defaults, InstantSource clock) {
    this.ward = ward;
    this.defaults = defaults;
    this.clock = clock;
    this.producer =
        cluster.producer(
            Map.of(
                ProducerConfig.LINGER_MS_CONFIG, 0,
                ProducerConfig.MAX_BLOCK_MS_CONFIG, LONGEST_WAIT_MS,
                ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, LONGEST_WAIT_MS,
                ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, LONGEST_WAIT_MS));
  }

  /** Returns the limits that hold where a patient has none of their own. */
  public Limits defaults() {
    return defaults;
  }

  /** Admits a patient to a free device, which need not have connected yet. */
  public void admit(String deviceId, String patientId, Details details) {
    requireFree(deviceId);
    MonitoredDevice worn = ward.deviceOf(patientId);
    if (worn != null) {
      throw Kind.CONFLICT.because(
          "That patient is already admitted to " + worn.id() + ". Move them instead.");
    }
    write(describe(fresh(deviceId).setPatientId(patientId), details));
  }

  /** Changes the wearer's details and whether they are on standby. */
  public void update(MonitoredDevice device, Details details, boolean standby) {
    write(
        describe(changed(device), details)
            .setState(standby ? CareState.STANDBY : CareState.MONITORED));
  }

  /** Moves a patient, with their details, limits and history, to a free device. */
  public void move(MonitoredDevice from, String toDeviceId) {
    if (from.patientId() == null) {
      throw Kind.CONFLICT.because(
          "Nobody is admitted to " + from.id() + ", so there is nobody to move.");
    }
    requireFree(toDeviceId);
    Instant now = clock.instant();
    List<Stay> stays = new ArrayList<>(from.assignment().getEarlier());
    stays.add(new Stay(from.id(), from.since(), now));
    List<Stay> kept = stays.subList(Math.max(0, stays.size() - MOST_STAYS), stays.size());
    // In this order, a failure half-way leaves the patient on two devices and not on none.
    write(
        Assignment.newBuilder(from.assignment())
            .setDeviceId(toDeviceId)
            .setSince(now)
            .setEarlier(kept));
    discharge(from);
  }

  public void discharge(MonitoredDevice device) {
    write(fresh(device.id()).setState(CareState.DISCHARGED));
  }

  /** Replaces the wearer's own limits. Those left out go back to the defaults. */
  public void limit(MonitoredDevice device, Map<String, Double> limits) {
    try {
      Limits checked = defaults.with(limits);
      Map<String, Double> own = new TreeMap<>(checked.asMap());
      own.entrySet().removeAll(defaults.asMap().entrySet());
      write(changed(device).setLimits(own));
    } catch (IllegalArgumentException e) {
      throw Kind.INVALID.because("The limits are refused: " + e.getMessage() + ".");
    }
  }

  /** Has the baseline of ELECTRODE_SHIFT learnt afresh. */
  public void resetBaseline(MonitoredDevice device) {
    write(Assignment.newBuilder(device.assignment()).setBaselineResetAt(clock.instant()));
  }

  /** Stores a survey, or deletes it if it is null. Any thread may call this. */
  public void survey(String id, @Nullable SurveyRecord survey) {
    send(Topics.SURVEYS, id, survey);
  }

  /** Asks alerting to record an acknowledgement. The outcome comes back as a revision. */
  public void acknowledge(AlertRecord alert, String by, String note) {
    Acknowledgement seen = new Acknowledgement(alert.getId(), by, note, clock.instant());
    send(Topics.CONTROL, alert.getDeviceId(), new Control(seen));
  }

  private void requireFree(String deviceId) {
    MonitoredDevice device = ward.device(deviceId);
    if (device != null && device.patientId() != null) {
      throw Kind.CONFLICT.because(
          "A patient is admitted to " + deviceId + ". Discharge them, or choose another device.");
    }
  }

  /** Writing a discharge again would turn the device's alerts off for another minute. */
  private static Assignment.Builder changed(MonitoredDevice device) {
    Assignment.Builder next = Assignment.newBuilder(device.assignment());
    return next.getState() == CareState.DISCHARGED ? next.setState(CareState.MONITORED) : next;
  }

  private Assignment.Builder fresh(String deviceId) {
    return Assignment.newBuilder().setDeviceId(deviceId).setSince(clock.instant());
  }

  private static Assignment.Builder describe(Assignment.Builder assignment, Details details) {
    return assignment.setName(details.name()).setWard(details.ward()).setBed(details.bed());
  }

  private void write(Assignment.Builder next) {
    Assignment assignment = next.setAt(clock.instant()).build();
    ward.assign(assignment, send(Topics.ASSIGNMENTS, assignment.getDeviceId(), assignment));
  }

  private <V extends SpecificRecordBase> long send(Topic<V> topic, String key, @Nullable V value) {
    try {
      byte[] bytes = value == null ? null : topic.serde().encode(value);
      return producer.send(new ProducerRecord<>(topic.name(), key, bytes)).get().offset();
    } catch (ExecutionException | KafkaException e) {
      throw Kind.UNAVAILABLE.because(
          "Kafka did not confirm the change. Check whether it shows, and try again.");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Kind.UNAVAILABLE.because("The console is stopping. Try again when it is back.");
    }
  }

  @Override
  public void close() {
    producer.close(Duration.ofSeconds(1));
  }
}
