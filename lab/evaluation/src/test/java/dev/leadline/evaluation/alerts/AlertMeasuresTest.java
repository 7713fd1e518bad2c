package dev.leadline.evaluation.alerts;

import static dev.leadline.ecg.alerts.AlertType.ASYSTOLE;
import static dev.leadline.ecg.alerts.AlertType.ATRIAL_FIBRILLATION;
import static dev.leadline.ecg.alerts.AlertType.EXTREME_BRADYCARDIA;
import static dev.leadline.ecg.alerts.AlertType.LEAD_OFF;
import static dev.leadline.ecg.alerts.AlertType.NOISY_SIGNAL;
import static dev.leadline.ecg.alerts.AlertType.PAUSE;
import static dev.leadline.ecg.alerts.AlertType.PVC_RUN;
import static dev.leadline.ecg.alerts.AlertType.VENTRICULAR_FIBRILLATION;
import static dev.leadline.ecg.alerts.AlertType.VENTRICULAR_TACHYCARDIA;
import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.ecg.alerts.AlertType;
import dev.leadline.ecg.alerts.Episode;
import dev.leadline.evaluation.AnnotationFile;
import dev.leadline.evaluation.alerts.Outcome.LeadGrade;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The records here have one sample a second, so that annotations can be written in seconds. */
class AlertMeasuresTest {
  private final AnnotationFile annotations = new AnnotationFile();

  @Test
  void anEpisodeIsCaughtByEitherAlertButNotByOneLeftOn(@TempDir Path folder) throws IOException {
    annotations.rhythms(
        100, "VF", 120, "N", 300, "VFL", 320, "N", 500, "VF", 520, "ASYS", 540, "N");

    Map<String, Map<String, Object>> results =
        score(
            folder,
            episode(VENTRICULAR_FIBRILLATION, 100, 105, 330),
            episode(VENTRICULAR_TACHYCARDIA, 500, 513, 520),
            episode(ASYSTOLE, 520, 524, 540),
            episode(VENTRICULAR_FIBRILLATION, 800, 805, 810));

    assertThat(results.get("vf"))
        .containsEntry("episodes", 3)
        .containsEntry("se", 66.67)
        .containsEntry("named_vf", 33.33)
        .containsEntry("within_10_s", 33.33)
        .containsEntry("median_delay_s", 9.0)
        .containsEntry("false_vf_per_hour", 1.0)
        .containsEntry("asystole_se", 100.0);
  }

  @Test
  void afIsScoredByDurationAndAnAlarmNeedsBeatsToSupportIt(@TempDir Path folder)
      throws IOException {
    for (int second = 1; second < 30; second++) {
      annotations.mark(
          second, second >= 5 && second < 8 ? AnnotationFile.VENTRICULAR : AnnotationFile.NORMAL);
    }
    annotations.rhythms(100, "AFIB", 200, "AFL", 300, "N");

    Map<String, Map<String, Object>> results =
        score(
            folder,
            episode(VENTRICULAR_TACHYCARDIA, 5, 7, 9),
            episode(VENTRICULAR_TACHYCARDIA, 20, 22, 24),
            episode(ATRIAL_FIBRILLATION, 120, 130, Double.NaN),
            episode(ATRIAL_FIBRILLATION, 120, 130, 380));

    assertThat(results.get("af")).containsEntry("se", 80.0).containsEntry("ppv", 50.0);
    assertThat(results.get("false-alarms")).containsEntry("false", 1);
  }

  @Test
  void aLabelledAlarmIsKeptByAnAlertInItsLastFifteenSeconds(@TempDir Path folder)
      throws IOException {
    Files.writeString(folder.resolve("labels.csv"), "\uFEFFrecord,label\r\na,TRUE\r\nb,false\r\n");
    AlertMeasures measures = AlertMeasures.forFolder(folder);

    measures.add(new Outcome("a", 1, 90, List.of(episode(VENTRICULAR_TACHYCARDIA, 70, 73, 76)), 0));
    measures.add(new Outcome("b", 1, 90, List.of(episode(VENTRICULAR_TACHYCARDIA, 70, 73, 74)), 0));

    assertThat(rows(measures).get("vt"))
        .containsEntry("true_kept", 100.0)
        .containsEntry("false_rejected", 100.0);
  }

  @Test
  void aBlindAlertInTimeTellsSomeoneOfFibrillation(@TempDir Path folder) throws IOException {
    annotations.rhythms(100, "VF", 130, "N", 300, "VF", 330, "N");

    assertThat(
            score(folder, episode(NOISY_SIGNAL, 100, 115, 130), episode(LEAD_OFF, 300, 316, 330))
                .get("vf"))
        .containsEntry("se", 0.0)
        .containsEntry("someone_told_in_15_s", 50.0);
  }

  @Test
  void overlappingBlindAlertsCountOnce(@TempDir Path folder) throws IOException {
    annotations.beats("NN", 1);

    assertThat(
            score(folder, episode(NOISY_SIGNAL, 0, 5, 240), episode(LEAD_OFF, 120, 123, 360))
                .get("false-alarms"))
        .containsEntry("blind_percent", 10.0);
  }

  @Test
  void aPauseNeedsAnAlertOverItAndAnAlertNeedsAPause(@TempDir Path folder) throws IOException {
    annotations.beats("N".repeat(10), 1).beats("NNN", 4).beats("N".repeat(20), 1);

    assertThat(
            score(
                    folder,
                    episode(PAUSE, 10, 14, 14),
                    episode(ASYSTOLE, 18, 22, 22),
                    episode(PAUSE, 30, 33, 33))
                .get("pauses"))
        .containsEntry("pauses", 3)
        .containsEntry("wrong", List.of("missed r at 14 s", "false r at 30 s"));
  }

  @Test
  void aGraverAlertCatchesAnEpisodeAndFusionBeatsExcuseOne(@TempDir Path folder)
      throws IOException {
    annotations.beats(("N".repeat(17) + "VVV").repeat(3) + "N".repeat(17) + "VFV", 1);

    assertThat(
            score(
                    folder,
                    episode(PVC_RUN, 18, 20, 20),
                    episode(VENTRICULAR_TACHYCARDIA, 38, 40, 40),
                    episode(PVC_RUN, 68, 70, 70),
                    episode(PVC_RUN, 78, 80, 80))
                .get("episodes PVC_RUN"))
        .containsEntry("se", 66.67)
        .containsEntry("ppv", 66.67)
        .containsEntry("wrong", List.of("missed r at 58 s", "false r at 68 s"));
  }

  @Test
  void aBedsideAlarmIsKeptByItsOwnAlertOrAGraverOne(@TempDir Path folder) throws IOException {
    AlertMeasures measures =
        labelled(folder, "record,kind,label/a,bradycardia,true/b,asystole,true/c,asystole,false");

    measures.add(new Outcome("a", 1, 90, List.of(episode(ASYSTOLE, 70, 74, 74)), 0));
    measures.add(new Outcome("b", 1, 90, List.of(episode(EXTREME_BRADYCARDIA, 70, 80, 90)), 0));
    measures.add(new Outcome("c", 1, 90, List.of(episode(ASYSTOLE, 60, 64, 73)), 0));

    assertThat(rows(measures).get("bedside asystole")).containsEntry("wrong", List.of("missed b"));
    assertThat(rows(measures).get("bedside"))
        .containsEntry("true_kept", 50.0)
        .containsEntry("false_rejected", 100.0)
        .containsEntry("challenge_score", 28.57);
  }

  @Test
  void aStripIsCalledAfFromHalfItsTimeOn(@TempDir Path folder) throws IOException {
    AlertMeasures measures = labelled(folder, "a,AFIB/b,AFIB/c,AFL/d,SB");

    measures.add(new Outcome("a", 1, 10, List.of(), 50));
    measures.add(new Outcome("b", 1, 10, List.of(), Double.NaN));
    measures.add(new Outcome("c", 1, 10, List.of(), 100));
    measures.add(new Outcome("d", 1, 10, List.of(), 49));

    assertThat(rows(measures))
        .isEqualTo(
            Map.of(
                "rhythms",
                Map.of("af", 50.0, "flutter", 100.0, "sinus", 0.0, "wrong", List.of("missed b"))));
  }

  @Test
  void aMeasurementMeetsTheGradeJustBeforeIt(@TempDir Path folder) throws IOException {
    AlertMeasures measures =
        labelled(folder, "record,start_s,end_s,grade/a,0,5,4/a,5,10,3/a,10,20,1");
    List<LeadGrade> grades =
        List.of(
            new LeadGrade(5, "I", true),
            new LeadGrade(10, "I", true),
            new LeadGrade(15, "I", true),
            new LeadGrade(20, "I", false));
    List<Episode> alerts =
        List.of(episode(ASYSTOLE, 0, 4, 5), episode(ATRIAL_FIBRILLATION, 6, 16, 20));

    measures.add(new Outcome("a", 1, 20, alerts, 0, grades));

    assertThat(rows(measures).get("exercise"))
        .containsEntry("unreadable_called_unusable", 100.0)
        .containsEntry("readable_called_unusable", 50.0)
        .containsEntry("lethal", 1)
        .containsEntry("af", 1);
  }

  @Test
  void oneUnusableMeasurementRejectsALead(@TempDir Path folder) throws IOException {
    AlertMeasures measures =
        labelled(folder, "record,lead,label/a,I,unacceptable/a,II,acceptable/a,V1,unacceptable");
    List<LeadGrade> grades =
        List.of(
            new LeadGrade(5, "I", true),
            new LeadGrade(5, "II", false),
            new LeadGrade(10, "I", false));

    measures.add(new Outcome("a", 1, 10, List.of(), 0, grades));

    assertThat(rows(measures).get("lead-quality"))
        .isEqualTo(Map.of("unacceptable_rejected", 100.0, "acceptable_rejected", 0.0));
  }

  private static AlertMeasures labelled(Path folder, String lines) throws IOException {
    Files.writeString(folder.resolve("labels.csv"), lines.replace('/', '\n'));
    return AlertMeasures.forFolder(folder);
  }

  private Map<String, Map<String, Object>> score(Path folder, Episode... episodes)
      throws IOException {
    annotations.write(folder.resolve("r.atr"));
    AlertMeasures measures = AlertMeasures.forFolder(folder);
    measures.add(new Outcome("r", 1, 3600, List.of(episodes), Double.NaN));
    return rows(measures);
  }

  /** Returns each row under "measure row", and a pooled one under its measure alone. */
  private static Map<String, Map<String, Object>> rows(AlertMeasures measures) {
    Map<String, Map<String, Object>> all = new HashMap<>();
    measures
        .results()
        .forEach(
            (measure, rows) ->
                rows.forEach(
                    (row, figures) ->
                        all.put(
                            row.equals(AlertMeasures.POOLED) ? measure : measure + " " + row,
                            figures)));
    return all;
  }

  private static Episode episode(AlertType type, double onset, double raised, double cleared) {
    return new Episode(type, onset, raised, cleared, new Episode.Evidence("", Map.of(), Map.of()));
  }
}
