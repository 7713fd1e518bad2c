package dev.leadline.cli.evaluate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.cli.Cli;
import dev.leadline.testing.Needs;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Accuracy on real records may not fall below these floors. */
class AccuracyFloorsTest {
  /** Returns evaluate's figures, as "measure row figure". */
  private static Map<String, Double> evaluate(String dataSet, Object... options) {
    Cli.Result result =
        Cli.run(
            Stream.concat(
                    Stream.of("evaluate", Needs.shared("data/" + dataSet)), Stream.of(options))
                .toArray());
    assertThat(result.status()).as(result.err()).isZero();
    Map<String, Double> figures = new HashMap<>();
    for (String table : result.out().split("\\R\\R", -1)) {
      List<String[]> lines = table.lines().map(line -> line.split(" {2,}", -1)).toList();
      String[] names = lines.get(0);
      for (String[] row : lines.subList(1, lines.size())) {
        for (int i = 1; i < row.length; i++) {
          if (row[i].matches("-?[\\d.]+")) {
            figures.put(names[0] + " " + row[0] + " " + names[i], Double.valueOf(row[i]));
          }
        }
      }
    }
    return figures;
  }

  @Test
  void mitdb() {
    Map<String, Double> figures = evaluate("mitdb");
    assertThat(figures.get("beats pooled beats")).isEqualTo(83_978);
    for (String rows : List.of("beats pooled ", "beats DS2 ")) {
      assertThat(figures.get(rows + "qrs_se")).isGreaterThan(99.9);
      assertThat(figures.get(rows + "qrs_ppv")).isGreaterThan(99.9);
      assertThat(figures.get(rows + "v_se")).isGreaterThan(95);
      assertThat(figures.get(rows + "v_ppv")).isGreaterThan(97);
    }
  }

  @Test
  void mitdbOnItsFirstLead() {
    Map<String, Double> figures = evaluate("mitdb", "--channels", "1");
    assertThat(figures.get("beats pooled qrs_se")).isGreaterThan(99.85);
    assertThat(figures.get("beats pooled qrs_ppv")).isGreaterThan(99.85);
  }

  @Test
  void electrodeMotion() {
    assertThat(evaluate("nstdb").get("beats pooled qrs_f1")).isGreaterThan(98);
  }

  @Test
  void armbandStandIns() {
    Map<String, Double> figures = evaluate("armband");
    assertThat(figures.get("beats pooled qrs_f1")).isGreaterThan(99.7);
    assertThat(figures.get("hrv pooled sdnn_r")).isGreaterThan(0.99);
    assertThat(figures.get("hrv pooled rms_r")).isGreaterThan(0.99);
  }

  @Test
  void holterWithAtrialFibrillation() {
    assertThat(evaluate("cpsc2021").get("beats pooled qrs_f1")).isGreaterThan(99.85);
    assertThat(evaluate("cpsc2021", "--detector", "pan-tompkins").get("beats pooled qrs_f1"))
        .isGreaterThan(97);
  }

  @Test
  void waveBoundaries() {
    Map<String, Double> figures = evaluate("ludb");
    assertThat(figures.get("boundaries qrsOnset found_percent")).isGreaterThan(85);
    assertThat(figures.get("boundaries qrsOnset error_sd_ms")).isLessThan(10);
    assertThat(figures.get("boundaries qrsEnd error_sd_ms")).isLessThan(12.5);
    assertThat(figures.get("boundaries tEnd error_sd_ms")).isLessThan(20);
  }

  @Test
  void aFolderWithoutReferencesGetsOneLine(@TempDir Path empty) {
    Cli.Result result = Cli.run("evaluate", empty);
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).hasLineCount(1).contains("no record has a reference");
  }
}
