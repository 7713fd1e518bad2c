package dev.leadline.reports.results;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.ecg.alerts.AlertType;
import dev.leadline.ecg.alerts.Episode;
import dev.leadline.reports.holter.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RisenPriorityTest {
  private final List<Episode> episodes =
      List.of(
          episode(AlertType.PAUSE, 10),
          episode(AlertType.NOISY_SIGNAL, 30),
          episode(AlertType.NOISY_SIGNAL, 60).atLeast(AlertType.Priority.HIGH));

  @Test
  void alertsCsvHasEachEpisodesOwnPriority(@TempDir Path folder) throws IOException {
    ResultFiles.writeAlerts(folder, episodes);

    assertThat(Files.readAllLines(folder.resolve(ResultFiles.ALERTS)))
        .map(row -> row.split(",", -1)[1])
        .containsExactly("priority", "MEDIUM", "LOW", "HIGH");
  }

  @Test
  void aSummaryPutsATypeThatRoseFirstAndSaysSo() {
    Summary summary =
        new Summary(
            new Summary.Source("made", 250, List.of("ECG"), true, null, List.of()),
            90,
            70,
            Map.of(),
            60,
            0,
            new Summary.Variability(0, 0, 0, 0, 0, 0, 0),
            episodes);

    assertThat(summary.episodesByType().entrySet())
        .map(type -> Summary.tally(type.getKey(), type.getValue()))
        .containsExactly("noisy signal (2, 1 at high priority)", "pause (1)");
  }

  private static Episode episode(AlertType type, double onset) {
    return new Episode(
        type, onset, onset + 5, onset + 10, new Episode.Evidence("Why.", Map.of(), Map.of()));
  }
}
