package dev.leadline.recordings.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BodySurfaceMapTest {
  private static final String TRIANGLE = "3\n1 0 0 0\n2 1 0 0\n3 0 1 0\n1\n1 1 2 3\n";

  @TempDir Path folder;

  @Test
  void readsTheEcgsimBeat() throws IOException {
    BodySurfaceMap map = BodySurfaceMap.read(Needs.shared("data/body-surface"));

    assertThat(map.thorax().triangles()).hasDimensions(596, 3);
    assertThat(map.heart().nodes()).hasDimensions(257, 3);
    assertThat(map.microvolts(299)).hasSize(500);
    assertThat(map.activationSeconds()).hasSize(257);
  }

  @Test
  void givesMicrovoltsSecondsAndNodesFromZeroHoweverTheFilesWereSaved() throws IOException {
    Files.writeString(folder.resolve("thorax.tri"), "\uFEFF" + TRIANGLE.replace("\n", "\r\n\r\n"));
    Files.writeString(folder.resolve("heart.tri"), TRIANGLE + "notes at the end\n");
    Files.writeString(folder.resolve("potentials-mv.csv"), "1,2,3\n4, 5, 6\n\n");
    Files.writeString(folder.resolve("activation-ms.csv"), "10\n20\n500");

    BodySurfaceMap map = BodySurfaceMap.read(folder);

    assertThat(map.thorax().triangles()[0]).containsExactly(0, 1, 2);
    assertThat(map.microvolts(1)).containsExactly(2000, 5000);
    assertThat(map.activationSeconds()).containsExactly(0.01, 0.02, 0.5);
  }

  @ParameterizedTest
  @CsvSource({
    "1 1 2 3, 1 1 2 4, line 6 has 4.0; it needs a whole number from 1 to 3",
    "2 1 0 0, 2 1 NaN 0, line 3 has 'NaN'; it needs a number",
    "2 1 0 0, 2 1 0, line 3 has 3 values; it needs 4",
    "1 1 2 3, ' ', it ends early"
  })
  void aDamagedMeshIsRefusedWithItsLine(String good, String bad, String message)
      throws IOException {
    Path file = Files.writeString(folder.resolve("a.tri"), TRIANGLE.replace(good, bad));

    assertThatThrownBy(() -> SurfaceMesh.read(file))
        .isInstanceOf(UnreadableRecording.class)
        .hasMessageContaining(message);
  }
}
