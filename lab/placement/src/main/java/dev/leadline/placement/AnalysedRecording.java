package dev.leadline.placement;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.Engine;
import dev.leadline.ecg.EngineListener;
import dev.leadline.ecg.EngineSettings;
import dev.leadline.ecg.Finding;
import dev.leadline.ecg.Measurement;
import dev.leadline.ecg.Montage;
import dev.leadline.ecg.Quality;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A recording short enough to hold in memory, with what the engine found in it. */
public final class AnalysedRecording {
  private final EngineSettings settings;
  private final double[][] microvolts;
  private final List<Finding> findings = new ArrayList<>();
  private @Nullable Measurement last;

  private AnalysedRecording(EngineSettings settings, double[][] microvolts) {
    this.settings = settings;
    this.microvolts = microvolts;
  }

  /**
   * Runs a fresh engine over samples, which the caller must not change afterwards.
   *
   * @param microvolts by channel, then by sample; NaN where missing
   */
  public static AnalysedRecording of(EngineSettings settings, double[][] microvolts) {
    AnalysedRecording analysed = new AnalysedRecording(settings, microvolts);
    EngineListener listener =
        new EngineListener() {
          @Override
          public void finding(Finding finding) {
            analysed.findings.add(finding);
          }

          @Override
          public void measurement(Measurement measurement) {
            analysed.last = measurement;
          }
        };
    Engine engine = new Engine(settings);
    engine.accept(0, microvolts, microvolts[0].length, listener);
    engine.finish(listener);
    return analysed;
  }

  /** Runs an engine with the default settings over channels that are each a lead. */
  public static AnalysedRecording of(double rateHz, List<String> leads, double[]... microvolts) {
    return of(EngineSettings.of(rateHz, Montage.of("generic", leads)), microvolts);
  }

  public EngineSettings settings() {
    return settings;
  }

  public double rateHz() {
    return settings.rateHz();
  }

  public List<String> leads() {
    return settings.montage().leads();
  }

  public double seconds() {
    return microvolts[0].length / rateHz();
  }

  /** Returns the engine's findings of one kind, in order. */
  public <T extends Finding> List<T> findings(Class<T> kind) {
    return findings.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  /** Returns the engine's figures at the end. */
  public Optional<Measurement> measurement() {
    return Optional.ofNullable(last);
  }

  /** Returns the times of the beats of the wearer's usual kind: normal, or paced if most are. */
  public double[] usualBeatSeconds() {
    List<Beat> beats = findings(Beat.class);
    long paced = beats.stream().filter(beat -> beat.label() == Beat.Label.Q).count();
    Beat.Label usual = 2 * paced > beats.size() ? Beat.Label.Q : Beat.Label.N;
    return beats.stream()
        .filter(beat -> beat.label() == usual)
        .mapToDouble(Beat::seconds)
        .toArray();
  }

  /** Returns the share of the take in which a lead had one of the faults, or no samples at all. */
  public double shareWith(int lead, Set<Quality.Cause> faults) {
    long sound =
        findings(Quality.class).stream()
            .filter(second -> !faults.contains(second.leads().get(lead).cause()))
            .count();
    return Math.max(0, 1 - sound / seconds());
  }

  /** Returns the samples themselves, by channel; they must not be changed. */
  public double[][] channels() {
    return microvolts;
  }

  /** Returns a lead as it was recorded. */
  public double[] lead(int lead) {
    Montage montage = settings.montage();
    double[] sum = new double[microvolts[0].length];
    for (int channel = 0; channel < montage.channels().size(); channel++) {
      double weight = montage.weight(lead, channel);
      double[] samples = microvolts[channel];
      if (weight != 0) {
        Arrays.setAll(sum, i -> sum[i] + weight * samples[i]);
      }
    }
    return sum;
  }

  /** Returns a lead within a band, without delay or distortion of phase. */
  public double[] lead(int lead, ZeroPhaseBand band) {
    return band.filter(lead(lead), rateHz());
  }
}
