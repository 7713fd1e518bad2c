package dev.leadline.ecg.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnsembleAverageTest {
  private static final double[] PEAKS =
      IntStream.range(1, 200).mapToDouble(beat -> beat * 0.9013).toArray();

  @Test
  void averagingLeavesTheBeatAndTheBandShowsTheNoise() {
    double[] signal = signal(500, 1, 40);
    signal[5000] = Double.NaN;

    EnsembleAverage average = EnsembleAverage.of(signal, 500, PEAKS).orElseThrow();

    assertThat(average.beats()).isEqualTo(PEAKS.length - 1);
    assertThat(average.at(0) - average.at(-0.08)).isCloseTo(1000, withinPercentage(2));
    assertThat(Arrays.stream(average.sdMicrovolts()).average().orElseThrow()).isBetween(33.0, 42.0);
  }

  @ParameterizedTest
  @CsvSource({"200, 1", "360, -1", "1000, 1"})
  void wavesAreFoundAtAnyRateAndEitherWayUp(double rateHz, double sign) {
    SegmentCoefficients found =
        SegmentCoefficients.of(
            EnsembleAverage.of(signal(rateHz, sign, 10), rateHz, PEAKS).orElseThrow());

    assertThat(found.p().microvolts()).isCloseTo(sign * 120, within(8.0));
    assertThat(found.qrs().microvolts()).isCloseTo(1000, within(20.0));
    assertThat(found.t().microvolts()).isCloseTo(sign * 300, within(8.0));
    assertThat(found.p().durationSeconds()).isCloseTo(0.1, within(0.02));
    assertThat(found.qrs().durationSeconds()).isCloseTo(0.08, within(0.015));
    assertThat(found.t().durationSeconds()).isCloseTo(0.2, within(0.035));
    assertThat(found.similarityPercent(found)).isEqualTo(100);
  }

  @Test
  void differenceAndMotionSnrFollowThePapersEquations() {
    assertThat(Difference.percent(90, 110)).isEqualTo(20);
    assertThat(Difference.similarityPercent(90, 110)).isEqualTo(80);
    assertThat(Difference.motionSnrDb(new double[] {10, -10}, new double[] {11, -9})).isEqualTo(20);
  }

  private static double[] signal(double rateHz, double sign, double noiseMicrovolts) {
    Random random = new Random(1);
    double[] signal = new double[(int) (181 * rateHz)];
    Arrays.setAll(
        signal,
        i -> {
          double at = Math.IEEEremainder(i / rateHz, 0.9013);
          double beat =
              120 * bump(at + 0.17, 0.1) + 1000 * bump(at, 0.08) + 300 * bump(at - 0.26, 0.2);
          return sign * beat + noiseMicrovolts * random.nextGaussian();
        });
    return signal;
  }

  private static double bump(double seconds, double width) {
    return Math.abs(seconds) < width / 2 ? 0.5 + 0.5 * Math.cos(2 * Math.PI * seconds / width) : 0;
  }
}
