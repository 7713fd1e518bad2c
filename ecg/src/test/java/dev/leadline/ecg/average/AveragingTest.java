package dev.leadline.ecg.average;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.leadline.ecg.Heard;
import dev.leadline.ecg.Measurement;
import dev.leadline.ecg.Signal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AveragingTest {
  private static final double RATE_HZ = 250;

  /** Beats at every phase of the sampling grid. */
  private static Signal beats(int count, List<Signal.Wave> shape) {
    Signal signal = new Signal(RATE_HZ, count + 1.8);
    for (int beat = 0; beat < count; beat++) {
      signal.beat(shape, 0.7 + beat * 1.0013, 1);
    }
    return signal;
  }

  private static double sd(double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    return Math.sqrt(
        Arrays.stream(values)
            .map(value -> (value - mean) * (value - mean))
            .average()
            .orElseThrow());
  }

  @Test
  void theFiducialPointJittersUnderAMillisecondAt20Decibels() {
    Signal signal = beats(200, Signal.NORMAL);
    List<Float> values = Heard.from(signal.noise(sd(signal.microvolts) / 10, 1)).firstLead;
    float[] filtered = new float[values.size()];
    IntStream.range(0, filtered.length).forEach(i -> filtered[i] = values.get(i));
    FiducialPoint point = new FiducialPoint(RATE_HZ);
    // The R peak is given only to the nearest sample, so the timing is the fiducial point's own.
    double[] errorsMs =
        signal.beats.stream()
            .mapToDouble(
                at ->
                    1000 * (point.mark(filtered, Math.rint((at + 0.01) * RATE_HZ)) / RATE_HZ - at))
            .toArray();
    assertThat(sd(errorsMs)).isLessThan(0.3);
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 16, 64})
  void averagingGainsTheRootOfTheNumberOfBeats(int count) {
    Signal[] leads = new Signal[12];
    leads[0] = beats(count, Signal.NORMAL).noise(1, 0);
    Arrays.setAll(
        leads, lead -> lead == 0 ? leads[0] : new Signal(RATE_HZ, count + 1.8).noise(30, lead));
    Heard heard = Heard.from(leads);
    double single =
        sd(Heard.from(leads[1]).firstLead.stream().mapToDouble(value -> value).toArray());
    double averaged =
        sd(
            heard.last().leads().stream()
                .skip(1)
                .map(lead -> lead.frame().meanMicrovolts())
                .flatMapToDouble(
                    frame -> IntStream.range(0, frame.length).mapToDouble(i -> frame[i]))
                .toArray());
    assertThat(single / averaged).isCloseTo(Math.sqrt(count), withinPercentage(10));
  }

  @Test
  void ventricularBeatsStayOutOfTheFrame() {
    Signal signal = new Signal(RATE_HZ, 64);
    for (double at = 0.5; at < 62; at += 3) {
      signal
          .beat(Signal.NORMAL, at, 1)
          .beat(Signal.NORMAL, at + 1, 1)
          .beat(Signal.VENTRICULAR, at + 1.7, 1);
    }
    Measurement.AveragedFrame frame = Heard.from(signal.noise(5, 1)).last().leads().get(0).frame();
    assertThat(frame.meanMicrovolts()).hasSize(175);
    assertThat(frame.beats()).isBetween(38, 42);
  }

  @Test
  void theRatiosAreOfStandardDeviationsInThePapersWindows() {
    float[] frame = new float[700];
    for (int ms = 0; ms < frame.length; ms++) {
      frame[ms] = (ms % 2 * 2 - 1) * (ms < 100 ? 2f : ms < 200 ? 10 : ms < 400 ? 100 : 30);
    }
    Measurement.FrameRatios ratios = FrameWindow.ratios(frame, 1000);
    assertThat(new double[] {ratios.snr(), ratios.pqrsPercent(), ratios.tqrsPercent()})
        .containsExactly(new double[] {50, 10, 30}, within(0.6));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, -1, 0.06})
  void intervalsMatchTheDrawnWaves(double gain) {
    Measurement.Intervals found =
        Heard.from(beats(60, Signal.NORMAL).noise(10, 1).times(gain))
            .last()
            .leads()
            .get(0)
            .intervals();
    // Each bell ends about 2.3 SDs from its centre: P at -216, QRS from -46 to 51, T at 405 ms.
    assertThat(found.prMs()).isCloseTo(170, within(15.0));
    assertThat(found.qrsMs()).isCloseTo(97, within(15.0));
    assertThat(found.qtMs()).isCloseTo(451, within(25.0));
    assertThat(found.qtcMs()).isCloseTo(found.qtMs(), within(1.0));
    assertThat(found.stMicrovolts() / gain).isCloseTo(0, within(10.0));
  }

  @Test
  void theStLevelIsNotBentByTheHighPassFilter() {
    List<Signal.Wave> raised = new ArrayList<>(Signal.NORMAL);
    raised.addAll(List.of(new Signal.Wave(120, 0.08, 0.035), new Signal.Wave(120, 0.15, 0.035)));
    Measurement.Intervals found =
        Heard.from(beats(60, raised).noise(10, 1)).last().leads().get(0).intervals();
    assertThat(found.stMicrovolts()).isCloseTo(146, within(12.0));
  }
}
