package dev.leadline.ecg;

import dev.leadline.ecg.filter.FrontEnd;
import dev.leadline.ecg.filter.GridBlock;
import dev.leadline.ecg.filter.History;
import dev.leadline.ecg.qrs.BeatDetector;
import dev.leadline.ecg.qrs.Judge;
import dev.leadline.ecg.qrs.LeadlineDetector;
import dev.leadline.ecg.qrs.PanTompkins;
import dev.leadline.ecg.quality.QualityMeter;
import dev.leadline.ecg.rhythm.Models;
import dev.leadline.ecg.rhythm.RhythmAnalyzer;
import dev.leadline.ecg.shift.ShiftWatch;
import dev.leadline.ecg.state.Snapshot;
import dev.leadline.ecg.wavelet.WfeesChain;
import java.util.List;
import java.util.function.Consumer;

/**
 * Passes blocks of values through the engine's stages, and keeps the clock of seconds.
 *
 * <p>The detector goes first. At each beat the other stages catch up to the value that decided it,
 * and no further, so the results are those of taking one value at a time.
 */
final class Stages implements FrontEnd.Sink, BeatDetector.Sink {
  private static final int MEASUREMENT_SECONDS = 5;
  private static final double HISTORY_SECONDS = 4.2;
  private static final EngineListener NOBODY = finding -> {};

  private final double sampleRateHz;
  private final double rateHz;
  private final FrontEnd frontEnd;
  private final GridBlock block;
  private final float[][] unsent;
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

  /** How many of the block's values all stages have had, and the listener. Zero between blocks. */
  private int taken;

  private int sent;

  /** The second that is being filled ends here, in seconds and on the filtered grid. */
  private long endSecond;

  private long endPosition = Long.MIN_VALUE;

  Stages(EngineSettings settings, Judge judge, Models models) {
    sampleRateHz = settings.rateHz();
    frontEnd = new FrontEnd(settings);
    rateHz = frontEnd.rateHz();
    Montage montage = settings.montage();
    block = frontEnd.block();
    unsent = new float[montage.leads().size()][GridBlock.CAPACITY];
    filtered = new History(frontEnd.derivation(), (int) (HISTORY_SECONDS * rateHz));
    wide =
        new History(
            frontEnd.derivation(), Math.max(WfeesChain.WINDOW, (int) (HISTORY_SECONDS * rateHz)));
    detector = detectorFor(settings, judge);
    quality = new QualityMeter(frontEnd, filtered, wide);
    measurer = new Measurer(montage, frontEnd, filtered, wide, quality);
    rhythm = new RhythmAnalyzer(rateHz, montage.leads().size(), models);
    shift = new ShiftWatch(rateHz, frontEnd.delaySeconds(), filtered, montage.leads());
  }

  void accept(long firstIndex, double[][] microvolts, int count, EngineListener listener) {
    out = listener;
    frontEnd.accept(firstIndex, microvolts, count, this);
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

  RhythmAnalyzer rhythm() {
    return rhythm;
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
  public void values(GridBlock block) {
    while (taken < block.count()) {
      long position = block.position(taken);
      if (position >= endPosition) {
        endSecond = (long) Math.floor(position / rateHz) + 1;
        endPosition = Math.max(position + 1, (long) Math.ceil(endSecond * rateHz));
      }
      int to = (int) Math.min(block.count(), endPosition - block.position(0));
      detector.values(block, taken, to, this);
      catchUp(to);
      if (block.position(to) == endPosition) {
        closeSecond();
      }
    }
    send();
    taken = 0;
    sent = 0;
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
    catchUpWithDetector();
    double rrSeconds = heartRate.beat(seconds);
    Beat beat =
        new Beat(seenIndex(), seconds, label, confidence, rrSeconds, heartRate.bpm(seconds));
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

  private BeatDetector detectorFor(EngineSettings settings, Judge judge) {
    int lead = Math.max(0, settings.montage().referenceLead());
    int signals = frontEnd.derivation().signals();
    return switch (settings.detector()) {
      case LEADLINE -> new LeadlineDetector(frontEnd.rateHz(), signals, judge, this::secondOpinion);
      case PAN_TOMPKINS -> new PanTompkins(frontEnd.rateHz(), lead, frontEnd.delaySeconds());
    };
  }

  private boolean secondOpinion(double seconds, float[] logOdds) {
    catchUpWithDetector();
    return rhythm.describePeak(seconds, logOdds);
  }

  private void catchUpWithDetector() {
    if (block.count() > 0) {
      catchUp((int) (detector.position() + 1 - block.position(0)));
    }
  }

  /** Gives the stages after the detector the block's values before this one. */
  private void catchUp(int to) {
    int from = taken;
    if (from == to) {
      return;
    }
    filtered.add(block.position(from), block.filtered, from, to);
    wide.add(block.position(from), block.wide, from, to);
    quality.values(block, from, to);
    for (int i = from; block.anyBlind() && i < to; i++) {
      if (block.blind(i)) {
        heartRate.blind(block.position(i) / rateHz, (block.position(i) + 1) / rateHz);
      }
    }
    while (taken < to) {
      taken = rhythm.values(block.position(taken), block.leads, taken, to);
      rhythm.judge(seenIndex(), emit);
    }
  }

  private long seenIndex() {
    return taken > 0 ? block.seenIndex(taken - 1) : frontEnd.seenIndex();
  }

  /** Gives the listener the filtered values that have been taken since it last had any. */
  private void send() {
    if (sent < taken) {
      for (int lead = 0; sent > 0 && lead < unsent.length; lead++) {
        System.arraycopy(block.leads[lead], sent, unsent[lead], 0, taken - sent);
      }
      out.filtered(block.position(sent), rateHz, sent > 0 ? unsent : block.leads, taken - sent);
      sent = taken;
    }
  }

  private void closeSecond() {
    report(new Quality(seenIndex(), (double) endSecond, grades()));
    measurer.catchUp();
    shift.second(seenIndex(), (double) endSecond, emit);
    if (endSecond % MEASUREMENT_SECONDS == 0) {
      measure((double) endSecond, false);
    }
  }

  private List<Quality.Lead> grades() {
    boolean wasHidden = quality.tooNoisy();
    List<Quality.Lead> grades = quality.grade(detector.clarity(), rhythm);
    if (wasHidden && quality.tooNoisy()) {
      heartRate.forget();
    }
    return grades;
  }

  private void measure(double endSeconds, boolean last) {
    send();
    out.measurement(
        measurer.measure(
            endSeconds,
            quality.tooNoisy() ? Double.NaN : heartRate.bpm(endSeconds),
            rhythm.rhythm(),
            rhythm.afBurdenPercent(),
            last));
  }

  private void report(Finding finding) {
    emit(finding);
    rhythm.finding(finding, emit);
  }

  private void emit(Finding finding) {
    send();
    out.finding(finding);
  }
}
