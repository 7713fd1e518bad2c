package dev.leadline.evaluation.fit;

import dev.leadline.ecg.Beat.Label;
import dev.leadline.ecg.EngineSettings;
import dev.leadline.ecg.Montage;
import dev.leadline.ecg.filter.FrontEnd;
import dev.leadline.ecg.qrs.BeatDetector;
import dev.leadline.ecg.qrs.Judge;
import dev.leadline.ecg.qrs.LeadlineDetector;
import dev.leadline.evaluation.Reference.Mark;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Runs the real detector over one strip and notes each question that it asks, with the right
 * answer. Once the networks can answer for themselves they do, so they learn from the states that
 * their own mistakes lead to.
 */
final class Lesson implements Judge {
  /**
   * A peak this near a true beat is that beat; one within the second bound is if none is nearer.
   */
  private static final double NEAR_SECONDS = 0.05;

  private static final double FAR_SECONDS = 0.11;
  private static final double MATCH_SECONDS = 0.15;
  private static final float PLAIN_LOG_ODDS = 6;

  /** The examples of the three networks. */
  record Notes(Examples shape, Examples context, Examples label) {}

  @SuppressWarnings("ArrayRecordComponent")
  private record Peak(double seconds, float[] features, float logOdds) {}

  private final Strip strip;
  private final Judge pupil;
  private final int round;
  private final Notes notes;
  private final Dice dice;
  private final double[] beatSeconds;
  private final double[] nearestPeak;
  private final List<Peak> peaks = new ArrayList<>();
  private double lastFoundSeconds = Double.NEGATIVE_INFINITY;

  /** In round 0 the truth answers everything, and in round 1 all but the shapes. */
  Lesson(Strip strip, Judge pupil, int round, Notes notes, Dice dice) {
    this.strip = strip;
    this.pupil = pupil;
    this.round = round;
    this.notes = notes;
    this.dice = dice;
    beatSeconds = strip.truth().beats().stream().mapToDouble(Mark::seconds).toArray();
    nearestPeak = new double[beatSeconds.length];
    Arrays.fill(nearestPeak, FAR_SECONDS);
  }

  void run() {
    int signals = strip.microvolts().length;
    Montage montage = Montage.of("generic", List.of("a", "b", "c").subList(0, signals));
    FrontEnd frontEnd = new FrontEnd(EngineSettings.of(strip.rateHz(), montage));
    BeatDetector detector = new LeadlineDetector(frontEnd.rateHz(), signals, this);
    double[][] samples = new double[signals][strip.length()];
    for (int signal = 0; signal < signals; signal++) {
      float[] x = strip.microvolts()[signal];
      Arrays.setAll(samples[signal], i -> x[i]);
    }
    BeatDetector.Sink found = (seconds, label, confidence) -> lastFoundSeconds = seconds;
    frontEnd.accept(
        0, samples, strip.length(), block -> detector.values(block, 0, block.count(), found));
    for (Peak peak : peaks) {
      boolean isBeat = isBeat(peak.seconds);
      if (isBeat || distance(peak.seconds) > FAR_SECONDS) {
        offer(notes.shape, peak.seconds, peak.features, isBeat, peak.logOdds);
      }
    }
  }

  @Override
  public float shape(double seconds, float[] features) {
    float logOdds = pupil.shape(seconds, features);
    peaks.add(new Peak(seconds, features.clone(), logOdds));
    int beat = nearest(seconds);
    if (beat >= 0) {
      nearestPeak[beat] = Math.min(nearestPeak[beat], distance(seconds));
    }
    return round > 0 ? logOdds : plainly(distance(seconds) < FAR_SECONDS);
  }

  @Override
  public float context(double seconds, float[] features) {
    boolean isBeat =
        isBeat(seconds)
            && Math.abs(beatSeconds[nearest(seconds)] - lastFoundSeconds) > MATCH_SECONDS;
    float logOdds = pupil.context(seconds, features);
    if (round > 0) {
      offer(notes.context, seconds, features, isBeat, logOdds);
    }
    return round > 1 ? logOdds : plainly(isBeat) / 2;
  }

  @Override
  @SuppressWarnings("EnumOrdinal") // The network's outputs are in the order of the labels.
  public float[] label(double seconds, float[] features) {
    float[] answer = pupil.label(seconds, features);
    // A false beat should at least not be called ventricular.
    boolean real = distance(seconds) < MATCH_SECONDS;
    Label truth = real ? strip.truth().beats().get(nearest(seconds)).label() : Label.N;
    if (round > 0 && truth != Label.Q && !strip.truth().inFlutter(seconds)) {
      notes.label.offer(
          features, truth.ordinal(), Trainer.probabilities(answer)[truth.ordinal()], dice);
    }
    return answer;
  }

  @Override
  public boolean hearsEveryBeat() {
    return true;
  }

  private void offer(
      Examples examples, double seconds, float[] features, boolean yes, float logOdds) {
    if (!strip.truth().inFlutter(seconds)) {
      double probability = 1 / (1 + StrictMath.exp(yes ? -logOdds : logOdds));
      examples.offer(features, yes ? 1 : 0, probability, dice);
    }
  }

  private boolean isBeat(double seconds) {
    double distance = distance(seconds);
    return distance < FAR_SECONDS
        && distance <= Math.max(NEAR_SECONDS, nearestPeak[nearest(seconds)]);
  }

  private double distance(double seconds) {
    int beat = nearest(seconds);
    return beat < 0 ? Double.POSITIVE_INFINITY : Math.abs(beatSeconds[beat] - seconds);
  }

  private int nearest(double seconds) {
    int found = Arrays.binarySearch(beatSeconds, seconds);
    int after = Math.min(found < 0 ? -found - 1 : found, beatSeconds.length - 1);
    return after > 0 && seconds - beatSeconds[after - 1] < beatSeconds[after] - seconds
        ? after - 1
        : after;
  }

  private static float plainly(boolean yes) {
    return yes ? PLAIN_LOG_ODDS : -PLAIN_LOG_ODDS;
  }
}
