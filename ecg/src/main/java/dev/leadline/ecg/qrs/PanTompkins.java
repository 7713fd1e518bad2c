package dev.leadline.ecg.qrs;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.filter.Biquad;
import dev.leadline.ecg.filter.GridBlock;
import dev.leadline.ecg.filter.Parabola;
import dev.leadline.ecg.state.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The detector of Pan and Tompkins, IEEE Trans Biomed Eng 32:230, on one pre-filtered lead: a 5 to
 * 15 Hz band, slope, square, a 150 ms window, adaptive thresholds, a T-wave test and search-back.
 * It is the baseline, and labels every beat N. A beat is reported about 0.3 s after its R wave.
 *
 * <p>Departures: the band is a Butterworth pair, since the paper's integer filters suit only 200
 * Hz; only the integrated signal has thresholds; the mark is moved to the lead's largest
 * deflection; and the levels are learnt again after 8 s without a beat, from peaks that stand well
 * out, so that one artefact cannot blind it for good.
 */
public final class PanTompkins implements BeatDetector {
  private static final double WINDOW_SECONDS = 0.15;
  private static final double REFRACTORY_SECONDS = 0.2;
  private static final double T_WAVE_SECONDS = 0.36;
  private static final double LEARNING_SECONDS = 2;
  private static final double RELEARN_SECONDS = 8;
  private static final double RELEARN_PROMINENCE = 20;
  private static final double MISSED_RR_SHARE = 1.66;
  private static final double SEARCH_SECONDS = 0.22;
  private static final double SMALLEST_QRS_MICROVOLTS = 15;

  private record Peak(double seconds, double height, double slope) {}

  private static final Peak NONE = new Peak(Double.NaN, 0, 0);

  private final int lead;
  private final double rateHz;
  private final double delaySeconds;
  private final Biquad highPass;
  private final Biquad lowPass;
  private final int window;
  private final int refractory;
  private final int mask;
  private final float[] recent;
  private final float[] squares;
  private final List<Peak> learning = new ArrayList<>();
  private long position;
  private double previous;
  private double sum;
  private double top;
  private long topPosition;
  private double learnUntil = Double.NaN;
  private double signalLevel;
  private double noiseLevel;
  private double meanRrSeconds = 1;
  private Peak last = NONE;
  private Peak bestMissed = NONE;

  /** Detects on the given lead, whose values come {@code delaySeconds} late. */
  public PanTompkins(double rateHz, int lead, double delaySeconds) {
    this.lead = lead;
    this.rateHz = rateHz;
    this.delaySeconds = delaySeconds;
    highPass = Biquad.highPass(5, Biquad.BUTTERWORTH_Q, rateHz);
    lowPass = Biquad.lowPass(15, Biquad.BUTTERWORTH_Q, rateHz);
    window = (int) Math.round(WINDOW_SECONDS * rateHz);
    refractory = (int) Math.round(REFRACTORY_SECONDS * rateHz);
    mask = Integer.highestOneBit((int) (2 * SEARCH_SECONDS * rateHz)) * 2 - 1;
    recent = new float[mask + 1];
    squares = new float[mask + 1];
  }

  @Override
  public void values(GridBlock block, int from, int to, Sink sink) {
    float[] values = block.leads[lead];
    for (int i = from; i < to; i++) {
      position = block.position(i);
      value(Float.isNaN(values[i]) ? 0 : values[i], sink);
    }
  }

  @Override
  public long position() {
    return position;
  }

  private void value(float microvolts, Sink sink) {
    double band = lowPass.next(highPass.next(microvolts));
    float square = (float) ((band - previous) * (band - previous));
    previous = band;
    int at = (int) position & mask;
    double before = sum;
    sum += (double) square - squares[(at - window) & mask];
    squares[at] = square;
    recent[at] = microvolts;
    if (sum > top && sum > before) {
      top = sum;
      topPosition = position;
    } else if (top > 0 && position - topPosition >= refractory) {
      peak(sink);
    }
    if (bestMissed.height > 0
        && position > (last.seconds + MISSED_RR_SHARE * meanRrSeconds) * rateHz + 2 * window) {
      searchBack(sink);
    }
  }

  @Override
  public void flush(Sink sink) {
    if (top > 0) {
      peak(sink);
    }
    if (!learning.isEmpty()) {
      learn(sink);
    }
    highPass.settle(0);
    lowPass.settle(0);
    Arrays.fill(squares, 0);
    Arrays.fill(recent, 0);
    sum = 0;
    previous = 0;
    bestMissed = NONE;
  }

  @Override
  public double clarity() {
    return Double.NaN;
  }

  @Override
  public void state(Snapshot snapshot) {
    highPass.state(snapshot);
    lowPass.state(snapshot);
    snapshot.array(recent);
    snapshot.array(squares);
    snapshot.all(Peak.class, learning);
    position = snapshot.of(position);
    previous = snapshot.of(previous);
    sum = snapshot.of(sum);
    top = snapshot.of(top);
    topPosition = snapshot.of(topPosition);
    learnUntil = snapshot.of(learnUntil);
    signalLevel = snapshot.of(signalLevel);
    noiseLevel = snapshot.of(noiseLevel);
    meanRrSeconds = snapshot.of(meanRrSeconds);
    last = snapshot.one(Peak.class, last);
    bestMissed = snapshot.one(Peak.class, bestMissed);
  }

  private void peak(Sink sink) {
    int span = (int) (SEARCH_SECONDS * rateHz);
    double mean = 0;
    double slope = 0;
    for (long at = topPosition - span; at <= topPosition; at++) {
      mean += recent[(int) at & mask] / (span + 1);
      slope = Math.max(slope, squares[(int) at & mask]);
    }
    long mark = topPosition;
    for (long at = topPosition - span; at < topPosition; at++) {
      if (Math.abs(recent[(int) at & mask] - mean) > Math.abs(recent[(int) mark & mask] - mean)) {
        mark = at;
      }
    }
    int at = (int) mark & mask;
    double offset = Parabola.vertex(recent[(at - 1) & mask], recent[at], recent[(at + 1) & mask]);
    Peak peak = new Peak(Math.max(0, (mark + offset) / rateHz - delaySeconds), top, slope);
    top = 0;
    if (Math.abs(recent[at] - mean) >= SMALLEST_QRS_MICROVOLTS) {
      learnOrJudge(peak, sink);
    }
  }

  private void learnOrJudge(Peak peak, Sink sink) {
    boolean lost =
        peak.seconds - Math.max(last.seconds, learnUntil) > RELEARN_SECONDS
            && peak.height > RELEARN_PROMINENCE * noiseLevel / 4;
    if (Double.isNaN(learnUntil) || lost) {
      learnUntil = peak.seconds + LEARNING_SECONDS;
    }
    if (peak.seconds < learnUntil) {
      learning.add(peak);
      return;
    }
    if (!learning.isEmpty()) {
      learn(sink);
    }
    judge(peak, sink);
  }

  private void learn(Sink sink) {
    signalLevel = learning.stream().mapToDouble(Peak::height).max().orElse(0) / 2;
    noiseLevel = signalLevel / 8;
    bestMissed = NONE;
    learning.forEach(peak -> judge(peak, sink));
    learning.clear();
  }

  private void judge(Peak peak, Sink sink) {
    double since = peak.seconds - last.seconds;
    if (since < REFRACTORY_SECONDS) {
      return;
    }
    // Slopes are squared, so half the slope is a quarter.
    boolean tWave = since < T_WAVE_SECONDS && peak.slope < last.slope / 4;
    if (peak.height > threshold() && !tWave) {
      signalLevel += (peak.height - signalLevel) / 8;
      accept(peak, sink);
    } else {
      noiseLevel += (peak.height - noiseLevel) / 8;
      if (!tWave && peak.height > Math.max(threshold() / 2, bestMissed.height)) {
        bestMissed = peak;
      }
    }
  }

  private void searchBack(Sink sink) {
    signalLevel += (bestMissed.height - signalLevel) / 4;
    accept(bestMissed, sink);
  }

  private void accept(Peak peak, Sink sink) {
    double rrSeconds = peak.seconds - last.seconds;
    if (rrSeconds < 2 * LEARNING_SECONDS) {
      meanRrSeconds += (rrSeconds - meanRrSeconds) / 8;
    }
    last = peak;
    bestMissed = NONE;
    sink.beat(peak.seconds, Beat.Label.N, 0.5);
  }

  private double threshold() {
    return noiseLevel + (signalLevel - noiseLevel) / 4;
  }
}
