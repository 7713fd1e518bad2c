package dev.leadline.evaluation.fit;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.Beat.Label;
import dev.leadline.ecg.qrs.Judge;
import dev.leadline.ecg.rhythm.Models;
import dev.leadline.ecg.rhythm.Sign;
import dev.leadline.evaluation.corpus.Lesson;
import dev.leadline.evaluation.corpus.SeededRandom;
import dev.leadline.evaluation.corpus.Truth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Runs the real engine over one lesson and notes each question that its detector asks, with the
 * right answer. Once the networks can answer for themselves they do, so they learn from the states
 * that their own mistakes lead to.
 */
final class BeatQuestions implements Judge {
  /**
   * A peak this near a true beat is that beat; one within the second bound is if none is nearer.
   */
  private static final double NEAR_SECONDS = 0.05;

  private static final double FAR_SECONDS = 0.11;
  private static final double MATCH_SECONDS = 0.15;
  private static final float PLAIN_LOG_ODDS = 6;

  final BeatExamples shapes = new BeatExamples();
  final BeatExamples contexts = new BeatExamples();
  final BeatExamples labels = new BeatExamples();

  @SuppressWarnings("ArrayRecordComponent")
  private record Peak(double seconds, float[] features, float logOdds) {}

  private final Truth truth;
  private final Judge pupil;
  private final int round;
  private final SeededRandom random;
  private final double[] nearestPeak;
  private final List<Peak> peaks = new ArrayList<>();
  private double lastFoundSeconds = Double.NEGATIVE_INFINITY;

  private BeatQuestions(Truth truth, Judge pupil, int round, SeededRandom random) {
    this.truth = truth;
    this.pupil = pupil;
    this.round = round;
    this.random = random;
    nearestPeak = new double[truth.beats().size()];
    Arrays.fill(nearestPeak, FAR_SECONDS);
  }

  /** In round 0 the truth answers everything, and in round 1 all but the shapes. */
  static BeatQuestions in(
      Lesson lesson, Judge pupil, Models models, int round, SeededRandom random) {
    BeatQuestions questions = new BeatQuestions(lesson.truth(), pupil, round, random);
    lesson.analyse(
        questions,
        models,
        finding -> {
          if (finding instanceof Beat beat) {
            questions.lastFoundSeconds = beat.seconds();
          }
        });
    questions.answerPeaks();
    return questions;
  }

  @Override
  public float shape(double seconds, float[] features) {
    float logOdds = pupil.shape(seconds, features);
    peaks.add(new Peak(seconds, features.clone(), logOdds));
    int beat = truth.nearestBeat(seconds);
    if (beat >= 0) {
      nearestPeak[beat] = Math.min(nearestPeak[beat], truth.secondsFromBeat(seconds));
    }
    return round > 0 ? logOdds : plainly(truth.secondsFromBeat(seconds) < FAR_SECONDS);
  }

  @Override
  public float context(double seconds, float[] features) {
    boolean isBeat =
        isBeat(seconds)
            && Math.abs(truth.beats().get(truth.nearestBeat(seconds)).seconds() - lastFoundSeconds)
                > MATCH_SECONDS;
    float logOdds = pupil.context(seconds, features);
    if (round > 0) {
      offer(contexts, seconds, features, isBeat, logOdds);
    }
    return round > 1 ? logOdds : plainly(isBeat) / 2;
  }

  @Override
  @SuppressWarnings("EnumOrdinal") // The network's outputs are in the order of the labels.
  public float[] label(double seconds, float[] features) {
    float[] answer = pupil.label(seconds, features);
    // A false beat should at least not be called ventricular.
    boolean real = truth.secondsFromBeat(seconds) < MATCH_SECONDS;
    Label right = real ? truth.beats().get(truth.nearestBeat(seconds)).label() : Label.N;
    boolean known = truth.beatsKnown(seconds);
    if (!known && truth.of(Sign.VENTRICULAR, seconds - 1, seconds + 1) == 1) {
      right = Label.V;
      known = true;
    }
    if (round > 0 && right != Label.Q && known && truth.classed(seconds)) {
      labels.offer(features, right.ordinal(), answer, random);
    }
    return answer;
  }

  @Override
  public boolean hearsEveryBeat() {
    return true;
  }

  private void answerPeaks() {
    for (Peak peak : peaks) {
      boolean isBeat = isBeat(peak.seconds);
      if (isBeat || truth.secondsFromBeat(peak.seconds) > FAR_SECONDS) {
        offer(shapes, peak.seconds, peak.features, isBeat, peak.logOdds);
      }
    }
    peaks.clear();
  }

  private void offer(
      BeatExamples examples, double seconds, float[] features, boolean yes, float logOdds) {
    if (truth.beatsKnown(seconds)
        || truth.of(Sign.STILL, seconds - FAR_SECONDS, seconds + FAR_SECONDS) == 1) {
      examples.offer(features, yes ? 1 : 0, new float[] {logOdds}, random);
    }
  }

  private boolean isBeat(double seconds) {
    double distance = truth.secondsFromBeat(seconds);
    return distance < FAR_SECONDS
        && distance <= Math.max(NEAR_SECONDS, nearestPeak[truth.nearestBeat(seconds)]);
  }

  private static float plainly(boolean yes) {
    return yes ? PLAIN_LOG_ODDS : -PLAIN_LOG_ODDS;
  }
}
