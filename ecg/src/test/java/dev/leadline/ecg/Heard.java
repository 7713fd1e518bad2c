package dev.leadline.ecg;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Everything that an engine reported. */
public final class Heard implements EngineListener {
  public final List<Finding> findings = new ArrayList<>();
  public final List<Measurement> measurements = new ArrayList<>();
  public final List<String> warnings = new ArrayList<>();
  public final List<Float> firstLead = new ArrayList<>();

  /** All of it in order and bit for bit, however the filtered values were batched. */
  private final List<String> transcript = new ArrayList<>();

  private long valuesHash;

  /** Runs the signals, a lead each, through a whole engine. */
  public static Heard from(Signal... leads) {
    List<String> names = IntStream.range(0, leads.length).mapToObj(lead -> "L" + lead).toList();
    return from(EngineSettings.of(leads[0].rateHz, Montage.of("generic", names)), leads);
  }

  public static Heard from(EngineSettings settings, Signal... channels) {
    Heard heard = new Heard();
    Engine engine = new Engine(settings);
    double[][] samples =
        Arrays.stream(channels).map(signal -> signal.microvolts).toArray(double[][]::new);
    engine.accept(0, samples, samples[0].length, heard);
    engine.finish(heard);
    return heard;
  }

  @Override
  public void finding(Finding finding) {
    findings.add(finding);
    transcript.add(finding + " after " + valuesHash);
  }

  @Override
  public void warning(String advice) {
    warnings.add(advice);
  }

  @Override
  public void measurement(Measurement measurement) {
    measurements.add(measurement);
    transcript.add(measurement.toString().replaceAll("\\[F@\\w+", ""));
    for (Measurement.Lead lead : measurement.leads()) {
      if (lead.frame() != null) {
        transcript.add(Arrays.toString(lead.frame().meanMicrovolts()));
      }
    }
  }

  @Override
  public void filtered(long firstValue, double rateHz, float[][] microvolts, int count) {
    for (int i = 0; i < count; i++) {
      firstLead.add(microvolts[0][i]);
      for (float[] lead : microvolts) {
        valuesHash = 31 * valuesHash + firstValue + i + Float.floatToIntBits(lead[i]);
      }
    }
  }

  public List<String> transcript() {
    return transcript;
  }

  public <T extends Finding> List<T> all(Class<T> kind) {
    return findings.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  public List<Beat> beats(double fromSeconds, double toSeconds) {
    return all(Beat.class).stream()
        .filter(beat -> beat.seconds() >= fromSeconds && beat.seconds() < toSeconds)
        .toList();
  }

  /** Returns one lead's grades for the seconds that end after one time and by another. */
  public List<Quality.Lead> grades(int lead, double fromSeconds, double toSeconds) {
    return all(Quality.class).stream()
        .filter(quality -> quality.endSeconds() > fromSeconds && quality.endSeconds() <= toSeconds)
        .map(quality -> quality.leads().get(lead))
        .toList();
  }

  public Measurement last() {
    return measurements.get(measurements.size() - 1);
  }

  /** Asserts that in this stretch the beats are the signal's, each within 15 ms, and no others. */
  public void assertBeatsOf(Signal signal, double fromSeconds, double toSeconds) {
    List<Double> expected =
        signal.beats.stream().filter(at -> at >= fromSeconds && at < toSeconds).sorted().toList();
    assertThat(beats(fromSeconds, toSeconds))
        .extracting(Beat::seconds)
        .usingElementComparator((a, b) -> Math.abs(a - b) <= 0.015 ? 0 : Double.compare(a, b))
        .containsExactlyElementsOf(expected);
  }
}
