package dev.leadline.evaluation.alerts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.ecg.Beat.Label;
import dev.leadline.ecg.alerts.AlertType;
import dev.leadline.ecg.limits.Limits;
import dev.leadline.evaluation.AnnotationFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BeatConditionsTest {
  /** Each condition, just met and just not: some beats so many times, at an interval in ms. */
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          BRADYCARDIA,             N,     20, 1250, 1
          BRADYCARDIA,             N,     19, 1250, 0
          BRADYCARDIA,             N,     40, 1190, 0
          TACHYCARDIA,             N,     46,  400, 1
          TACHYCARDIA,             N,     45,  400, 0
          TACHYCARDIA,             N,     90,  500, 0
          EXTREME_BRADYCARDIA,     N,      5, 1510, 1
          EXTREME_BRADYCARDIA,     N,      4, 1510, 0
          EXTREME_BRADYCARDIA,     N,      9, 1500, 0
          EXTREME_TACHYCARDIA,     N,     17,  420, 1
          EXTREME_TACHYCARDIA,     N,     16,  420, 0
          EXTREME_TACHYCARDIA,     N,     30,  430, 0
          VENTRICULAR_TACHYCARDIA, NVVVVV, 2,  590, 2
          VENTRICULAR_TACHYCARDIA, NVVVV,  2,  590, 0
          VENTRICULAR_TACHYCARDIA, NVVVVV, 2,  610, 0
          PVC_RUN,                 NVVV,   2,  800, 2
          PVC_RUN,                 NVVF,   2,  800, 0
          BIGEMINY,                NV,     3,  800, 1
          BIGEMINY,                NVNVN,  1,  800, 0
          TRIGEMINY,               NNV,    3,  800, 1
          TRIGEMINY,               NV,     9,  800, 0
          FREQUENT_PVCS,           NNNNV, 11, 1100, 1
          FREQUENT_PVCS,           NNNNV, 10, 1100, 0
          FREQUENT_PVCS,           NNNNV, 30, 1250, 0
          """)
  void aConditionHoldsFromItsLimitOn(
      AlertType type, String beats, int times, int intervalMs, int episodes, @TempDir Path folder)
      throws IOException {
    Path file = folder.resolve("r.atr");
    new AnnotationFile().beats(beats.repeat(times), intervalMs / 10).write(file);
    RhythmReference reference = RhythmReference.read(file, 100, 3600);

    assertThat(new BeatConditions(reference, Limits.STANDARD, Set.of(Label.V)).episodes(type))
        .hasSize(episodes);
  }
}
