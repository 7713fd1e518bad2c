package dev.leadline.placement.arm;

import dev.leadline.ecg.EngineListener;
import dev.leadline.ecg.Finding;
import dev.leadline.ecg.LeadFilter;
import dev.leadline.ecg.Measurement.FrameRatios;
import dev.leadline.ecg.average.FiducialPoint;
import dev.leadline.ecg.average.FrameWindow;
import dev.leadline.ecg.compare.EnsembleAverage;
import dev.leadline.placement.AnalysedRecording;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The paper's 700 ms frames, averaged over a whole recording where the engine's roll. */
final class WholeFrames {
  private static final double BEFORE_MARK_SECONDS = 0.32;
  private static final double FRAME_SECONDS = 0.7;
  private static final double PRE_FILTER_DELAY_SECONDS = 0.01;

  /** Long enough to hold a frame on both sides of the mark. */
  private static final double CYCLE_SECONDS = 1;

  private final float[][] filtered;
  private final double[] markSeconds;
  private double rateHz;

  WholeFrames(AnalysedRecording analysed, int timingLead, double[] peakSeconds) {
    filtered = new float[analysed.leads().size()][analysed.channels()[0].length + 1];
    for (float[] lead : filtered) {
      Arrays.fill(lead, Float.NaN);
    }
    new LeadFilter(analysed.settings())
        .accept(0, analysed.channels(), filtered[0].length - 1, new Keeper());
    FiducialPoint fiducial = new FiducialPoint(rateHz);
    markSeconds =
        Arrays.stream(peakSeconds)
            .map(seconds -> (seconds + PRE_FILTER_DELAY_SECONDS) * rateHz)
            .map(peak -> fiducial.mark(filtered[timingLead], peak) / rateHz)
            .filter(Double::isFinite)
            .toArray();
  }

  int beats() {
    return markSeconds.length;
  }

  FrameRatios ratios(int lead) {
    double[] values =
        IntStream.range(0, filtered[lead].length).mapToDouble(i -> filtered[lead][i]).toArray();
    return EnsembleAverage.of(values, rateHz, markSeconds, CYCLE_SECONDS)
        .map(average -> FrameWindow.ratios(frame(average), rateHz))
        .orElse(new FrameRatios(Double.NaN, Double.NaN, Double.NaN));
  }

  private float[] frame(EnsembleAverage average) {
    float[] frame = new float[(int) Math.round(FRAME_SECONDS * rateHz)];
    for (int i = 0; i < frame.length; i++) {
      frame[i] = (float) average.at(i / rateHz - BEFORE_MARK_SECONDS);
    }
    return frame;
  }

  private final class Keeper implements EngineListener {
    @Override
    public void finding(Finding finding) {}

    @Override
    public void filtered(long firstValue, double gridHz, float[][] microvolts, int count) {
      rateHz = gridHz;
      for (int lead = 0; lead < filtered.length; lead++) {
        System.arraycopy(microvolts[lead], 0, filtered[lead], (int) firstValue, count);
      }
    }
  }
}
