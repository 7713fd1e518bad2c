package dev.leadline.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.cli.Cli;
import dev.leadline.testing.Script;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Recordings for the pipeline, and the comparison of its results with those of analyze. */
final class Results {
  private Results() {}

  /** Returns three and a half minutes with an arrest, both extreme rates, a gap and a lead off. */
  static Script eventful() {
    return new Script()
        .sinus(70, 25)
        .asystole(8)
        .sinus(70, 25)
        .sinus(165, 30)
        .gap(6)
        .sinus(80, 25)
        .flat(15)
        .sinus(75, 20)
        .sinus(34, 30)
        .sinus(70, 20)
        .asystole(7);
  }

  static Path writeCsv(Path file, Script script) throws IOException {
    StringBuilder text = new StringBuilder("time_s,ECG (uV)\n");
    double[] samples = script.microvolts();
    for (int i = 0; i < samples.length; i++) {
      text.append((double) i / Script.RATE_HZ).append(',').append(samples[i]).append('\n');
    }
    return Files.writeString(file, text);
  }

  /** Asserts that a folder has, byte for byte, the beats and alerts that analyze gives. */
  static void assertSameAsAnalyze(Path recording, Path live, Path scratch) {
    Cli.Result analyze = Cli.run("analyze", recording, "--no-report", "--out", scratch);
    assertThat(analyze.status()).as(analyze.err()).isZero();
    Path offline = scratch.resolve(live.getFileName());
    assertThat(offline.resolve("beats.csv")).content().hasSizeGreaterThan(1000);
    assertThat(live.resolve("beats.csv")).hasSameTextualContentAs(offline.resolve("beats.csv"));
    assertThat(live.resolve("alerts.csv")).hasSameTextualContentAs(offline.resolve("alerts.csv"));
  }
}
