package dev.leadline.ecg.alerts;

import static dev.leadline.ecg.alerts.AlertType.BATTERY_LOW;
import static dev.leadline.ecg.alerts.AlertType.BIGEMINY;
import static dev.leadline.ecg.alerts.AlertType.BRADYCARDIA;
import static dev.leadline.ecg.alerts.AlertType.DATA_GAP;
import static dev.leadline.ecg.alerts.AlertType.EXTREME_BRADYCARDIA;
import static dev.leadline.ecg.alerts.AlertType.EXTREME_TACHYCARDIA;
import static dev.leadline.ecg.alerts.AlertType.FREQUENT_PVCS;
import static dev.leadline.ecg.alerts.AlertType.LEAD_OFF;
import static dev.leadline.ecg.alerts.AlertType.LOW_AMPLITUDE;
import static dev.leadline.ecg.alerts.AlertType.MAINS_INTERFERENCE;
import static dev.leadline.ecg.alerts.AlertType.NOISY_SIGNAL;
import static dev.leadline.ecg.alerts.AlertType.TACHYCARDIA;
import static dev.leadline.ecg.alerts.AlertType.TRIGEMINY;
import static dev.leadline.ecg.alerts.Findings.GOOD;
import static dev.leadline.ecg.alerts.Findings.unusable;
import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.ecg.Quality;
import dev.leadline.ecg.Quality.Cause;
import dev.leadline.ecg.limits.Limits;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RulesTest {
  private final Chart chart = new Chart();
  private final Findings heart = new Findings(chart::accept).sinus(60, 20);

  @Test
  void tachycardiaTakesFifteenSecondsAndIsDatedToItsStart() {
    heart.sinus(130, 12).sinus(70, 30);
    assertThat(chart.types()).isEmpty();

    heart.sinus(130, 40).sinus(70, 30);

    Episode episode = chart.only(TACHYCARDIA);
    assertThat(episode.onsetSeconds()).isBetween(61.0, 63.0);
    assertThat(episode.raisedSeconds() - episode.onsetSeconds()).isBetween(15.0, 16.0);
    assertThat(episode.clearedSeconds()).isBetween(101.0, 105.0);
    assertThat(episode.evidence())
        .isEqualTo(
            new Episode.Evidence(
                "The heart rate is 130 bpm, above the limit of 120.",
                Map.of("rate_bpm", 130.0),
                Map.of("tachycardia_bpm", 120.0)));
  }

  @Test
  void aRateThatHoversAtItsLimitIsOneEpisode() {
    for (int i = 0; i < 5; i++) {
      heart.sinus(123, 25).sinus(118, 25);
    }

    assertThat(chart.only(TACHYCARDIA).active()).isTrue();
  }

  @Test
  void aRateExactlyAtItsLimitRaisesNothing() {
    heart.sinus(120, 60).sinus(50, 60);

    assertThat(chart.types()).isEmpty();
  }

  @Test
  void anExtremeRateReplacesTheMilderAlertWhichReturnsAfterIt() {
    heart.sinus(45, 30).sinus(30, 30).sinus(45, 60);

    assertThat(chart.types()).containsExactly(BRADYCARDIA, EXTREME_BRADYCARDIA, BRADYCARDIA);
    Episode extreme = chart.only(EXTREME_BRADYCARDIA);
    assertThat(chart.episodes().get(0).clearedSeconds()).isEqualTo(extreme.onsetSeconds());
    assertThat(chart.episodes().get(2).onsetSeconds()).isEqualTo(extreme.clearedSeconds());
  }

  @Test
  void extremeTachycardiaTakesThirteenBeats() {
    heart.beats("N".repeat(10), 150).sinus(60, 20);
    assertThat(chart.types()).isEmpty();

    heart.beats("N".repeat(13), 150);
    assertThat(chart.types()).containsExactly(EXTREME_TACHYCARDIA);
  }

  @Test
  void oneLongIntervalIsNotBradycardia() {
    heart.beats("N", 27).sinus(43, 4).sinus(60, 20);

    assertThat(chart.types()).isEmpty();
  }

  @Test
  void unevenBeatsAreJudgedByTheirMean() {
    heart.beats("N", 28).beats("N", 38).beats("NN", 43);

    assertThat(chart.types()).containsExactly(EXTREME_BRADYCARDIA);
  }

  @Test
  void extremeBradycardiaIsJudgedInWholeBeatsAndCountsAtItsLimit() {
    heart.sinus(41.2, 10);
    assertThat(chart.types()).isEmpty();

    heart.sinus(40.6, 10);
    assertThat(chart.only(EXTREME_BRADYCARDIA).evidence().message())
        .isEqualTo("The heart rate is 40 bpm, at the limit of 40.");
  }

  @Test
  void longIntervalsThatTheWaveformDoesNotBearOutAreLostBeats() {
    heart.sinus(20, 30);

    assertThat(chart.types()).containsExactly(NOISY_SIGNAL);
  }

  @Test
  void anEpisodeIsReportedAgainWhenItsRateMovesFar() {
    heart.sinus(150, 30).sinus(155, 30);
    assertThat(chart.reports).hasSize(1);

    heart.sinus(210, 30);
    assertThat(chart.only(EXTREME_TACHYCARDIA).evidence().values().get("rate_bpm"))
        .isGreaterThan(175);
  }

  @Test
  void newLimitsRaiseAndClearLive() {
    heart.sinus(100, 30);
    chart.limits(Limits.STANDARD.with(Map.of("tachycardia_bpm", 90.0)));
    heart.sinus(100, 30);
    assertThat(chart.only(TACHYCARDIA).active()).isTrue();

    chart.limits(Limits.STANDARD);
    heart.sinus(100, 30);
    assertThat(chart.only(TACHYCARDIA).active()).isFalse();
  }

  @Test
  void noiseOnEveryLeadTurnsRhythmAlertsIntoATechnicalOne() {
    heart.leads(unusable(Cause.MOTION), unusable(Cause.MUSCLE)).beats("NV".repeat(40), 170);
    heart.leads(GOOD, GOOD).sinus(60, 20);

    assertThat(chart.types()).containsExactly(NOISY_SIGNAL);
    assertThat(chart.only(NOISY_SIGNAL).active()).isFalse();
  }

  @Test
  void noiseOnOneLeadHidesNothing() {
    heart.leads(unusable(Cause.MOTION), GOOD).sinus(170, 30);

    assertThat(chart.types()).containsExactly(EXTREME_TACHYCARDIA);
  }

  @Test
  void beatsThatAreLostForNoKnownReasonAreNeverPassedOverInSilence() {
    heart.pass(10);

    assertThat(chart.types()).containsExactly(NOISY_SIGNAL);
  }

  @Test
  void aRateAlertDoesNotOutliveTheSignal() {
    heart.sinus(130, 30).leads(unusable(Cause.LEAD_OFF), unusable(Cause.LEAD_OFF)).pass(40);

    assertThat(chart.types()).containsExactly(TACHYCARDIA, LEAD_OFF);
    assertThat(chart.only(TACHYCARDIA).clearedSeconds()).isBetween(49.0, 50.1);
  }

  @Test
  void aLooseElectrodeIsOneEpisode() {
    for (int i = 0; i < 10; i++) {
      heart.leads(GOOD, unusable(Cause.FLAT)).sinus(60, 2).leads(GOOD, GOOD).sinus(60, 2);
    }

    assertThat(chart.only(LEAD_OFF).evidence().message())
        .isEqualTo("No signal from the electrodes on 1 of 2 leads.");
  }

  @Test
  void humAndSmallBeatsAlertOnlyWhenNoLeadIsSpared() {
    Quality.Lead hum = new Quality.Lead(Quality.Grade.USABLE, Cause.MAINS);
    Quality.Lead small = new Quality.Lead(Quality.Grade.USABLE, Cause.LOW_AMPLITUDE);
    heart.leads(hum, GOOD).sinus(60, 30).leads(GOOD, small).sinus(60, 30);
    assertThat(chart.types()).isEmpty();

    heart.leads(hum, hum).sinus(60, 30).leads(small, small).sinus(60, 30);
    heart.leads(GOOD, GOOD).sinus(60, 30);
    assertThat(chart.types()).containsExactly(MAINS_INTERFERENCE, LOW_AMPLITUDE);
    assertThat(chart.episodes()).noneMatch(Episode::active);
  }

  @Test
  void gapsCloseTogetherAreOneEpisodeAndNoRateIsMeasuredAcrossThem() {
    for (int i = 0; i < 8; i++) {
      heart.gap(3).sinus(60, 1);
    }
    heart.sinus(60, 20);

    assertThat(chart.types()).containsExactly(DATA_GAP);
    assertThat(chart.only(DATA_GAP).clearedSeconds()).isEqualTo(51);
  }

  @Test
  void aLowBatteryClearsOnlyOnceItIsWellAboveTheLimit() {
    heart.battery(15).battery(14).battery(16).sinus(60, 3).battery(14);
    assertThat(chart.only(BATTERY_LOW).active()).isTrue();

    heart.battery(20);
    assertThat(chart.only(BATTERY_LOW).active()).isFalse();
  }

  @Test
  void patternsOfEctopyTakeThreeCycles() {
    heart.beats("NVNV", 75).sinus(75, 70).beats("NNVNNV", 75).sinus(75, 70);
    assertThat(chart.types()).isEmpty();

    heart.beats("NVNVNV", 75).sinus(75, 70).beats("NNVNNVNNV", 75).sinus(75, 70);
    assertThat(chart.types()).containsExactly(BIGEMINY, TRIGEMINY);
    assertThat(chart.episodes()).noneMatch(Episode::active);
  }

  @Test
  void frequentPvcsAreOverTenAMinute() {
    heart.beats("NNNNNNV".repeat(30), 60);
    assertThat(chart.types()).isEmpty();

    heart.beats("NNNNV".repeat(30), 60).sinus(60, 120);
    assertThat(chart.only(FREQUENT_PVCS).active()).isFalse();
  }

  @Test
  void bigeminyCoversFrequentPvcsAndDoesNotFlap() {
    heart.beats(("NV".repeat(6) + "N".repeat(10)).repeat(10), 75);

    assertThat(chart.types()).containsExactly(BIGEMINY);
  }
}
