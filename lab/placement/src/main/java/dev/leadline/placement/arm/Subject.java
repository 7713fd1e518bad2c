package dev.leadline.placement.arm;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.EngineSettings;
import dev.leadline.ecg.Measurement.FrameRatios;
import dev.leadline.ecg.Montage;
import dev.leadline.placement.AnalysedRecording;
import java.util.ArrayList;
import java.util.List;

/**
 * One recording's figures in the armband study. As in the paper, the chest lead times the averaged
 * frames and supplies the true beats, and each arm lead's beats are found from that lead alone.
 *
 * @param averagedBeats how many beats the frames rest on
 * @param leads the six arm leads, then the chest
 */
public record Subject(String name, double seconds, int averagedBeats, List<Lead> leads) {
  static final int CHEST = 6;

  private static final int LEAST_BEATS = 10;
  private static final double MATCH_SECONDS = 0.15;

  /** One lead's figures. The chest's beats are all true by definition. */
  public record Lead(
      String name,
      FrameRatios ratios,
      int truePositives,
      int falseNegatives,
      int falsePositives,
      double sePercent,
      double ppvPercent,
      Variability hrv) {}

  /**
   * Measures an armband's take, with that take's detector on each lead.
   *
   * @throws IllegalArgumentException with a line for the user, if it has no usable chest lead
   */
  public static Subject of(String name, AnalysedRecording take) {
    PolarMap.requireArmband(take);
    if (take.settings().montage().referenceLead() != CHEST) {
      throw new IllegalArgumentException("it has no channel named Chest; add the chest lead");
    }
    AnalysedRecording chest = alone(take, CHEST);
    if (chest.usualBeatSeconds().length < LEAST_BEATS) {
      throw new IllegalArgumentException(
          "its chest lead shows under " + LEAST_BEATS + " normal beats; record for longer");
    }
    WholeFrames frames = new WholeFrames(take, CHEST, chest.usualBeatSeconds());
    double[] truth = beatSeconds(chest);
    List<Lead> leads = new ArrayList<>();
    for (int lead = 0; lead <= CHEST; lead++) {
      double[] found = lead == CHEST ? truth : beatSeconds(alone(take, lead));
      int matched = matches(truth, found);
      leads.add(
          new Lead(
              take.leads().get(lead),
              frames.ratios(lead),
              matched,
              truth.length - matched,
              found.length - matched,
              100.0 * matched / truth.length,
              100.0 * matched / found.length,
              Variability.of(found)));
    }
    return new Subject(name, take.seconds(), frames.beats(), List.copyOf(leads));
  }

  private static AnalysedRecording alone(AnalysedRecording take, int lead) {
    EngineSettings all = take.settings();
    Montage one = Montage.of("generic", List.of(take.leads().get(lead)));
    return AnalysedRecording.of(
        new EngineSettings(all.rateHz(), one, all.detector(), all.mains()),
        new double[][] {take.lead(lead)});
  }

  private static double[] beatSeconds(AnalysedRecording take) {
    return take.findings(Beat.class).stream().mapToDouble(Beat::seconds).toArray();
  }

  /** Pairs beats one to one. For times in order, the earliest match that fits is never worse. */
  private static int matches(double[] truth, double[] found) {
    int matched = 0;
    int next = 0;
    for (double seconds : truth) {
      while (next < found.length && found[next] < seconds - MATCH_SECONDS) {
        next++;
      }
      if (next < found.length && found[next] <= seconds + MATCH_SECONDS) {
        matched++;
        next++;
      }
    }
    return matched;
  }
}
