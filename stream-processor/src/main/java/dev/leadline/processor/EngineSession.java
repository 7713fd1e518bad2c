package dev.leadline.processor;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.Engine;
import dev.leadline.ecg.EngineListener;
import dev.leadline.ecg.EngineSettings;
import dev.leadline.ecg.Finding;
import dev.leadline.ecg.Measurement;
import dev.leadline.ecg.state.Snapshot;
import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.Analysis;
import dev.leadline.schemas.avro.Observation;
import dev.leadline.schemas.avro.SampleBlock;
import dev.leadline.service.Settings;
import dev.leadline.service.streams.SinkKey;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One engine on one wearer's part of one stream, and the records that its results become. */
final class EngineSession {
  private static final Logger LOG = LoggerFactory.getLogger(EngineSession.class);
  private static final String NO_PROFILE = "plain";

  /** While samples come, alerting hears of the device at least this often, findings or none. */
  private static final long LONGEST_QUIET_MS = 500;

  /** The evidence trace is sent at the latest when it has this many seconds. */
  private static final double LONGEST_TRACE_SECONDS = 2;

  private final String deviceId;
  private final String patientId;
  private final Engine engine;
  private final LeadBuffer trace;
  private RecordedClock clock;
  private long nextIndex;
  private long reportedAtMs;

  private EngineSession(String deviceId, String patientId, Engine engine, RecordedClock clock) {
    this.deviceId = deviceId;
    this.patientId = patientId;
    this.engine = engine;
    this.trace = LeadBuffer.forEvidence(engine.settings().montage().leads());
    this.clock = clock;
  }

  /** Throws {@link IllegalArgumentException} if the engine cannot take the block's stream. */
  static EngineSession start(String deviceId, String patientId, Block first, Settings settings) {
    SampleBlock record = first.record();
    EngineSettings engineSettings = engineSettings(deviceId, first, settings);
    return new EngineSession(
        deviceId, patientId, new Engine(engineSettings), RecordedClock.of(record));
  }

  /** A heart is better watched through its plain channels than not at all. */
  private static EngineSettings engineSettings(String deviceId, Block first, Settings settings) {
    double rateHz = first.record().getRateHz();
    try {
      return AnalysisSettings.engine(
          settings, rateHz, first.record().getProfile(), first.channelNames());
    } catch (IllegalArgumentException e) {
      EngineSettings plain =
          AnalysisSettings.engine(settings, rateHz, NO_PROFILE, first.channelNames());
      LOG.warn("Device {} is analysed with a lead per channel: {}", deviceId, e.getMessage());
      return plain;
    }
  }

  static EngineSession restore(String deviceId, String patientId, Snapshot snapshot) {
    Engine engine = Engine.restore(snapshot.blob(new byte[0]));
    RecordedClock clock =
        snapshot.one(RecordedClock.class, new RecordedClock("", "", 0, 0, 0, 0, 0));
    EngineSession session = new EngineSession(deviceId, patientId, engine, clock);
    session.state(snapshot);
    return session;
  }

  void save(Snapshot snapshot) {
    snapshot.blob(engine.save());
    snapshot.one(RecordedClock.class, clock);
    state(snapshot);
  }

  String streamId() {
    return clock.streamId();
  }

  long nextIndex() {
    return nextIndex;
  }

  void requireSameFormat(Block block) {
    if (block.record().getRateHz() != clock.rateHz()
        || block.microvolts().length != engine.settings().montage().channels().size()) {
      throw new IllegalArgumentException(
          "the block changes its stream's rate or channels, which needs a new stream id");
    }
  }

  void accept(Block block, Results results) {
    clock = RecordedClock.of(block.record());
    nextIndex = block.firstIndex() + block.count();
    Collector collector = new Collector(results);
    engine.deviceStatus(block.leadOffMask(), block.batteryPercent(), collector);
    engine.accept(block.firstIndex(), block.microvolts(), block.count(), collector);
    // A device that sends nothing but missing samples must come to count as silent.
    boolean overdue =
        clock.receivedAtMs() - reportedAtMs >= LONGEST_QUIET_MS
            || trace.seconds() >= LONGEST_TRACE_SECONDS;
    boolean report = reportedAtMs == 0 || (overdue && block.hasSignal());
    collector.publish(report, false);
  }

  byte[] baseline() {
    return engine.baseline();
  }

  /** Takes an earlier session's baseline, unless it is empty. */
  void adoptBaseline(byte[] baseline) {
    if (baseline.length > 0) {
      engine.adoptBaseline(baseline);
    }
  }

  boolean heartSeenRecently() {
    return engine.heartSeenRecently();
  }

  void expectHeart() {
    engine.expectHeart();
  }

  /** Returns when a sample was recorded, in milliseconds since 1970. */
  long recordedAtMs(long index) {
    return clock.at((double) index / clock.rateHz()).toEpochMilli();
  }

  void resetBaseline(Results results) {
    Collector collector = new Collector(results);
    engine.resetBaseline(collector);
    collector.publish(false, false);
  }

  void finish(Results results) {
    Collector collector = new Collector(results);
    engine.finish(collector);
    collector.publish(true, true);
  }

  private void state(Snapshot snapshot) {
    nextIndex = snapshot.of(nextIndex);
    reportedAtMs = snapshot.of(reportedAtMs);
    trace.state(snapshot);
  }

  /** Gathers what the engine gives for one block. */
  private final class Collector implements EngineListener {
    private final Results results;
    private final SinkKey route = SinkKey.of(deviceId);
    private final PublicRecords records = new PublicRecords(deviceId, patientId, clock);
    private final List<Finding> findings = new ArrayList<>();
    private final LeadBuffer filtered = LeadBuffer.forAll(engine.settings().montage().leads());

    Collector(Results results) {
      this.results = results;
    }

    @Override
    public void finding(Finding finding) {
      findings.add(finding);
      if (finding instanceof Beat beat) {
        results.add(Topics.BEATS, route, records.beat(beat));
      }
    }

    @Override
    public void measurement(Measurement measurement) {
      results.add(Topics.MEASUREMENTS, route, records.measurement(measurement));
    }

    @Override
    public void filtered(long firstValue, double rateHz, float[][] microvolts, int count) {
      trace.add(firstValue, rateHz, microvolts, count);
      if (results.wantsFiltered()) {
        filtered.add(firstValue, rateHz, microvolts, count);
      }
    }

    void publish(boolean evenWithoutFindings, boolean last) {
      filtered.drain(run -> results.add(Topics.FILTERED, route, records.filtered(run)));
      if (findings.isEmpty() && !evenWithoutFindings) {
        return;
      }
      Analysis analysis =
          new Analysis(
              clock.streamId(),
              clock.gatewayId(),
              clock.rateHz(),
              clock.trueRateHz(),
              nextIndex,
              clock.at((double) nextIndex / clock.rateHz()),
              clock.receivedAt(),
              ByteBuffer.wrap(Finding.encode(findings)),
              new ArrayList<>(),
              last);
      trace.drain(run -> analysis.getTraces().add(run.asTrace()));
      results.add(Topics.OBSERVATIONS, route, new Observation(analysis));
      reportedAtMs = clock.receivedAtMs();
    }
  }
}
