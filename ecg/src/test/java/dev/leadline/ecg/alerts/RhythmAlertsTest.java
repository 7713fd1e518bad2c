package dev.leadline.ecg.alerts;

import static dev.leadline.ecg.alerts.AlertType.ASYSTOLE;
import static dev.leadline.ecg.alerts.AlertType.ATRIAL_FIBRILLATION;
import static dev.leadline.ecg.alerts.AlertType.FREQUENT_PVCS;
import static dev.leadline.ecg.alerts.AlertType.PVC_RUN;
import static dev.leadline.ecg.alerts.AlertType.VENTRICULAR_FIBRILLATION;
import static dev.leadline.ecg.alerts.AlertType.VENTRICULAR_TACHYCARDIA;
import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.ecg.Engine;
import dev.leadline.ecg.EngineSettings;
import dev.leadline.ecg.Montage;
import dev.leadline.ecg.limits.Limits;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From samples to episodes, through the real engine. */
class RhythmAlertsTest {
  private final Recording ecg = new Recording(1).sinus(72, 20);
  private final double onset = ecg.seconds();
  private final Chart chart = new Chart();

  @ParameterizedTest
  @CsvSource({"1, 1, 170", "2, 1, 170", "1, -0.07, 150", "2, 3, 125"})
  void ventricularTachycardiaIsRaisedWithinSixSeconds(int leads, double gain, double bpm) {
    run(ecg.ventricular(20, bpm).sinus(72, 25), leads, gain);

    assertThat(chart.types()).containsExactly(VENTRICULAR_TACHYCARDIA);
    Episode episode = chart.only(VENTRICULAR_TACHYCARDIA);
    assertThat(episode.onsetSeconds() - onset).isBetween(0.0, 1.5);
    assertThat(episode.raisedSeconds() - onset).isLessThan(6);
    assertThat(episode.active()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "2, 150,",
    "3, 150, PVC_RUN",
    "4, 150, PVC_RUN",
    "4, 180, PVC_RUN",
    "5, 150, VENTRICULAR_TACHYCARDIA",
    "9, 80, PVC_RUN"
  })
  void aRunIsTachycardiaFromFiveFastBeats(int beats, double bpm, AlertType expected) {
    run(ecg.ventricular(beats, bpm).sinus(72, 20), 2, 1);

    assertThat(chart.types()).isEqualTo(expected == null ? List.of() : List.of(expected));
  }

  @Test
  void aPatientsOwnLimitsDecideWhatIsTachycardia() {
    chart.limits(Limits.STANDARD.with(Map.of("vt_beats", 10.0)));
    run(ecg.ventricular(7, 150).sinus(72, 70).ventricular(12, 150).sinus(72, 20), 2, 1);

    assertThat(chart.types()).containsExactly(PVC_RUN, VENTRICULAR_TACHYCARDIA);
  }

  @ParameterizedTest
  @CsvSource({"1, 4.5, 900, 0", "2, 4, 700, 0", "1, 5.5, 500, 0.4", "2, 6.5, 150, 0.5"})
  void fibrillationIsRaisedWithinTenSeconds(int leads, double hertz, double size, double wander) {
    run(ecg.waves(hertz, size, wander, 40), leads, 1);

    assertThat(chart.only(VENTRICULAR_FIBRILLATION).raisedSeconds() - onset).isBetween(3.5, 10.0);
    assertThat(chart.episodes())
        .filteredOn(Episode::active)
        .extracting(Episode::type)
        .containsExactly(VENTRICULAR_FIBRILLATION);
  }

  @Test
  void fibrillationIsFoundWithNoBeatBeforeIt() {
    run(new Recording(1).waves(5, 600, 0.4, 20), 1, 1);

    assertThat(chart.only(VENTRICULAR_FIBRILLATION).raisedSeconds()).isLessThan(10);
  }

  @Test
  void artefactLikeFlutterIsOverruledByALeadWithOrdinaryBeats() {
    run(ecg.shake(0, 30).sinus(72, 40), 2, 1);

    assertThat(chart.types()).isEmpty();
  }

  @Test
  void noiseOnOneLeadHidesNoTachycardiaOnTheOther() {
    run(ecg.strain(0, 30).sinus(72, 10).ventricular(20, 170).sinus(72, 20), 2, 1);

    assertThat(chart.types()).containsExactly(VENTRICULAR_TACHYCARDIA);
  }

  @Test
  void noiseOnOneLeadHidesNoFibrillationOnTheOther() {
    run(ecg.strain(0, 40).sinus(72, 10).waves(5, 500, 0.4, 20), 2, 1);

    assertThat(chart.only(VENTRICULAR_FIBRILLATION).raisedSeconds() - onset).isBetween(13.0, 21.0);
  }

  @Test
  void noiseOnOneLeadHidesNoAsystoleOnTheOther() {
    run(ecg.strain(0, 40).sinus(72, 10).pass(20), 2, 1);

    assertThat(chart.only(ASYSTOLE).raisedSeconds() - onset).isBetween(13.0, 21.0);
  }

  @Test
  void asystoleIsRaisedAtItsLimitAndClearsWhenBeatsReturn() {
    run(ecg.pass(12).sinus(72, 20), 1, 1);

    assertThat(chart.types()).containsExactly(ASYSTOLE);
    Episode episode = chart.only(ASYSTOLE);
    assertThat(episode.onsetSeconds() - onset).isBetween(-0.1, 0.1);
    assertThat(episode.raisedSeconds() - onset).isBetween(4.0, 5.0);
    assertThat(episode.clearedSeconds() - onset).isBetween(12.0, 13.0);
  }

  @Test
  void pWavesAloneAreAsystole() {
    run(ecg.pass(0.8).block(40), 2, 1);

    assertThat(chart.types()).containsExactly(ASYSTOLE);
    assertThat(chart.only(ASYSTOLE).active()).isTrue();
  }

  @Test
  void asystoleTakesOverFromFibrillation() {
    run(ecg.waves(5, 600, 0.4, 20).pass(10), 2, 1);

    assertThat(chart.only(VENTRICULAR_FIBRILLATION).active()).isFalse();
    assertThat(chart.only(ASYSTOLE).raisedSeconds() - onset).isBetween(24.0, 28.0);
  }

  @ParameterizedTest
  @CsvSource({"1.5,", "2, PAUSE", "3, PAUSE", "3.5, ASYSTOLE"})
  void aLongIntervalIsAPauseUpToFourSeconds(double extraSeconds, AlertType expected) {
    run(ecg.pass(extraSeconds).sinus(72, 20), 1, 1);

    assertThat(chart.types()).isEqualTo(expected == null ? List.of() : List.of(expected));
  }

  @ParameterizedTest
  @CsvSource({"0, LEAD_OFF", "5000, LEAD_OFF", "NaN, DATA_GAP"})
  void aLostSignalIsNotAsystole(double value, AlertType expected) {
    run(ecg.hold(value, 20).sinus(72, 20), 2, 1);

    assertThat(chart.types()).containsExactly(expected);
  }

  @Test
  void atrialFibrillationIsOneEpisodeDatedToItsOnsetAndEnd() {
    run(ecg.irregular(90, false).sinus(72, 40), 2, 1);

    assertThat(chart.types()).containsExactly(ATRIAL_FIBRILLATION);
    Episode episode = chart.only(ATRIAL_FIBRILLATION);
    assertThat(episode.onsetSeconds() - onset).isBetween(-5.0, 5.0);
    assertThat(episode.raisedSeconds() - onset).isLessThan(25);
    assertThat(episode.clearedSeconds() - onset).isBetween(85.0, 96.0);
  }

  @Test
  void atrialFibrillationIsFoundOnATenSecondStrip() {
    run(new Recording(1).irregular(10, false), 1, 1);

    assertThat(chart.only(ATRIAL_FIBRILLATION).onsetSeconds()).isLessThan(2);
  }

  @Test
  void neitherBreathingNorEctopyNorIrregularPWavesAreAtrialFibrillation() {
    ecg.sinus(65, 60, 0.2).irregular(60, true);
    Random random = new Random(1);
    for (int i = 0; i < 25; i++) {
      ecg.sinus(72, 0.5 + 3 * random.nextDouble()).ventricular(1, 140);
    }
    run(ecg, 2, 1);

    assertThat(chart.types()).contains(FREQUENT_PVCS).doesNotContain(ATRIAL_FIBRILLATION);
  }

  @Property(tries = 8, seed = "1")
  void blockSizesAndRestartsChangeNoEpisode(@ForAll long seed) {
    Recording eventful = eventful(seed);
    Chart whole = new Chart();
    run(eventful, 2, 1, whole);

    Random random = new Random(seed);
    Chart pieces = new Chart();
    Engine engine = engine(2);
    for (int from = 0, to; from < eventful.length(); from = to) {
      to = Math.min(eventful.length(), from + 1 + random.nextInt(300));
      engine.accept(from, eventful.samples(2, from, to, 1), to - from, pieces::accept);
      engine = Engine.restore(engine.save());
      assertThat(pieces.restart()).isLessThan(3000);
    }
    engine.finish(pieces::accept);
    pieces.finish();

    assertThat(pieces.reports).isNotEmpty().isEqualTo(whole.reports);
  }

  @Property(tries = 30, seed = "2")
  void episodesOfATypeAreOrderlyAndNeverOverlap(@ForAll long seed) {
    Chart all = new Chart();
    run(eventful(seed), 1 + (int) (seed & 1), 1, all);

    Map<AlertType, Episode> latest = new EnumMap<>(AlertType.class);
    for (Episode report : all.reports) {
      Episode before = latest.put(report.type(), report);
      assertThat(report.onsetSeconds()).isBetween(0.0, report.raisedSeconds());
      assertThat(report.active() || report.clearedSeconds() >= report.raisedSeconds()).isTrue();
      assertThat(report.evidence().message()).endsWith(".").doesNotContain("unknown");
      if (before != null && before.active()) {
        assertThat(report.onsetSeconds()).isEqualTo(before.onsetSeconds());
        assertThat(report.raisedSeconds()).isEqualTo(before.raisedSeconds());
      } else {
        assertThat(report.active()).isTrue();
        assertThat(before == null || report.onsetSeconds() >= before.clearedSeconds()).isTrue();
      }
    }
  }

  private static Recording eventful(long seed) {
    Random random = new Random(seed);
    Recording ecg = new Recording(seed).sinus(72, 8);
    for (int i = 0; i < 10; i++) {
      double length = 2 + 18 * random.nextDouble();
      switch (random.nextInt(9)) {
        case 0 -> ecg.ventricular((int) length, 90 + random.nextInt(120));
        case 1 -> ecg.waves(5, 500, 0.4, length);
        case 2 -> ecg.irregular(1.5 * length, false);
        case 3 -> ecg.pass(length / 2);
        case 4 -> ecg.hold(random.nextBoolean() ? 0 : Double.NaN, length / 2);
        case 5 -> ecg.strain(random.nextInt(2), length).shake(1, length / 2);
        default -> ecg.sinus(30 + random.nextInt(140), length);
      }
    }
    return ecg.pass(6);
  }

  private void run(Recording recording, int leads, double gain) {
    run(recording, leads, gain, chart);
  }

  private static void run(Recording recording, int leads, double gain, Chart into) {
    Engine engine = engine(leads);
    int length = recording.length();
    engine.accept(0, recording.samples(leads, 0, length, gain), length, into::accept);
    engine.finish(into::accept);
    into.finish();
  }

  private static Engine engine(int leads) {
    Montage montage = Montage.of("generic", List.of("II", "V1").subList(0, leads));
    return new Engine(EngineSettings.of(Chart.RATE_HZ, montage));
  }
}
