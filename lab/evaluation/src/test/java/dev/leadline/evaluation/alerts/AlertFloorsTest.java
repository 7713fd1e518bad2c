package dev.leadline.evaluation.alerts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.ecg.EngineListener;
import dev.leadline.ecg.EngineSettings;
import dev.leadline.ecg.Finding;
import dev.leadline.ecg.Measurement;
import dev.leadline.ecg.Montage;
import dev.leadline.ecg.alerts.AlertType;
import dev.leadline.ecg.alerts.Episode;
import dev.leadline.ecg.limits.Limits;
import dev.leadline.recordings.Analysis;
import dev.leadline.recordings.EcgStream;
import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.Recordings;
import dev.leadline.testing.Needs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Floors on real recordings. Of the long sets, the records with events and the hardest are run. */
class AlertFloorsTest {
  private final Map<String, Map<String, Object>> results = new HashMap<>();

  @Test
  void fibrillationAndAsystoleAreCaughtInTime() throws IOException {
    score("vfdb", List.of("418", "423", "424", "429", "430", "605"));

    assertThat(figure("vf", "se")).isGreaterThanOrEqualTo(94);
    assertThat(figure("vf", "named_vf")).isGreaterThanOrEqualTo(80);
    assertThat(figure("vf", "within_10_s")).isGreaterThanOrEqualTo(85);
    assertThat(figure("vf", "asystole_se")).isGreaterThanOrEqualTo(80);
    assertThat(figure("vf", "false_vf_per_hour")).isLessThanOrEqualTo(1);
  }

  @Test
  void trueBedsideAlarmsAreKeptAndFalseOnesRejected() throws IOException {
    score("vt-alarms", AlertMeasures.labels(Needs.shared("data/vt-alarms")).keySet());

    assertThat(figure("vt", "true_kept")).isGreaterThanOrEqualTo(88);
    assertThat(figure("vt", "false_rejected")).isGreaterThanOrEqualTo(88);
  }

  @Test
  void ectopyIsNeitherFibrillationNorALethalAlarm() throws IOException {
    score("mitdb", List.of("116", "201", "203", "208", "214", "219", "221", "232"));

    assertThat(figure("false-alarms", "false")).isLessThanOrEqualTo(1);
    assertThat(figure("af", "se")).isGreaterThanOrEqualTo(95);
    assertThat(figure("af", "ppv")).isGreaterThanOrEqualTo(90);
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
    score("af-short", AlertMeasures.labels(Needs.shared("data/af-short")).keySet());

    assertThat(figure("af-short", "f1")).isGreaterThanOrEqualTo(80);
  }

  @ParameterizedTest
  @ValueSource(strings = {"klud", "ruky", "chodza", "beh", "drepy"})
  void aWearerWhoMovesRaisesNoLethalAlarm(String activity) throws IOException {
    Path file = Needs.shared("data/motion/01_01_" + activity + ".csv");

    assertThat(outcome(file).episodes())
        .extracting(Episode::type)
        .doesNotContain(
            AlertType.ASYSTOLE,
            AlertType.VENTRICULAR_FIBRILLATION,
            AlertType.VENTRICULAR_TACHYCARDIA);
  }

  private void score(String set, Collection<String> names) throws IOException {
    Path folder = Needs.shared("data/" + set);
    AlertMeasures measures = AlertMeasures.forFolder(folder);
    for (String name : names) {
      measures.add(outcome(folder.resolve(name + ".hea")));
    }
    results.putAll(measures.results());
  }

  private double figure(String measure, String name) {
    Object figure = results.getOrDefault(measure, Map.of()).get(name);
    return ((Number) Objects.requireNonNull(figure, name)).doubleValue();
  }

  private static Outcome outcome(Path file) throws IOException {
    List<Episode> episodes = new ArrayList<>();
    double[] burden = {Double.NaN};
    EngineListener out =
        new EngineListener() {
          @Override
          public void finding(Finding finding) {}

          @Override
          public void measurement(Measurement measurement) {
            burden[0] = measurement.afBurdenPercent();
          }
        };
    try (EcgStream stream = Recordings.openEcg(file, ReadOptions.DEFAULTS)) {
      double rateHz = stream.rateHz();
      Montage montage = Montage.of(stream.profile(), stream.channels());
      long samples =
          Analysis.run(
              stream, EngineSettings.of(rateHz, montage), Limits.STANDARD, out, episodes::add);
      return new Outcome(Recordings.nameOf(file), rateHz, samples / rateHz, episodes, burden[0]);
    }
  }
}
