package dev.leadline.alerting;

import dev.leadline.ecg.Finding;
import dev.leadline.ecg.alerts.AlertType;
import dev.leadline.ecg.alerts.Episode;
import dev.leadline.ecg.alerts.Rules;
import dev.leadline.ecg.limits.Limits;
import dev.leadline.ecg.state.Snapshot;
import dev.leadline.schemas.avro.Acknowledgement;
import dev.leadline.schemas.avro.Analysis;
import dev.leadline.schemas.avro.Reassignment;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns one device's ordered stream into its alerts.
 *
 * <p>The rules run even while the wearer is on standby. Their episodes are then held back, and any
 * that still holds when watching resumes is raised from that moment.
 */
final class DeviceWatch {
  private static final int FORMAT_VERSION = 2;

  /**
   * The processor reports a sending device every 0.5 s and pulses come as often, so the alert is
   * raised 3 to 4 s after the last sample, plus its way through the pipeline.
   */
  private static final Duration SILENT_AFTER = Duration.ofMillis(3500);

  private final String deviceId;
  private final Limits defaults;
  private final AlertBook book = new AlertBook();
  private final List<Episode> holding = new ArrayList<>();
  private MonitoringPlan care = MonitoringPlan.UNASSIGNED;
  private String streamId = "";
  private String gatewayId = "";
  private long heardAtMs;
  private SignalClock clock = SignalClock.NONE;
  private RecentSignal signal = new RecentSignal();
  private @Nullable Rules rules;

  DeviceWatch(String deviceId, Limits defaults) {
    this.deviceId = deviceId;
    this.defaults = defaults;
  }

  static DeviceWatch restore(String deviceId, Limits defaults, byte[] saved) {
    DeviceWatch device = new DeviceWatch(deviceId, defaults);
    Snapshot.restore(saved, FORMAT_VERSION, device::state);
    return device;
  }

  byte[] save() {
    return Snapshot.save(FORMAT_VERSION, this::state);
  }

  AlertBook book() {
    return book;
  }

  /** Takes the body of an observation. */
  void accept(Object body, Instant now) {
    if (body instanceof Analysis analysis) {
      analyse(analysis, now);
    } else if (body instanceof Reassignment reassignment) {
      reassign(care.after(reassignment), now);
    } else if (body instanceof Acknowledgement acknowledgement) {
      book.acknowledge(acknowledgement);
    }
  }

  /** Tells a restarted task which gateway it should hear from for this device. */
  void introduceGateway(GatewayProgress gateways) {
    if (!gatewayId.isEmpty() && expectsSamples()) {
      gateways.expect(gatewayId, Instant.ofEpochMilli(heardAtMs));
    }
  }

  void checkSilence(GatewayProgress gateways, Instant now) {
    if (!expectsSamples()) {
      return;
    }
    Instant since = Instant.ofEpochMilli(Math.max(heardAtMs, care.watchedSinceMs()));
    Duration silence = gateways.silence(gatewayId, since);
    if (silence.compareTo(SILENT_AFTER) > 0) {
      book.raise(
          NewAlerts.byWallClock(
              AlertType.DEVICE_SILENT,
              subject(),
              since,
              now,
              "The device is sending no samples, so this heart is not being watched.",
              Map.of("silent_s", (double) silence.toMillis() / 1000),
              Map.of("silent_s", (double) SILENT_AFTER.toMillis() / 1000)));
    }
  }

  private boolean expectsSamples() {
    return care.watched()
        && Math.max(heardAtMs, care.watchedSinceMs()) > 0
        && !book.isActive(AlertType.DEVICE_SILENT);
  }

  private void analyse(Analysis analysis, Instant now) {
    List<Finding> findings = Finding.decode(bytes(analysis.getFindings()));
    if (!analysis.getStreamId().equals(streamId)) {
      stopRules(now);
    }
    streamId = analysis.getStreamId();
    gatewayId = analysis.getGatewayId();
    clock = SignalClock.of(analysis);
    analysis.getTraces().forEach(signal::add);
    // The record that closes a stream repeats an earlier time of receipt, and is no sign of life.
    if (analysis.getReceivedAt().toEpochMilli() > heardAtMs) {
      heardAtMs = analysis.getReceivedAt().toEpochMilli();
      book.clear(AlertType.DEVICE_SILENT, null, now);
      changeCare(care.afterSamplesAt(heardAtMs), now);
    }
    Rules running = rules == null ? new Rules(clock.rateHz(), care.limits(defaults)) : rules;
    rules = running;
    for (Finding finding : findings) {
      running.accept(finding, episode -> follow(episode, now));
    }
    if (analysis.getLast()) {
      running.finish(episode -> follow(episode, now));
      stopRules(now);
    }
  }

  private void follow(Episode episode, Instant now) {
    boolean known = holding.removeIf(other -> other.type() == episode.type());
    if (episode.active()) {
      holding.add(episode);
    }
    if (!care.watched()) {
      return;
    }
    if (!known) {
      raise(episode, now);
    }
    if (episode.active()) {
      book.update(episode, now);
    } else {
      book.clear(episode.type(), episode, clock.at(episode.clearedSeconds()));
    }
  }

  private void raise(Episode episode, Instant now) {
    book.raise(
        NewAlerts.forEpisode(
            episode, subject(), clock, now, signal.around(episode.onsetSeconds())));
  }

  private void reassign(MonitoringPlan next, Instant now) {
    if (!next.patientId().equals(care.patientId())) {
      stopRules(now);
      book.clear(AlertType.DEVICE_SILENT, null, now);
    }
    changeCare(next, now);
    if (rules != null) {
      rules.limits(care.limits(defaults));
    }
  }

  private void changeCare(MonitoringPlan next, Instant now) {
    boolean wasWatched = care.watched();
    care = next;
    if (wasWatched && !care.watched()) {
      holding.forEach(episode -> book.clear(episode.type(), null, now));
      book.clear(AlertType.DEVICE_SILENT, null, now);
    } else if (!wasWatched && care.watched()) {
      double resumed = clock.endSeconds();
      holding.forEach(
          held ->
              raise(
                  new Episode(held.type(), resumed, resumed, Double.NaN, held.evidence())
                      .atLeast(held.priority()),
                  now));
    }
  }

  /** Nothing is known of a condition once its stream or wearer has gone, so its alert ends. */
  private void stopRules(Instant now) {
    holding.forEach(episode -> book.clear(episode.type(), null, now));
    holding.clear();
    signal = new RecentSignal();
    rules = null;
  }

  private NewAlerts.Subject subject() {
    return new NewAlerts.Subject(deviceId, streamId, care.patientId());
  }

  private void state(Snapshot snapshot) {
    book.state(snapshot);
    snapshot.all(Episode.class, holding);
    care = snapshot.one(MonitoringPlan.class, care);
    streamId = snapshot.of(streamId);
    gatewayId = snapshot.of(gatewayId);
    heardAtMs = snapshot.of(heardAtMs);
    clock = snapshot.one(SignalClock.class, clock);
    signal.state(snapshot);
    if (snapshot.of(rules != null)) {
      rules = rules == null ? new Rules(clock.rateHz(), care.limits(defaults)) : rules;
      rules.state(snapshot);
    }
  }

  private static byte[] bytes(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.remaining()];
    buffer.duplicate().get(bytes);
    return bytes;
  }
}
