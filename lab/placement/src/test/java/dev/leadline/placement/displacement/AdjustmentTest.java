package dev.leadline.placement.displacement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.leadline.ecg.compare.EnsembleAverage;
import dev.leadline.placement.AnalysedRecording;
import dev.leadline.placement.displacement.Adjustment.Correction;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class AdjustmentTest {
  private static final double RATE_HZ = 500;

  @Property(tries = 40, seed = "1")
  void knownCoefficientsAreRecoveredWithinTwoPercent(
      @ForAll @DoubleRange(min = 0.4, max = 3) double a,
      @ForAll @DoubleRange(min = 0.8, max = 1.25) double d,
      @ForAll @DoubleRange(min = 0.01, max = 0.04) double t,
      @ForAll @DoubleRange(min = 30, max = 200) double c) {
    Adjustment found =
        Adjustment.fit(cycle(AdjustmentTest::beat), cycle(at -> (beat((at - t) / d) - c) / a));

    for (SegmentFit fit : List.of(found.whole(), found.qrs())) {
      assertThat(fit.amplitude()).isCloseTo(a, withinPercentage(2));
      assertThat(fit.duration()).isCloseTo(d, withinPercentage(2));
      assertThat(fit.shiftSeconds()).isCloseTo(t, withinPercentage(2));
      assertThat(fit.offsetMicrovolts()).isCloseTo(c, withinPercentage(2));
    }
  }

  @Test
  void eachWaveOfANoisyRecordingIsMappedBackByItsOwnFit() {
    PlacedLead reference = recorded(AdjustmentTest::beat, 1);
    PlacedLead moved = recorded(at -> beat(at / 1.1) / (at < 0.1 ? 1.5 : 0.8), 2);

    Correction correction = Correction.of(reference, moved);

    Adjustment found = correction.adjustment();
    assertThat(found.qrs().amplitude()).isCloseTo(1.5, withinPercentage(2));
    assertThat(found.qrs().duration()).isCloseTo(1.1, withinPercentage(2));
    assertThat(found.t().amplitude()).isCloseTo(0.8, withinPercentage(2));
    assertThat(found.t().duration()).isCloseTo(1.1, withinPercentage(2));
    assertThat(correction.errorAfterMicrovolts())
        .isLessThan(correction.errorBeforeMicrovolts() / 5);
    double[] mapped = moved.adjusted(found);
    assertThat(mapped[10_250] - mapped[10_210]).isCloseTo(beat(0), withinPercentage(5));
  }

  private static PlacedLead recorded(DoubleUnaryOperator wave, long seed) {
    Random noise = new Random(seed);
    double[] samples =
        IntStream.range(0, 30_000)
            .mapToDouble(i -> wave.applyAsDouble(i / RATE_HZ % 1 - 0.5) + 10 * noise.nextGaussian())
            .toArray();
    return PlacedLead.of(AnalysedRecording.of(RATE_HZ, List.of("II"), samples), 0).orElseThrow();
  }

  private static EnsembleAverage cycle(DoubleUnaryOperator wave) {
    double[] samples =
        IntStream.range(-175, 325).mapToDouble(i -> wave.applyAsDouble(i / RATE_HZ)).toArray();
    return EnsembleAverage.ofCycle(samples, RATE_HZ, 175);
  }

  private static double beat(double at) {
    return 130 * bell(at + 0.17, 0.02)
        + 1100 * bell(at, 0.011)
        - 250 * bell(at - 0.03, 0.009)
        + 280 * bell(at - 0.26, 0.04);
  }

  private static double bell(double seconds, double width) {
    return Math.exp(-seconds * seconds / (2 * width * width));
  }
}
