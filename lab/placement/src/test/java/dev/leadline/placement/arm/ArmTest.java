package dev.leadline.placement.arm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadline.ecg.EngineSettings;
import dev.leadline.placement.AnalysedRecording;
import dev.leadline.placement.Spread;
import dev.leadline.placement.arm.SubjectFigures.Variability;
import dev.leadline.testing.Script;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArmTest {
  private static final ArmGeometry ARM = ArmGeometry.ofBmi(24.9);

  @Test
  void thePapersArmGivesThePapersAngles() {
    assertThat(ARM.circumferenceCm()).isCloseTo(28.6, within(0.05));
    assertThat(ARM.electrodes().get(3).degrees()).isCloseTo(176.4, within(0.1));
    assertThat(ARM.axes())
        .allSatisfy(
            axis -> assertThat(axis.degrees()).isCloseTo(axis.nominalDegrees(), within(16.0)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-70, 25, 55})
  void turningTheBandAsAdvisedPutsLead1OnTheBestAxis(double fieldDegrees) {
    PolarMap before = map(fieldDegrees, 0);
    PolarMap after = map(fieldDegrees, before.turns().get(1).degrees());

    assertThat(before.lobes().get(1).bestDegrees()).isCloseTo(fieldDegrees, within(2.0));
    assertThat(before.turns().get(1).advice()).startsWith("Slide the band");
    assertThat(after.turns().get(1).degrees()).isCloseTo(0, within(2.0));
    assertThat(after.turns().get(1).advice()).startsWith("Leave the band");
  }

  @Test
  void aMissedBeatIsEstimatedAndDoesNotLengthenTheIntervals() {
    Variability hrv =
        Variability.of(
            IntStream.range(0, 60).filter(n -> n % 9 != 4).mapToDouble(n -> 0.8 * n).toArray());

    assertThat(hrv.rmsMs()).isCloseTo(800, within(0.01));
    assertThat(hrv.rmssdMs()).isCloseTo(0, within(0.01));
  }

  @Test
  void anOutlierIsMoreThanThreeScaledMadsFromTheMedian() {
    assertThat(Spread.withoutOutliers(9, 10, 10, 11, 14.4).count()).isEqualTo(5);
    assertThat(Spread.withoutOutliers(9, 10, 10, 11, 14.5, Double.NaN).mean()).isEqualTo(10);
  }

  /** Records a uniform field with a band that has been turned the way its strap wraps. */
  private static PolarMap map(double fieldDegrees, double turnedDegrees) {
    double[] heart = new Script().sinus(70, 30).microvolts();
    Random noise = new Random(1);
    double[] gains =
        ARM.electrodes().stream()
            .mapToDouble(
                e -> 0.04 * Math.cos(Math.toRadians(e.degrees() + turnedDegrees + fieldDegrees)))
            .toArray();
    double[][] channels =
        IntStream.of(3, 2, 0)
            .mapToObj(
                e ->
                    Arrays.stream(heart)
                        .map(v -> v * (gains[e] - gains[1]) + 3 * noise.nextGaussian())
                        .toArray())
            .toArray(double[][]::new);
    return PolarMap.of(
            AnalysedRecording.of(EngineSettings.of(Script.RATE_HZ, ArmGeometry.MONTAGE), channels),
            ARM)
        .orElseThrow();
  }
}
