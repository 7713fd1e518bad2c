package dev.leadline.evaluation.alerts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.ecg.Engine;
import dev.leadline.ecg.EngineSettings;
import dev.leadline.ecg.Montage;
import dev.leadline.ecg.alerts.AlertType;
import dev.leadline.ecg.alerts.Episode;
import dev.leadline.ecg.limits.Limits;
import dev.leadline.evaluation.AnalysedRecord;
import dev.leadline.evaluation.Evaluation;
import dev.leadline.evaluation.ScoreTables;
import dev.leadline.recordings.Analysis;
import dev.leadline.recordings.EcgStream;
import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.Recordings;
import dev.leadline.testing.Needs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Floors on real recordings. Of the long sets, the records with events and the hardest are run. */
class AlertFloorsTest {
  private static final Evaluation.Plan PLAN =
      new Evaluation.Plan(ReadOptions.DEFAULTS, (name, ecg) -> engine(ecg), Limits.STANDARD, "ii");

  private ScoreTables results = new ScoreTables();

  @Test
  void fibrillationAndAsystoleAreCaughtInTime() throws IOException {
    score("vfdb", List.of("418", "423", "424", "429", "430", "605"));

    assertThat(figure("vf", "se")).isGreaterThanOrEqualTo(100);
    assertThat(figure("vf", "named_vf")).isGreaterThanOrEqualTo(88);
    assertThat(figure("vf", "within_10_s")).isGreaterThanOrEqualTo(94);
    assertThat(figure("vf", "asystole_se")).isGreaterThanOrEqualTo(80);
    assertThat(figure("vf", "someone_told_in_15_s")).isGreaterThanOrEqualTo(100);
    assertThat(figure("vf", "false_vf_per_hour")).isLessThanOrEqualTo(1);
  }

  @Test
  void trueBedsideAlarmsAreKeptAndFalseOnesRejected() throws IOException {
    score("vt-alarms", everyNth(1, "vt-alarms"));

    assertThat(figure("vt", "true_kept")).isGreaterThanOrEqualTo(93);
    assertThat(figure("vt", "false_rejected")).isGreaterThanOrEqualTo(95);
  }

  @Test
  void pausesAreFoundAndEctopyIsNeitherFibrillationNorLethal() throws IOException {
    score("mitdb", List.of("116", "201", "203", "208", "214", "219", "221", "232"));

    assertThat(figure("false-alarms", "false")).isLessThanOrEqualTo(1);
    assertThat(figure("af", "se")).isGreaterThanOrEqualTo(95);
    assertThat(figure("af", "ppv")).isGreaterThanOrEqualTo(90);
    assertThat(figure("false-alarms", "blind_percent")).isLessThanOrEqualTo(1);
    assertThat(figure("pauses", "missed")).isLessThanOrEqualTo(1);
    assertThat(figure("pauses", "false")).isLessThanOrEqualTo(0);
  }

  @Test
  void rateAndEctopyEpisodesAreCaught() throws IOException {
    score("mitdb", List.of("106", "119", "124", "205", "209", "223", "232"));

    assertEpisodes(AlertType.BRADYCARDIA, 80, 50);
    assertEpisodes(AlertType.EXTREME_BRADYCARDIA, 95, 75);
    assertEpisodes(AlertType.EXTREME_TACHYCARDIA, 85, 80);
    assertEpisodes(AlertType.VENTRICULAR_TACHYCARDIA, 85, 80);
    assertEpisodes(AlertType.PVC_RUN, 88, 90);
    assertEpisodes(AlertType.BIGEMINY, 95, 92);
    assertEpisodes(AlertType.TRIGEMINY, 84, 89);
    assertEpisodes(AlertType.FREQUENT_PVCS, 94, 90);
  }

  @Test
  void supraventricularRatesAreCaught() throws IOException {
    score("svdb", List.of("848", "859", "865"));

    assertEpisodes(AlertType.TACHYCARDIA, 90, 70);
    assertEpisodes(AlertType.EXTREME_TACHYCARDIA, 90, 80);
  }

  @Test
  void bedsideAlarmsOfEachKindAreKeptOrRejected() throws IOException {
    score("bedside-alarms", everyNth(1, "bedside-alarms"));

    assertBedside("asystole", 81, 93);
    assertBedside("bradycardia", 93, 90);
    assertBedside("tachycardia", 96, 50);
    assertBedside("ventricular_flutter_fib", 100, 84);
    assertThat(figure("bedside", "challenge_score")).isGreaterThanOrEqualTo(87);
  }

  @Test
  void fibrillationIsToldFromSinusRhythm() throws IOException {
    score("chapman", everyNth(2, "chapman"));

    assertThat(figure("rhythms", "af")).isGreaterThanOrEqualTo(94);
    assertThat(figure("rhythms", "sinus")).isLessThanOrEqualTo(1);
  }

  @Test
  void exerciseRaisesFewAlertsAndIsGraded() throws IOException {
    score("exercise", everyNth(1, "exercise"));

    assertThat(figure("exercise", "lethal")).isZero();
    assertThat(figure("exercise", "high")).isLessThanOrEqualTo(15);
    assertThat(figure("exercise", "af")).isLessThanOrEqualTo(1);
    assertThat(figure("exercise", "unreadable_called_unusable")).isGreaterThanOrEqualTo(75);
    assertThat(figure("exercise", "readable_called_unusable")).isLessThanOrEqualTo(1);
  }

  @Test
  void unacceptableLeadsAreRejected() throws IOException {
    score("lead-quality", everyNth(3, "lead-quality"));

    assertThat(figure("lead-quality", "unacceptable_rejected")).isGreaterThanOrEqualTo(88);
    assertThat(figure("lead-quality", "acceptable_rejected")).isLessThanOrEqualTo(4.5);
  }

  @Test
  void electrodeMotionRaisesNoLethalAlarm() throws IOException {
    score("nstdb", List.of("118e00", "118e_6"));

    assertThat(figure("false-alarms", "false")).isLessThanOrEqualTo(1);
  }

  @Test
  void paroxysmalFibrillationIsTimedWell() throws IOException {
    score(
        "cpsc2021",
        List.of(
            "data_101_6",
            "data_101_8",
            "data_101_9",
            "data_21_7",
            "data_8_2",
            "data_8_3",
            "data_8_4"));

    assertThat(figure("af", "se")).isGreaterThanOrEqualTo(95);
    assertThat(figure("af", "ppv")).isGreaterThanOrEqualTo(95);
  }

  @Test
  void fibrillationIsFoundOnShortStrips() throws IOException {
    score("af-short", everyNth(1, "af-short"));

    assertThat(figure("af-short", "f1")).isGreaterThanOrEqualTo(88);
  }

  @ParameterizedTest
  @ValueSource(strings = {"klud", "ruky", "chodza", "beh", "drepy"})
  void aWearerWhoMovesRaisesNoLethalAlarm(String activity) throws IOException {
    Path file = Needs.shared("data/motion/01_01_" + activity + ".csv");

    assertThat(episodes(file))
        .extracting(Episode::type)
        .doesNotContain(
            AlertType.ASYSTOLE,
            AlertType.VENTRICULAR_FIBRILLATION,
            AlertType.VENTRICULAR_TACHYCARDIA);
  }

  private void score(String set, List<String> names) throws IOException {
    Path folder = Needs.shared("data/" + set);
    Evaluation evaluation = new Evaluation(folder, PLAN);
    for (AnalysedRecord analysed :
        names.parallelStream()
            .map(name -> analyse(evaluation, folder.resolve(name + ".hea")))
            .toList()) {
      evaluation.score(analysed);
    }
    results = evaluation.tables();
  }

  private static AnalysedRecord analyse(Evaluation evaluation, Path header) {
    try {
      return evaluation.analyse(header);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<String> everyNth(int step, String set) throws IOException {
    List<String> names = List.copyOf(AlertMeasures.labels(Needs.shared("data/" + set)).keySet());
    return IntStream.range(0, names.size())
        .filter(i -> i % step == 0)
        .mapToObj(names::get)
        .toList();
  }

  private double figure(String measure, String name) {
    return figure(measure, AlertMeasures.POOLED, name);
  }

  private double figure(String measure, String row, String name) {
    double figure = results.number(measure, row, name);
    assertThat(figure).as("%s %s %s", measure, row, name).isNotNaN();
    return figure;
  }

  private void assertEpisodes(AlertType type, double leastSe, double leastPpv) {
    assertThat(figure("episodes", type.name(), "se"))
        .as(type + " Se")
        .isGreaterThanOrEqualTo(leastSe);
    assertThat(figure("episodes", type.name(), "ppv"))
        .as(type + " +P")
        .isGreaterThanOrEqualTo(leastPpv);
  }

  private void assertBedside(String kind, double leastKept, double leastRejected) {
    assertThat(figure("bedside", kind, "true_kept"))
        .as(kind + " kept")
        .isGreaterThanOrEqualTo(leastKept);
    assertThat(figure("bedside", kind, "false_rejected"))
        .as(kind + " rejected")
        .isGreaterThanOrEqualTo(leastRejected);
  }

  private static Engine engine(EcgStream ecg) {
    return new Engine(EngineSettings.of(ecg.rateHz(), Montage.of(ecg.profile(), ecg.channels())));
  }

  private static List<Episode> episodes(Path file) throws IOException {
    List<Episode> episodes = new ArrayList<>();
    try (EcgStream stream = Recordings.openEcg(file, ReadOptions.DEFAULTS)) {
      Analysis.run(stream, engine(stream), Limits.STANDARD, finding -> {}, episodes::add);
    }
    return episodes;
  }
}
