package dev.leadline.placement.arm;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.EngineSettings;
import dev.leadline.ecg.Measurement.FrameRatios;
import dev.leadline.ecg.Montage;
import dev.leadline.placement.AnalysedRecording;
import dev.leadline.placement.Spread;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One recording's figures in the armband study. As in the paper, the chest lead times the averaged
 * frames and supplies the true beats, and each arm lead's beats are found from that lead alone.
 *
 * @param averagedBeats how many beats the frames rest on
 * @param leads the six arm leads, then the chest
 */
public record SubjectFigures(String name, double seconds, int averagedBeats, List<Lead> leads) {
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
   * Measures an armband's recording, with that recording's detector on each lead.
   *
   * @throws IllegalArgumentException with a line for the user, if it has no usable chest lead
   */
  public static SubjectFigures of(String name, AnalysedRecording analysed) {
    PolarMap.requireArmband(analysed);
    if (analysed.settings().montage().referenceLead() != CHEST) {
      throw new IllegalArgumentException("it has no channel named Chest; add the chest lead");
    }
    AnalysedRecording chest = alone(analysed, CHEST);
    if (chest.usualBeatSeconds().length < LEAST_BEATS) {
      throw new IllegalArgumentException(
          "its chest lead shows under " + LEAST_BEATS + " normal beats; record for longer");
    }
    WholeFrames frames = new WholeFrames(analysed, CHEST, chest.usualBeatSeconds());
    double[] truth = beatSeconds(chest);
    List<Lead> leads = new ArrayList<>();
    for (int lead = 0; lead <= CHEST; lead++) {
      double[] found = lead == CHEST ? truth : beatSeconds(alone(analysed, lead));
      int matched = matches(truth, found);
      leads.add(
          new Lead(
              analysed.leads().get(lead),
              frames.ratios(lead),
              matched,
              truth.length - matched,
              found.length - matched,
              100.0 * matched / truth.length,
              100.0 * matched / found.length,
              Variability.of(found)));
    }
    return new SubjectFigures(name, analysed.seconds(), frames.beats(), List.copyOf(leads));
  }

  private static AnalysedRecording alone(AnalysedRecording analysed, int lead) {
    EngineSettings all = analysed.settings();
    Montage one = Montage.of("generic", List.of(analysed.leads().get(lead)));
    return AnalysedRecording.of(
        new EngineSettings(all.rateHz(), one, all.detector(), all.mains()),
        new double[][] {analysed.lead(lead)});
  }

  private static double[] beatSeconds(AnalysedRecording analysed) {
    return analysed.findings(Beat.class).stream().mapToDouble(Beat::seconds).toArray();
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

  /**
   * The variability of one lead's beats, found without help from any other lead.
   *
   * <p>The armband paper estimates the intervals of missed beats, but does not say how. Here an
   * interval near two to four times its neighbours' median is split evenly, and any other that is
   * far from that median is left out. RMSSD takes no difference across either.
   *
   * @param rmsMs the paper's "HRV RMS": that of the intervals, not of their differences
   */
  public record Variability(double rmsMs, double sdnnMs, double iqrnnMs, double rmssdMs) {
    private static final int NEIGHBOURS = 10;
    private static final int MOST_PARTS = 4;
    private static final double TOLERANCE = 0.25;

    static Variability of(double[] beatSeconds) {
      double[] ms =
          IntStream.range(1, beatSeconds.length)
              .mapToDouble(i -> 1000 * (beatSeconds[i] - beatSeconds[i - 1]))
              .toArray();
      DoubleStream.Builder kept = DoubleStream.builder();
      DoubleStream.Builder differences = DoubleStream.builder();
      boolean lastWasWhole = false;
      for (int i = 0; i < ms.length; i++) {
        int from = Math.max(0, i - NEIGHBOURS);
        int to = Math.min(ms.length, i + NEIGHBOURS + 1);
        double usual = Spread.of(Arrays.copyOfRange(ms, from, to)).median();
        long parts = Math.max(1, Math.round(ms[i] / usual));
        boolean fits = parts <= MOST_PARTS && Math.abs(ms[i] / usual - parts) <= TOLERANCE;
        for (int part = 0; fits && part < parts; part++) {
          kept.add(ms[i] / parts);
        }
        if (fits && parts == 1 && lastWasWhole) {
          differences.add(ms[i] - ms[i - 1]);
        }
        lastWasWhole = fits && parts == 1;
      }
      double[] intervals = kept.build().toArray();
      Spread spread = Spread.of(intervals);
      return new Variability(
          rms(Arrays.stream(intervals)), spread.sd(), spread.iqr(), rms(differences.build()));
    }

    private static double rms(DoubleStream values) {
      return Math.sqrt(values.map(value -> value * value).average().orElse(Double.NaN));
    }
  }
}
