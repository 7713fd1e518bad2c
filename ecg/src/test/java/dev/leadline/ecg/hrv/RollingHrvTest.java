package dev.leadline.ecg.hrv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.Beat.Label;
import dev.leadline.ecg.Measurement;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RollingHrvTest {
  private final RollingHrv hrv = new RollingHrv();
  private double now;

  private void beat(double rrSeconds, Label label) {
    beat(rrSeconds, label, 1);
  }

  private void beat(double rrSeconds, Label label, double confidence) {
    now += rrSeconds;
    hrv.add(new Beat(0, now, label, confidence, rrSeconds, Double.NaN), true);
  }

  private void beats(double seconds, DoubleUnaryOperator rrAt) {
    for (double until = now + seconds; now < until; ) {
      beat(rrAt.applyAsDouble(now), Label.N);
    }
  }

  private Measurement.Hrv figures() {
    return hrv.figures(now, now, true);
  }

  @Test
  void alternatingIntervalsGiveTheTextbookFigures() {
    IntStream.range(0, 201).forEach(i -> beat(i % 2 == 0 ? 0.77 : 0.83, Label.N));
    Measurement.Hrv found = figures();
    assertThat(
            new double[] {
              found.sdnnMs(), found.rmssdMs(), found.pnn50Percent(), found.iqrnnMs(), found.rmsMs()
            })
        .containsExactly(new double[] {30.08, 60, 100, 60, 800.56}, within(0.02));
  }

  @Test
  void eachBandHoldsThePowerOfItsOwnWave() {
    beats(
        400,
        at ->
            0.8
                + 0.04 * Math.sin(2 * Math.PI * 0.1 * at)
                + 0.02 * Math.sin(2 * Math.PI * 0.25 * at));
    assertThat(figures().lfMs2()).isCloseTo(800, withinPercentage(5));
    assertThat(figures().hfMs2()).isCloseTo(200, withinPercentage(10));
  }

  @Test
  void noDifferenceIsTakenAcrossAnEctopicBeat() {
    beats(30, at -> 0.8);
    beat(0.5, Label.V);
    beat(1.2, Label.N);
    beats(30, at -> 0.9);
    assertThat(figures().rmssdMs()).isZero();
    assertThat(figures().usablePercent()).isBetween(94.0, 98.0);
  }

  @Test
  void aBeatMissedInNoiseIsEstimatedForTheRmsAlone() {
    beats(3.9, at -> 0.8);
    beat(1.72, Label.N, 0.8);
    assertThat(figures().sdnnMs()).isCloseTo(0, within(0.01));
    assertThat(figures().rmsMs())
        .isCloseTo(Math.sqrt((4 * 800 * 800 + 2 * 860 * 860) / 6.0), within(0.1));
  }

  @Test
  void theWindowForgetsAfterFiveMinutes() {
    beats(100, at -> 0.7);
    beats(302, at -> 0.8);
    assertThat(figures().sdnnMs()).isCloseTo(0, within(0.01));
    assertThat(hrv.figures(now + 301, now + 301, false).sdnnMs()).isNaN();
  }

  @Test
  void aPauseBetweenClearBeatsCounts() {
    beats(3.9, at -> 0.8);
    beat(1.72, Label.N);
    assertThat(figures().sdnnMs()).isCloseTo(920 / Math.sqrt(5), within(0.1));
  }

  @Test
  void aPrematureRunLabelledNormalIsLeftOutWithTheIntervalAfterIt() {
    beats(30, at -> 0.8);
    beats(10, at -> 0.4);
    beat(1.1, Label.N);
    beats(30, at -> 0.8);
    assertThat(figures().sdnnMs()).isCloseTo(0, within(0.01));
  }

  @Test
  void aFasterRhythmThatLastsBecomesTheNormalOne() {
    beats(30, at -> 0.8);
    beats(340, at -> 0.4);
    assertThat(figures().usablePercent()).isGreaterThan(99);
  }

  @Test
  void anIrregularRhythmKeepsItsShortIntervals() {
    Random random = new Random(1);
    beats(300, at -> 0.45 + 0.6 * random.nextDouble());
    assertThat(figures().usablePercent()).isGreaterThan(97);
  }
}
