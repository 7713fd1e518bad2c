package dev.leadline.cli.evaluate;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.leadline.cli.Cli;
import dev.leadline.recordings.Recordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EvaluateCommandTest {
  @Test
  void everyDataSetUnderAFolderIsScoredOrNamed(@TempDir Path data) throws IOException {
    flatRecord(data.resolve("ward/alarms"), "record,label\n102,true\ngone,false\n");
    Files.createDirectory(data.resolve("notes"));
    Files.delete(flatRecord(data.resolve("no-signals"), "102,true").resolve("102.dat"));

    Cli.Result tables = Cli.run("evaluate", data);
    JsonNode json = new ObjectMapper().readTree(Cli.run("evaluate", data, "--json").out());

    assertThat(tables.status()).as(tables.err()).isZero();
    assertThat(tables.out()).contains("== ward/alarms", "true_kept", "wrong: missed 102");
    assertThat(tables.err()).contains("Passed over notes", "Passed over no-signals", "'gone'");
    assertThat(json.at("/data_sets/ward~1alarms/vt/pooled/true_alarms").asInt()).isOne();
    assertThat(json.at("/passed_over")).hasSize(2);
  }

  @Test
  void badLabelsStopOnlyTheirOwnDataSet(@TempDir Path data) throws IOException {
    flatRecord(data.resolve("bad"), "102,perhaps");
    flatRecord(data.resolve("good"), "102,false");

    Cli.Result result = Cli.run("evaluate", data);

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("line 1: label is 'perhaps'");
    assertThat(result.out()).contains("== good");
  }

  private static Path flatRecord(Path folder, String labels) throws IOException {
    Files.createDirectories(folder);
    Recordings.write(folder.resolve("102.hea"), 250, List.of("II"), new double[1][2500]);
    Files.writeString(folder.resolve("labels.csv"), labels);
    return folder;
  }
}
