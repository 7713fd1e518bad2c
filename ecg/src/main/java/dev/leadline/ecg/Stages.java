package dev.leadline.ecg;

import dev.leadline.ecg.filter.FrontEnd;
import dev.leadline.ecg.filter.GridValue;
import dev.leadline.ecg.filter.History;
import dev.leadline.ecg.qrs.BeatDetector;
import dev.leadline.ecg.qrs.BeatModel;
import dev.leadline.ecg.qrs.LeadlineDetector;
import dev.leadline.ecg.qrs.PanTompkins;
import dev.leadline.ecg.quality.QualityMeter;
import dev.leadline.ecg.rhythm.RhythmAnalyzer;
import dev.leadline.ecg.shift.ShiftWatch;
import dev.leadline.ecg.state.Snapshot;
import dev.leadline.ecg.wavelet.WfeesChain;
import java.util.List;
import java.util.function.Consumer;

/** Passes each value through the engine's stages, and keeps the clock of seconds. */
final class Stages implements FrontEnd.Sink, BeatDetector.Sink {
  private static final int MEASUREMENT_SECONDS = 5;
  private static final double HISTORY_SECONDS = 4.2;
  private static final EngineListener NOBODY = finding -> {};

  private final double sampleRateHz;
  private final double rateHz;
  private final FrontEnd frontEnd;
  private final FilteredBlock block;
  private final History filtered;
  private final History wide;
  private final BeatDetector detector;
  private final QualityMeter quality;
  private final HeartRate heartRate = new HeartRate();
  private final Measurer measurer;
  private final RhythmAnalyzer rhythm;
  private final ShiftWatch shift;
  private final Consumer<Finding> emit = this::emit;
  private EngineListener out = NOBODY;
  private int batteryPercent = -1;

  /** The second that is being filled ends here, in seconds and on the filtered grid. */
  private long endSecond;

  private long endPosition = Long.MIN_VALUE;

  Stages(EngineSettings settings) {
    sampleRateHz = settings.rateHz();
    frontEnd = new FrontEnd(settings);
    rateHz = frontEnd.rateHz();
    Montage montage = settings.montage();
    block = new FilteredBlock(rateHz, montage.leads().size());
    filtered = new History(frontEnd.derivation(), (int) (HISTORY_SECONDS * rateHz));
    wide =
        new History(
            frontEnd.derivation(), Math.max(WfeesChain.WINDOW, (int) (HISTORY_SECONDS * rateHz)));
    detector = detectorFor(settings, frontEnd);
    quality = new QualityMeter(frontEnd, filtered, wide);
    measurer = new Measurer(montage, frontEnd, filtered, wide, quality);
    rhythm = new RhythmAnalyzer(rateHz, montage);
    shift = new ShiftWatch(rateHz, frontEnd.delaySeconds(), filtered, montage.leads());
  }

  void accept(long firstIndex, double[][] microvolts, int count, EngineListener listener) {
    out = listener;
    frontEnd.accept(firstIndex, microvolts, count, this);
    block.flush(out);
    out = NOBODY;
  }

  void deviceStatus(int leadOffChannelMask, int percent, EngineListener listener) {
    frontEnd.leadOff(leadOffChannelMask);
    if (percent >= 0 && percent != batteryPercent) {
      batteryPercent = percent;
      listener.finding(new Battery(frontEnd.seenIndex(), Math.min(100, percent)));
    }
  }

  void finish(EngineListener listener) {
    out = listener;
    frontEnd.finish(this);
    detector.flush(this);
    if (quality.pending()) {
      report(new Quality(frontEnd.seenIndex(), filtered.end() / rateHz, grades()));
    }
    rhythm.finish(frontEnd.seenIndex(), emit);
    measure(frontEnd.nextIndex() / sampleRateHz, true);
    out = NOBODY;
  }

  ShiftWatch shift() {
    return shift;
  }

  void resetBaseline(EngineListener listener) {
    shift.reset(frontEnd.seenIndex(), frontEnd.seenIndex() / sampleRateHz, listener::finding);
  }

  long nextIndex() {
    return frontEnd.nextIndex();
  }

  @Override
  public void value(GridValue value) {
    long position = value.position();
    if (position >= endPosition) {
      endSecond = (long) Math.floor(position / rateHz) + 1;
      endPosition = Math.max(position + 1, (long) Math.ceil(endSecond * rateHz));
    }
    block.add(value, out);
    filtered.add(position, value.filtered);
    wide.add(position, value.wide);
    if (value.blind()) {
      heartRate.blind(position / rateHz, (position + 1) / rateHz);
    }
    quality.value(value);
    rhythm.values(frontEnd.seenIndex(), position, value.leads, emit);
    detector.value(value, this);
    if (position + 1 == endPosition) {
      closeSecond();
    }
  }

  @Override
  public void gap(long startIndex, long endIndex, boolean bridged) {
    double endSeconds = endIndex / sampleRateHz;
    if (!bridged) {
      detector.flush(this);
      measurer.catchUp();
      if (quality.pending() && (endSeconds + 1 / rateHz) * rateHz >= endPosition) {
        closeSecond();
      }
    }
    heartRate.blind(startIndex / sampleRateHz, endSeconds);
    report(new Gap(frontEnd.seenIndex(), startIndex / sampleRateHz, endSeconds));
  }

  @Override
  public void beat(double seconds, Beat.Label label, double confidence) {
    double rrSeconds = heartRate.beat(seconds);
    Beat beat =
        new Beat(
            frontEnd.seenIndex(), seconds, label, confidence, rrSeconds, heartRate.bpm(seconds));
    quality.beat(Math.round((seconds + frontEnd.delaySeconds()) * rateHz));
    measurer.beat(beat);
    shift.beat(beat);
    report(beat);
  }

  void state(Snapshot snapshot) {
    frontEnd.state(snapshot);
    filtered.state(snapshot);
    wide.state(snapshot);
    detector.state(snapshot);
    quality.state(snapshot);
    heartRate.state(snapshot);
    measurer.state(snapshot);
    rhythm.state(snapshot);
    shift.state(snapshot);
    batteryPercent = snapshot.of(batteryPercent);
    endSecond = snapshot.of(endSecond);
    endPosition = snapshot.of(endPosition);
  }

  private static BeatDetector detectorFor(EngineSettings settings, FrontEnd frontEnd) {
    int lead = Math.max(0, settings.montage().referenceLead());
    int signals = frontEnd.derivation().signals();
    return switch (settings.detector()) {
      case LEADLINE ->
          new LeadlineDetector(frontEnd.rateHz(), signals, BeatModel.builtIn().newJudge());
      case PAN_TOMPKINS -> new PanTompkins(frontEnd.rateHz(), lead, frontEnd.delaySeconds());
    };
  }

  private void closeSecond() {
    report(new Quality(frontEnd.seenIndex(), (double) endSecond, grades()));
    measurer.catchUp();
    shift.second(frontEnd.seenIndex(), (double) endSecond, emit);
    if (endSecond % MEASUREMENT_SECONDS == 0) {
      measure((double) endSecond, false);
    }
  }

  private List<Quality.Lead> grades() {
    return quality.grade(detector.clarity());
  }

  private void measure(double endSeconds, boolean last) {
    block.flush(out);
    out.measurement(
        measurer.measure(
            endSeconds,
            heartRate.bpm(endSeconds),
            rhythm.rhythm(),
            rhythm.afBurdenPercent(),
            last));
  }

  private void report(Finding finding) {
    emit(finding);
    rhythm.finding(finding, emit);
  }

  private void emit(Finding finding) {
    block.flush(out);
    out.finding(finding);
  }
}
