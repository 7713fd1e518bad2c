package dev.leadline.ecg.alerts;

import static dev.leadline.ecg.alerts.AlertType.ASYSTOLE;
import static dev.leadline.ecg.alerts.AlertType.EXTREME_BRADYCARDIA;
import static dev.leadline.ecg.alerts.AlertType.NOISY_SIGNAL;
import static dev.leadline.ecg.alerts.AlertType.PAUSE;
import static dev.leadline.ecg.alerts.AlertType.VENTRICULAR_FIBRILLATION;
import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.ecg.Heard;
import dev.leadline.ecg.Quality;
import dev.leadline.ecg.Signal;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The border between a heart that has stopped and a signal that has failed, on a single lead. */
class ArrestOrArtefactTest {
  private static final double LAST_BEAT_SECONDS = 19.5;

  private final Signal arrest = new Signal(250, 45).rhythm(Signal.NORMAL, 60, 0, 20).noise(8, 1);
  private final Random random = new Random(1);

  @ParameterizedTest
  @CsvSource({"150, 0.8", "250, 0.7", "300, 0.5", "-250, 0.9"})
  void tallPWavesDoNotHideAStandstill(double microvolts, double intervalSeconds) {
    for (double at = LAST_BEAT_SECONDS + 0.8; at < 44; at += intervalSeconds) {
      arrest.beat(List.of(new Signal.Wave(microvolts, 0, 0.025)), at, 1);
    }

    assertAsystole(arrest);
  }

  @ParameterizedTest
  @CsvSource({"120, 5", "200, 4.4"})
  void flutterWavesAreNeitherBeatsNorFibrillation(double microvolts, double hertz) {
    assertAsystole(
        arrest.map(
            (at, value) -> value + microvolts * (Math.abs(at * hertz % 1 - 0.3) - 0.3) * 1.5));
  }

  @Test
  void spikesThatCaptureNothingAreNotBeats() {
    for (double at = 0.44; at < 44; at++) {
      arrest.microvolts[(int) (at * 250)] += 2500;
    }

    assertAsystole(arrest);
  }

  @Test
  void aStandstillShowsOnARestingArm() {
    assertAsystole(arrest.times(0.06).noise(3, 2));
  }

  @Test
  void pWavesDoNotRaiseTheRateOfAHeartInCompleteBlock() {
    Signal block = arrest.rhythm(Signal.NORMAL.subList(1, 5), 18, 22, 45);
    block.rhythm(List.of(new Signal.Wave(220, 0, 0.024)), 110, 20, 45);

    assertThat(chart(block).types())
        .contains(EXTREME_BRADYCARDIA)
        .isSubsetOf(PAUSE, EXTREME_BRADYCARDIA);
    assertThat(Heard.from(block).beats(20, 45)).hasSize(7);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.07, 0.19, 0.31, 0.43})
  void aPauseIsToldWhereverItFalls(double shiftSeconds) {
    Signal paused = new Signal(250, 45).noise(8, 1);
    paused
        .rhythm(Signal.NORMAL, 60, shiftSeconds, 20.4)
        .rhythm(Signal.NORMAL, 60, 21.65 + shiftSeconds, 45);

    assertThat(chart(paused).types()).containsExactly(PAUSE);
  }

  @ParameterizedTest
  @CsvSource({"22.5, PAUSE", "23.3, ASYSTOLE"})
  void aStandstillThatTheSignalsEndCutsShortIsStillTold(double endSeconds, AlertType expected) {
    Signal cut = new Signal(250, endSeconds).rhythm(Signal.NORMAL, 60, 0, 20).noise(8, 1);

    assertThat(chart(cut).types()).containsExactly(expected);
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, 50, 800})
  void aRecorderThatNobodyWearsIsNotAnArrest(double noiseMicrovolts) {
    Signal unworn = new Signal(250, 60).noise(noiseMicrovolts, 1);

    assertThat(chart(unworn).types()).containsExactly(NOISY_SIGNAL);
    assertThat(Heard.from(unworn).grades(0, 10, 60))
        .extracting(Quality.Lead::grade)
        .containsOnly(Quality.Grade.UNUSABLE);
  }

  @Test
  void muscleThatBuriesAnArmsBeatsIsNoise() {
    Signal arm = Signal.sinus(250).times(0.06);

    assertThat(
            chart(
                    arm.map(
                        (at, value) ->
                            value + (at > 20 && at < 45 ? 120 * random.nextGaussian() : 0)))
                .types())
        .containsExactly(NOISY_SIGNAL);
  }

  @Test
  void swingsFromRailToRailAreNoise() {
    Signal tugged =
        Signal.sinus(250)
            .map(
                (at, value) ->
                    at > 20 && at < 45
                        ? railed(9000 * Math.sin(13 * at + 5 * Math.sin(2.2 * at)))
                        : value);

    assertThat(chart(tugged).types()).containsExactly(NOISY_SIGNAL);
  }

  @Test
  void aLeadThatRestsOnARailWithSomeRippleIsOff() {
    Signal railed =
        Signal.sinus(250).map((at, value) -> at < 20.2 ? value : 5000 + 3 * random.nextInt(2));

    assertThat(chart(railed).types()).containsExactly(AlertType.LEAD_OFF);
  }

  @Test
  void fibrillationThatMeetsTheRailsIsFibrillation() {
    arrest.map(
        (at, value) ->
            at < 20
                ? value
                : railed(
                    value
                        + (3200 + 900 * Math.sin(1.7 * at))
                            * Math.sin(31 * at + 1.5 * Math.sin(2.3 * at))));

    assertThat(chart(arrest).only(VENTRICULAR_FIBRILLATION).raisedSeconds()).isLessThan(30);
  }

  @Test
  void aSignalThatShrinksIsNotAnArrest() {
    assertThat(chart(Signal.sinus(250).map((at, value) -> at < 30 ? value : value / 10)).types())
        .allMatch(AlertType::technical);
  }

  @Test
  void aJoltOnOneLeadCostsTheOthersNoBeat() {
    Signal clean = Signal.sinus(250);
    Signal attached =
        Signal.sinus(250)
            .map(
                (at, value) ->
                    at < 25 ? 0 : value + 40_000 * Math.exp(2 * (25 - at)) * Math.sin(20 * at));

    Heard.from(clean, Signal.sinus(250).times(-0.6), attached).assertBeatsOf(clean, 5, 58);
  }

  private static double railed(double microvolts) {
    return Math.max(-2000, Math.min(2000, microvolts));
  }

  private static void assertAsystole(Signal signal) {
    Chart chart = chart(signal);
    assertThat(chart.types()).containsExactly(ASYSTOLE);
    assertThat(chart.only(ASYSTOLE).raisedSeconds() - LAST_BEAT_SECONDS).isBetween(4.0, 6.0);
    assertThat(chart.only(ASYSTOLE).active()).isTrue();
  }

  private static Chart chart(Signal signal) {
    Chart chart = new Chart();
    Heard.from(signal).findings.forEach(chart::accept);
    chart.finish();
    return chart;
  }
}
