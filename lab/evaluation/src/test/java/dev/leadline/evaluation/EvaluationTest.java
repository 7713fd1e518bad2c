package dev.leadline.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.ecg.Engine;
import dev.leadline.ecg.EngineSettings;
import dev.leadline.ecg.Montage;
import dev.leadline.ecg.limits.Limits;
import dev.leadline.recordings.MemoryEcg;
import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.Recordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EvaluationTest {
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          102, 250, 84 F 1525 167 x1, N,   10, true
          102, 250, on the arm,       P, 2028, true
          102, 360, an excerpt,       P,   10, true
          102, 360, another data set, N,   10, false
          102, 250, another data set, P,   10, false
          103, 360, not of the four,  P, 2028, false
          """)
  void onlyMitBihsOwnPacedRecordsAreLeftOut(
      String name,
      int rate,
      String comment,
      String beat,
      int beats,
      boolean paced,
      @TempDir Path folder)
      throws IOException {
    Files.writeString(folder.resolve(name + ".hea"), name + " 2 " + rate + " 9\n# " + comment);
    new AnnotationFile().beats(beat.repeat(beats), 300).write(folder.resolve(name + ".atr"));

    assertThat(Reference.paced(folder, name)).isEqualTo(paced);
  }

  @Test
  void anotherSignalAtAnotherRateIsScoredAgainstARecordsReference(@TempDir Path folder)
      throws IOException {
    Path header = folder.resolve("r.hea");
    Recordings.write(header, 500, List.of("II"), new double[1][500 * 40]);
    new AnnotationFile().beats("N".repeat(38), 500).write(folder.resolve("r.atr"));
    double[][] spikes = new double[1][250 * 40];
    for (int i = 0; i < spikes[0].length; i++) {
      double seconds = Math.IEEEremainder(i / 250.0, 1);
      spikes[0][i] = 1000 * Math.exp(-Math.pow(seconds / 0.015, 2)) + 3 * Math.sin(i);
    }
    List<String> asked = new ArrayList<>();
    Evaluation.Plan plan =
        new Evaluation.Plan(
            ReadOptions.DEFAULTS,
            (name, ecg) -> {
              asked.add(name);
              return new Engine(
                  EngineSettings.of(ecg.rateHz(), Montage.of(ecg.profile(), ecg.channels())));
            },
            Limits.STANDARD,
            "ii");
    Evaluation evaluation = new Evaluation(folder, plan);

    evaluation.add(header, new MemoryEcg("other", 250, "generic", List.of("ECG"), spikes));

    assertThat(asked).containsExactly("r");
    assertThat(evaluation.tables().number("beats", "r", "qrs_f1")).isEqualTo(100);
  }
}
