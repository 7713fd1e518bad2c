package dev.leadline.recordings;

import dev.leadline.recordings.source.Channel;
import dev.leadline.recordings.source.Frames;
import dev.leadline.recordings.source.Recording;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** How large one channel is and whether it shows beats, window by window. */
final class LeadSurvey {
  /** So much is looked at, unless it shows too few beats. */
  static final double FIRST_SECONDS = 300;

  private static final double WINDOW_SECONDS = 2;
  private static final int ENOUGH_WINDOWS_WITH_BEATS = 30;
  private static final int FEWEST_WINDOWS_WITH_BEATS = 5;
  private static final int MOST_KEPT_WINDOWS = 150;

  /** Taking away a running mean this short leaves the QRS and removes offset and wander. */
  private static final double BASELINE_SECONDS = 0.1;

  /** Noise has a kurtosis of 3, and a smooth wave less. */
  private static final double LEAST_KURTOSIS_OF_BEATS = 5;

  /** The last bit of a converter flickers in spikes too. */
  private static final double FEWEST_STEPS_IN_A_BEAT = 12;

  /** If the usual window is this much larger or smaller than one with beats, it holds no ECG. */
  private static final double MOST_SWING_RATIO = 4;

  /** Breathing and a pulse wave are slower, and noise and hum are faster. */
  private static final double FASTEST_SLOW_WAVE_HZ = 6;

  private final double rateHz;
  private final List<Double> swings = new ArrayList<>();
  private final List<Double> swingsOfBeats = new ArrayList<>();
  private long windows;
  private long windowsWithBeats;
  private long seen;
  private double baseline = Double.NaN;
  private double last = Double.NaN;
  private double leastStep = Double.POSITIVE_INFINITY;
  private double lowest;
  private double highest;
  private double squares;
  private double fourthPowers;
  private int count;
  private double allSquares;
  private double allSquaredSteps;

  LeadSurvey(double rateHz) {
    this.rateHz = rateHz;
  }

  /** Surveys channels of one rate, from the start until the recorder has been worn for a while. */
  static List<LeadSurvey> of(Recording recording, List<Integer> positions) throws IOException {
    Channel first = recording.channels().get(positions.get(0));
    List<LeadSurvey> surveys =
        positions.stream().map(c -> new LeadSurvey(recording.rateHz(first))).toList();
    double[][] block = recording.newBlock();
    try (Frames pass = recording.opener().open()) {
      while (surveys.stream().noneMatch(LeadSurvey::hasSeenEnough)) {
        int frames = pass.read(block, recording.framesPerBlock());
        if (frames < 0) {
          break;
        }
        for (int c = 0; c < positions.size(); c++) {
          double[] values = block[positions.get(c)];
          LeadSurvey survey = surveys.get(c);
          for (int i = 0; i < frames * first.samplesPerFrame(); i++) {
            survey.accept(values[i]);
          }
        }
      }
    }
    return surveys;
  }

  private boolean hasSeenEnough() {
    return seen >= FIRST_SECONDS * rateHz && windowsWithBeats >= ENOUGH_WINDOWS_WITH_BEATS;
  }

  void accept(double sample) {
    seen++;
    double value = Double.isFinite(sample) ? sample : Double.NaN;
    double step = Math.abs(value - last);
    leastStep = step > 0 && step < leastStep ? step : leastStep;
    last = value;
    baseline += (value - baseline) / (BASELINE_SECONDS * rateHz);
    if (Double.isNaN(baseline)) {
      baseline = value;
      return;
    }
    double height = value - baseline;
    lowest = Math.min(lowest, height);
    highest = Math.max(highest, height);
    squares += height * height;
    allSquares += height * height;
    allSquaredSteps += Double.isNaN(step) ? 0 : step * step;
    fourthPowers += height * height * height * height;
    if (++count >= WINDOW_SECONDS * rateHz) {
      endWindow();
    }
  }

  /** Forgets the window that has begun, because the next sample does not follow on. */
  void interrupt() {
    baseline = Double.NaN;
    clear();
  }

  private void endWindow() {
    double swing = highest - lowest;
    windows++;
    if (swing > Math.ulp((float) baseline)) {
      if (seen <= FIRST_SECONDS * rateHz || swings.isEmpty()) {
        swings.add(swing);
      }
      boolean peaked = fourthPowers * count > LEAST_KURTOSIS_OF_BEATS * squares * squares;
      if (peaked
          && swing > FEWEST_STEPS_IN_A_BEAT * leastStep
          && windowsWithBeats++ < MOST_KEPT_WINDOWS) {
        swingsOfBeats.add(swing);
      }
    }
    clear();
  }

  private void clear() {
    lowest = 0;
    highest = 0;
    squares = 0;
    fourthPowers = 0;
    count = 0;
  }

  /** Returns how many whole windows were seen. */
  long windows() {
    return windows;
  }

  /** Returns the share of windows that hold sharp peaks. Fibrillation and hum have none. */
  double shareWithBeats() {
    return (double) windowsWithBeats / Math.max(1, windows);
  }

  /** Returns whether the signal's mean frequency is below that of any ECG, clean or noisy. */
  boolean isSlowWave() {
    return Math.sqrt(allSquaredSteps / allSquares) * rateHz / (2 * Math.PI) < FASTEST_SLOW_WAVE_HZ;
  }

  /**
   * Returns the usual peak-to-peak size of a window, of those with beats if the rest are unlike.
   */
  double swing() {
    if (swings.isEmpty() && count > 0) {
      endWindow();
    }
    double usual = median(swings);
    double ofBeats = median(swingsOfBeats);
    boolean unlike = Math.max(usual / ofBeats, ofBeats / usual) > MOST_SWING_RATIO;
    return unlike && swingsOfBeats.size() >= FEWEST_WINDOWS_WITH_BEATS ? ofBeats : usual;
  }

  private static double median(List<Double> values) {
    return values.stream().sorted().skip(values.size() / 2).findFirst().orElse(0.0);
  }
}
