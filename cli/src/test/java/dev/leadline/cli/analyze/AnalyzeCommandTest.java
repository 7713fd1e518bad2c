package dev.leadline.cli.analyze;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.cli.Cli;
import dev.leadline.cli.ProgressBar;
import dev.leadline.recordings.Recordings;
import dev.leadline.reports.results.ResultFiles;
import dev.leadline.testing.Script;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnalyzeCommandTest {
  @TempDir Path folder;

  @Test
  void noFigureIsMeasuredAcrossAGap() throws IOException {
    Path file = saved("two.edf", "II", new Script().sinus(60, 40).gap(10).sinus(80, 40));

    assertThat(Cli.run("analyze", file, "--no-report", "--out", folder).status()).isZero();

    JsonObject summary = new JsonObject(Files.readString(folder.resolve("two/summary.json")));
    assertThat(summary.getDouble("heart_rate_bpm")).isBetween(68.0, 72.0);
    assertThat(summary.getJsonObject("hrv").getDouble("rmssd_ms")).isLessThan(10);
    assertThat(summary.getJsonObject("hrv").getDouble("sdnn_ms")).isBetween(115.0, 135.0);
    assertThat(folder.resolve("two/alerts.csv")).content().contains("DATA_GAP");
    assertThat(folder.resolve("two/report.html")).doesNotExist();
  }

  @Test
  void theReportShowsEachAlertWithAStripAndKeepsNamesAsText() throws IOException {
    Path file =
        saved("r.csv", "=ECG <img src=x>", new Script().sinus(70, 140).asystole(8).sinus(70, 20));

    Cli.Result result = Cli.run("analyze", file, "--out", folder);

    assertThat(result.out()).contains("asystole (1)", "report.html");
    String page = Files.readString(folder.resolve("r/report.html"));
    assertThat(page)
        .contains(
            "Asystole at 2:",
            "Tachogram",
            "Poincaré",
            "Spectrum:",
            "PqrsR",
            "class=\"onset\"",
            "&lt;img")
        .doesNotContain("<img", "NaN", "http:", "https:");
    assertThat(Files.readAllLines(folder.resolve("r/measurements.csv")).get(1)).contains(",'=ECG");
  }

  @Test
  void aRecordingWithoutBeatsGetsNullsAndAReport() throws IOException {
    Path flat = saved("flat.csv", "II", new Script().flat(20));
    Path brief = saved("brief.csv", "II", new Script().flat(0.1));

    assertThat(Cli.run("analyze", flat, brief, "--out", folder).err()).isEmpty();

    assertThat(folder.resolve("flat/summary.json")).content().contains("\"heart_rate_bpm\" : null");
    assertThat(folder.resolve("flat/report.html")).content().contains("No heartbeat was found");
  }

  @Test
  void aBadFileStopsNoOtherAndEqualNamesGetAFolderEach() throws IOException {
    Script script = new Script().sinus(70, 12);
    Path bad = Files.writeString(folder.resolve("bad.csv"), "no samples here\n");

    Cli.Result result =
        Cli.run(
            "analyze",
            saved("a.csv", "II", script),
            bad,
            saved("a.edf", "II", script),
            "--no-report",
            "--out",
            folder);

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).hasLineCount(1).contains("bad.csv");
    assertThat(folder.resolve("a/beats.csv"))
        .hasSameTextualContentAs(folder.resolve("a-2/beats.csv"));
    assertThat(folder.resolve("bad")).doesNotExist();
  }

  @Test
  void aNumberedFolderNeverTakesAnotherRecordingsName() {
    List<Path> files =
        Stream.of("x/a.csv", "y/A.csv.gz", "a-2.hea", "...csv").map(Path::of).toList();

    assertThat(ResultFiles.folderNames(files)).containsExactly("a", "A-3", "a-2", "_");
  }

  @Test
  void limitsComeFromTheSettings() throws IOException {
    Path file = saved("t.hea", "II", new Script().sinus(100, 40));

    assertThat(
            Cli.run(
                    "analyze",
                    file,
                    "--no-report",
                    "--out",
                    folder,
                    "--set",
                    "limit.tachycardia_bpm=90")
                .out())
        .contains("tachycardia (1)");
    assertThat(Cli.run("analyze", file, "--out", folder, "--mains", "55").status()).isEqualTo(2);
  }

  @Test
  void convertGoesByTheExtension() throws IOException {
    Path file = saved("c.hea", "II", new Script().sinus(70, 2));

    assertThat(Cli.run("convert", file, folder.resolve("new/c.csv")).status()).isZero();
    assertThat(folder.resolve("new/c.csv")).content().startsWith("time_s,II (uV)\n0.000000,");
    assertThat(Cli.run("convert", file, folder.resolve("c.wav")).err()).contains(".edf");
  }

  @Test
  void theProgressBarLeavesItsLineEmpty() {
    StringWriter terminal = new StringWriter();
    ProgressBar bar = new ProgressBar(new PrintWriter(terminal), true);

    bar.draw(0.5, "1 of 2 files");
    bar.erase();

    assertThat(terminal.toString()).matches("\r\\[#{15}-{15}]  50%  1 of 2 files\r {51}\r");
  }

  private Path saved(String name, String lead, Script script) throws IOException {
    Path file = folder.resolve(name);
    Recordings.write(file, Script.RATE_HZ, List.of(lead), new double[][] {script.microvolts()});
    return file;
  }
}
