package dev.leadline.ecg.alerts;

import static dev.leadline.ecg.alerts.AlertType.LEAD_OFF;
import static dev.leadline.ecg.alerts.AlertType.LOW_AMPLITUDE;
import static dev.leadline.ecg.alerts.AlertType.NOISY_SIGNAL;
import static dev.leadline.ecg.alerts.AlertType.Priority.HIGH;
import static dev.leadline.ecg.alerts.AlertType.Priority.LOW;
import static dev.leadline.ecg.alerts.AlertType.Priority.MEDIUM;
import static dev.leadline.ecg.alerts.AlertType.VENTRICULAR_FIBRILLATION;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.Finding;
import dev.leadline.ecg.Quality;
import dev.leadline.ecg.Quality.Cause;
import dev.leadline.ecg.Standstill;
import dev.leadline.ecg.VentricularFibrillation;
import dev.leadline.ecg.VentricularRun;
import dev.leadline.ecg.limits.Limits;
import dev.leadline.ecg.state.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules are saved and restored before every finding, so all of this holds over a restart. */
class BlindnessTest {
  private static final int FORMAT_VERSION = 2;
  private static final Episode.Evidence WHY = new Episode.Evidence("", Map.of(), Map.of());

  private final List<Episode> reports = new ArrayList<>();
  private Rules rules = new Rules(Chart.RATE_HZ, Limits.STANDARD);
  private int now;
  private double beatSeconds = Double.NaN;

  record EarlierEpisode(
      AlertType type, double onset, double raised, double cleared, Episode.Evidence evidence) {}

  @ParameterizedTest
  @CsvSource({"MUSCLE, NOISY_SIGNAL", "LOW_AMPLITUDE, LOW_AMPLITUDE", "MAINS, MAINS_INTERFERENCE"})
  void aMinuteOfBlindnessIsMediumUntilItEnds(Cause cause, AlertType type) {
    sinus(20);
    blind(cause, 59);
    assertThat(of(type)).extracting(Episode::priority).containsExactly(LOW);

    blind(cause, 1);
    assertThat(of(type)).extracting(Episode::priority).containsExactly(LOW, MEDIUM);

    sinus(30);
    assertThat(last(type).active()).isFalse();
    assertThat(last(type).priority()).isEqualTo(MEDIUM);
    assertThat(last(type).evidence().message()).endsWith("for 60 s or more.");
  }

  @Test
  void smallBeatsThatAreFoundAreNotBlindness() {
    Quality.Lead small = new Quality.Lead(Quality.Grade.USABLE, Cause.LOW_AMPLITUDE);
    for (int i = 0; i < 60; i++) {
      second(small, small);
      beat();
    }

    assertThat(of(LOW_AMPLITUDE)).extracting(Episode::priority).containsExactly(LOW);
  }

  @Test
  void theMinuteRunsOnWhenTheCauseChanges() {
    sinus(20);
    blind(Cause.MUSCLE, 40);
    blind(Cause.LOW_AMPLITUDE, 20);

    assertThat(last(LOW_AMPLITUDE).priority()).isEqualTo(MEDIUM);
  }

  @ParameterizedTest
  @CsvSource({
    "MUSCLE, NOISY_SIGNAL, 0, HIGH",
    "MUSCLE, NOISY_SIGNAL, 10, HIGH",
    "MUSCLE, NOISY_SIGNAL, 11, LOW",
    "LOW_AMPLITUDE, LOW_AMPLITUDE, 10, HIGH",
    "LOW_AMPLITUDE, LOW_AMPLITUDE, 11, LOW",
    "LEAD_OFF, LEAD_OFF, 10, HIGH",
    "LEAD_OFF, LEAD_OFF, 11, MEDIUM"
  })
  void blindnessWithinTenSecondsOfTachycardiaIsHighFromItsFirstReport(
      Cause cause, AlertType type, int secondsBetween, AlertType.Priority expected) {
    sinus(20);
    tachycardia();
    sinus(secondsBetween);
    blind(cause, 20);

    assertThat(of(type)).extracting(Episode::priority).containsExactly(expected);
    assertThat(last(type).evidence().message().contains("ventricular tachycardia"))
        .isEqualTo(expected == HIGH);
  }

  @ParameterizedTest
  @CsvSource({"MUSCLE, NOISY_SIGNAL", "LOW_AMPLITUDE, LOW_AMPLITUDE", ", NOISY_SIGNAL"})
  void aHighAlertTakesOverInTheSecondThatFibrillationExpires(Cause cause, AlertType type) {
    sinus(20);
    for (int i = 0; i < 10; i++) {
      second(Findings.GOOD, Findings.GOOD);
      accept(new VentricularFibrillation(index(), 20, now, 300, 1));
    }
    Quality.Lead lead = cause == null ? Findings.GOOD : Findings.unusable(cause);
    while (last(VENTRICULAR_FIBRILLATION).active()) {
      second(lead, lead);
    }

    assertThat(of(type)).extracting(Episode::priority).containsExactly(HIGH);
  }

  @ParameterizedTest
  @CsvSource({"MUSCLE, NOISY_SIGNAL, LOW", "LEAD_OFF, LEAD_OFF, MEDIUM"})
  void oneTachycardiaMakesOneBoutHigh(Cause cause, AlertType type, AlertType.Priority usual) {
    sinus(20);
    tachycardia();
    for (int bout = 0; bout < 3; bout++) {
      blind(cause, 12);
      sinus(type == LEAD_OFF ? 4 : 12);
    }

    assertThat(of(type))
        .filteredOn(Episode::active)
        .extracting(Episode::priority)
        .containsExactly(HIGH, usual, usual);
  }

  @Test
  void oneLeadOffAmongTwoNeverRises() {
    sinus(20);
    tachycardia();
    for (int i = 0; i < 70; i++) {
      second(Findings.GOOD, Findings.unusable(Cause.LEAD_OFF));
      beat();
    }

    assertThat(of(LEAD_OFF)).extracting(Episode::priority).containsExactly(MEDIUM);
  }

  @ParameterizedTest
  @CsvSource({"3, false, HIGH", "3, true, LOW", "2, false, LOW"})
  void noiseAfterAStandstillIsHighIfItWasAPauseThatNoBeatEnded(
      int seconds, boolean ended, AlertType.Priority expected) {
    sinus(20);
    standstill(seconds);
    if (ended) {
      beat();
    }
    blind(Cause.MUSCLE, 10);

    assertThat(of(NOISY_SIGNAL)).extracting(Episode::priority).containsExactly(expected);
  }

  @Test
  void anEpisodeThatIsUnderWayRisesAfterAStandstill() {
    sinus(20);
    blind(Cause.MUSCLE, 10);
    sinus(2);
    standstill(3);
    blind(Cause.MUSCLE, 10);

    assertThat(of(NOISY_SIGNAL)).extracting(Episode::priority).containsExactly(LOW, HIGH);
    assertThat(of(NOISY_SIGNAL)).extracting(Episode::onsetSeconds).containsOnly(20.0);
  }

  @Test
  void leadsThatComeOffInAsystoleAreHigh() {
    sinus(20);
    standstill(6);
    blind(Cause.LEAD_OFF, 3);

    assertThat(last(LEAD_OFF).priority()).isEqualTo(HIGH);
    assertThat(last(LEAD_OFF).evidence().message()).contains("asystole");
  }

  @Test
  void noiseInExtremeBradycardiaIsHigh() {
    sinus(20);
    for (int i = 0; i < 12; i++) {
      second(Findings.GOOD, Findings.GOOD);
      sinus(1);
    }
    blind(Cause.MOTION, 5);

    assertThat(last(NOISY_SIGNAL).priority()).isEqualTo(HIGH);
    assertThat(last(NOISY_SIGNAL).evidence().message()).contains("extreme bradycardia");
  }

  @ParameterizedTest
  @CsvSource({
    "0, MUSCLE, No ECG was found on 2 of 2 leads.",
    "2, NONE, No ECG was found on 2 of 2 leads.",
    "2, MUSCLE, Noise hides the rhythm on 2 of 2 leads."
  })
  void noiseHidesARhythmOnlyIfThereWasOne(int beats, Cause cause, String message) {
    sinus(beats);
    blind(cause, 10);

    assertThat(last(NOISY_SIGNAL).evidence().message()).isEqualTo(message);
  }

  @Test
  void theMessageChangesOnceAnEcgIsFound() {
    blind(Cause.NONE, 10);
    sinus(5);
    blind(Cause.MUSCLE, 10);

    assertThat(of(NOISY_SIGNAL))
        .extracting(episode -> episode.evidence().message().substring(0, 6))
        .containsExactly("No ECG", "Noise ");
  }

  @Test
  void anEpisodeThatWasStoredWithoutAPriorityHasItsTypes() {
    EarlierEpisode earlier = new EarlierEpisode(LEAD_OFF, 1, 4, Double.NaN, WHY);
    byte[] saved = Snapshot.save(1, snapshot -> snapshot.one(EarlierEpisode.class, earlier));
    Snapshot.restore(saved, 1, snapshot -> snapshot.all(Episode.class, reports));

    assertThat(reports).containsExactly(new Episode(LEAD_OFF, 1, 4, Double.NaN, WHY));
    assertThat(last(LEAD_OFF).priority()).isEqualTo(MEDIUM);
  }

  @Test
  void noEpisodeIsAboveHighOrBelowItsType() {
    assertThat(new Episode(LEAD_OFF, 1, 4, 9, WHY).atLeast(LOW).priority()).isEqualTo(MEDIUM);
    assertThatIllegalArgumentException().isThrownBy(() -> new Episode(LEAD_OFF, 1, 4, 9, WHY, 2));
  }

  private void sinus(int seconds) {
    for (int i = 0; i < seconds; i++) {
      second(Findings.GOOD, Findings.GOOD);
      beat();
    }
  }

  private void tachycardia() {
    sinus(3);
    accept(new VentricularRun(index(), now - 3, now, 8, 160, 1));
  }

  private void standstill(int seconds) {
    int since = now;
    for (int i = 0; i < seconds; i++) {
      second(Findings.GOOD, Findings.GOOD);
      accept(new Standstill(index(), since, now, since));
    }
  }

  private void blind(Cause cause, int seconds) {
    for (int i = 0; i < seconds; i++) {
      second(Findings.unusable(cause), Findings.unusable(cause));
    }
    beatSeconds = Double.NaN;
  }

  private void beat() {
    accept(new Beat(index(), now, Beat.Label.N, 1, now - beatSeconds, 60));
    beatSeconds = now;
  }

  private void second(Quality.Lead first, Quality.Lead other) {
    now++;
    accept(new Quality(index(), now, List.of(first, other)));
  }

  private void accept(Finding finding) {
    byte[] saved = Snapshot.save(FORMAT_VERSION, rules::state);
    rules = new Rules(Chart.RATE_HZ, Limits.STANDARD);
    Snapshot.restore(saved, FORMAT_VERSION, rules::state);
    rules.accept(finding, reports::add);
  }

  private long index() {
    return (long) (now * Chart.RATE_HZ);
  }

  private List<Episode> of(AlertType type) {
    return reports.stream().filter(episode -> episode.type() == type).toList();
  }

  private Episode last(AlertType type) {
    return of(type).get(of(type).size() - 1);
  }
}
