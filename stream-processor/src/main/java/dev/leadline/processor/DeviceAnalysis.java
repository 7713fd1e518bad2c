package dev.leadline.processor;

import dev.leadline.ecg.state.Snapshot;
import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.Assignment;
import dev.leadline.schemas.avro.Observation;
import dev.leadline.schemas.avro.Reassignment;
import dev.leadline.schemas.avro.SampleBlock;
import dev.leadline.service.Settings;
import dev.leadline.service.streams.SinkKey;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One device over its whole life: it starts a {@link EngineSession} for each stream and each
 * wearer, and sees that no sample is analysed twice.
 */
final class DeviceAnalysis {
  private static final int FORMAT_VERSION = 2;
  private static final int REMEMBERED_STREAMS = 4;

  /**
   * A heart that was there at the end of one stream is expected in another that starts this soon.
   */
  private static final long HEART_EXPECTED_MS = 120_000;

  private static final long NEVER = 0;

  /** How far a stream had come when its session ended, since a device may send it again. */
  private record Ended(String streamId, long nextIndex) {}

  private final String deviceId;
  private final Settings settings;
  private final List<Ended> ended = new ArrayList<>();

  /** Empty if nobody is admitted. */
  private String patientId = "";

  /** The admitted wearer's baseline, from their last stream; empty if there is none. */
  private byte[] baseline = new byte[0];

  private long baselineResetAtMs;

  /** The end of the last stream that ended with the admitted wearer's heart in sight. */
  private long heartSeenAtMs = NEVER;

  private @Nullable EngineSession session;

  DeviceAnalysis(String deviceId, Settings settings) {
    this.deviceId = deviceId;
    this.settings = settings;
  }

  static DeviceAnalysis restore(String deviceId, Settings settings, byte[] saved) {
    DeviceAnalysis analysis = new DeviceAnalysis(deviceId, settings);
    Snapshot.restore(saved, FORMAT_VERSION, analysis::state);
    return analysis;
  }

  byte[] save() {
    return Snapshot.save(FORMAT_VERSION, this::state);
  }

  /**
   * Analyses a block.
   *
   * @throws IllegalArgumentException with nothing changed, if the block makes no sense
   */
  void accept(SampleBlock record, Results results) {
    boolean continues = session != null && session.streamId().equals(record.getStreamId());
    Block block = Block.of(record, nextIndex(record.getStreamId()));
    if (block.count() == 0 && !(continues && record.getLast())) {
      return;
    }
    if (session == null || !continues) {
      EngineSession next = EngineSession.start(deviceId, patientId, block, settings);
      endSession(results);
      next.adoptBaseline(baseline);
      long sinceHeartMs = next.recordedAtMs(block.firstIndex()) - heartSeenAtMs;
      if (heartSeenAtMs != NEVER && Math.abs(sinceHeartMs) <= HEART_EXPECTED_MS) {
        next.expectHeart();
      }
      session = next;
      results.noteEngineStarted();
    }
    EngineSession current = session;
    current.requireSameFormat(block);
    // An engine that throws is in no state to go on, so the next block starts a new one.
    session = null;
    current.accept(block, results);
    session = current;
    if (record.getLast()) {
      endSession(results);
    }
  }

  /** Records an assignment at the device's next sample. A new wearer gets a new engine. */
  void assign(Assignment assignment, Results results) {
    long fromIndex = session == null ? -1 : session.nextIndex();
    String wearer = Objects.requireNonNullElse(assignment.getPatientId(), "");
    if (!wearer.equals(patientId)) {
      patientId = wearer;
      endSession(results);
      baseline = new byte[0];
      heartSeenAtMs = NEVER;
    }
    boolean reset = resetBaseline(assignment.getBaselineResetAt(), results);
    Reassignment change =
        new Reassignment(
            assignment.getPatientId(),
            assignment.getState(),
            assignment.getLimits(),
            fromIndex,
            assignment.getAt(),
            reset);
    results.add(Topics.OBSERVATIONS, SinkKey.of(deviceId), new Observation(change));
  }

  /** Every later assignment repeats the time of a reset, so only a new time is an order. */
  private boolean resetBaseline(@Nullable Instant at, Results results) {
    if (at == null || at.toEpochMilli() == baselineResetAtMs) {
      return false;
    }
    baselineResetAtMs = at.toEpochMilli();
    baseline = new byte[0];
    if (session != null) {
      session.resetBaseline(results);
    }
    return true;
  }

  private long nextIndex(String streamId) {
    if (session != null && session.streamId().equals(streamId)) {
      return session.nextIndex();
    }
    return ended.stream()
        .filter(stream -> stream.streamId().equals(streamId))
        .mapToLong(Ended::nextIndex)
        .max()
        .orElse(0);
  }

  private void endSession(Results results) {
    EngineSession last = session;
    if (last == null) {
      return;
    }
    session = null;
    ended.add(new Ended(last.streamId(), last.nextIndex()));
    if (ended.size() > REMEMBERED_STREAMS) {
      ended.remove(0);
    }
    // With nobody admitted, the next stream may be anyone's.
    baseline = patientId.isEmpty() ? new byte[0] : last.baseline();
    if (!patientId.isEmpty() && last.heartSeenRecently()) {
      heartSeenAtMs = last.recordedAtMs(last.nextIndex());
    }
    last.finish(results);
  }

  private void state(Snapshot snapshot) {
    patientId = snapshot.of(patientId);
    snapshot.all(Ended.class, ended);
    baseline = snapshot.blob(baseline);
    baselineResetAtMs = snapshot.of(baselineResetAtMs);
    if (snapshot.version() > 1) {
      heartSeenAtMs = snapshot.of(heartSeenAtMs);
    }
    if (!snapshot.of(session != null)) {
      return;
    }
    if (session == null) {
      session = EngineSession.restore(deviceId, patientId, snapshot);
    } else {
      session.save(snapshot);
    }
  }
}
