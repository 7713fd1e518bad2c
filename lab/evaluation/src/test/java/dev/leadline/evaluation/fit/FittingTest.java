package dev.leadline.evaluation.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.leadline.ecg.rhythm.RhythmModel;
import dev.leadline.testing.Needs;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FittingTest {
  private static final Fitting.Effort SLIGHT = new Fitting.Effort(36, 5, 45, 120);

  @TempDir Path data;

  @Test
  void theSameDataGivesTheSameWeightsAndFigures() throws IOException {
    Files.createSymbolicLink(data.resolve("ludb"), Needs.shared("data/ludb").toAbsolutePath());
    link("nstdb", List.of("em", "ma", "bw"));
    link("mitdb", List.of("200", "201", "203"));

    Fitting first = new Fitting(data, SLIGHT, line -> {});
    Fitting second = new Fitting(data, SLIGHT, line -> {});

    assertThat(bytes(second)).isEqualTo(bytes(first));
    ByteArrayOutputStream saved = new ByteArrayOutputStream();
    first.rhythmModel().write(saved);
    assertThat(RhythmModel.read(new ByteArrayInputStream(saved.toByteArray())).reader().weights())
        .isDeepEqualTo(first.rhythmModel().reader().weights());
    assertThat(first.crossValidation())
        .contains("## Beats", "| mitdb, first lead | ")
        .doesNotContain("svdb");
  }

  @Test
  void aMissingDataSetIsNamed() {
    assertThatThrownBy(() -> new Fitting(data, SLIGHT, line -> {}))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("nstdb");
  }

  private void link(String set, List<String> records) throws IOException {
    Path from = Needs.shared("data/" + set).toAbsolutePath();
    Path to = Files.createDirectory(data.resolve(set));
    for (String record : records) {
      for (String ending : List.of(".hea", ".dat", ".atr")) {
        if (Files.exists(from.resolve(record + ending))) {
          Files.createSymbolicLink(to.resolve(record + ending), from.resolve(record + ending));
        }
      }
    }
  }

  private static byte[] bytes(Fitting fitting) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    fitting.beatModel().write(bytes);
    fitting.rhythmModel().write(bytes);
    return bytes.toByteArray();
  }
}
