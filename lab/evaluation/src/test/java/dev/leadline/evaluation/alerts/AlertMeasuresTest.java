package dev.leadline.evaluation.alerts;

import static dev.leadline.ecg.alerts.AlertType.ASYSTOLE;
import static dev.leadline.ecg.alerts.AlertType.ATRIAL_FIBRILLATION;
import static dev.leadline.ecg.alerts.AlertType.VENTRICULAR_FIBRILLATION;
import static dev.leadline.ecg.alerts.AlertType.VENTRICULAR_TACHYCARDIA;
import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.ecg.alerts.AlertType;
import dev.leadline.ecg.alerts.Episode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The records here have one sample a second, so that annotations can be written in seconds. */
class AlertMeasuresTest {
  private static final int NORMAL = 1;
  private static final int VENTRICULAR = 5;
  private static final int RHYTHM = 28;
  private static final int NOTE = 63;

  private final ByteBuffer annotations = ByteBuffer.allocate(1000).order(ByteOrder.LITTLE_ENDIAN);
  private int seconds;

  @Test
  void anEpisodeIsCaughtByEitherAlertButNotByOneLeftOn(@TempDir Path folder) throws IOException {
    rhythms(100, "VF", 120, "N", 300, "VFL", 320, "N", 500, "VF", 520, "ASYS", 540, "N");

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
      mark(second, second >= 5 && second < 8 ? VENTRICULAR : NORMAL);
    }
    rhythms(100, "AFIB", 200, "AFL", 300, "N");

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

    assertThat(measures.results().get("vt"))
        .containsEntry("true_kept", 100.0)
        .containsEntry("false_rejected", 100.0);
  }

  private Map<String, Map<String, Object>> score(Path folder, Episode... episodes)
      throws IOException {
    Files.write(
        folder.resolve("r.atr"), Arrays.copyOf(annotations.array(), annotations.position() + 2));
    AlertMeasures measures = AlertMeasures.forFolder(folder);
    measures.add(new Outcome("r", 1, 3600, List.of(episodes), Double.NaN));
    return measures.results();
  }

  /** Takes pairs of a time and the rhythm that starts then. */
  private void rhythms(Object... changes) {
    for (int i = 0; i < changes.length; i += 2) {
      mark((Integer) changes[i], RHYTHM);
      byte[] note = ("(" + changes[i + 1]).getBytes(StandardCharsets.US_ASCII);
      annotations.putShort((short) (NOTE << 10 | note.length));
      annotations.put(Arrays.copyOf(note, note.length + note.length % 2));
    }
  }

  private void mark(int second, int code) {
    annotations.putShort((short) (code << 10 | (second - seconds)));
    seconds = second;
  }

  private static Episode episode(AlertType type, double onset, double raised, double cleared) {
    return new Episode(type, onset, raised, cleared, new Episode.Evidence("", Map.of(), Map.of()));
  }
}
