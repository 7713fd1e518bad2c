package dev.leadline.recordings.surface;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.recordings.UnreadableRecording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SurfaceMeshTest {
  private static final List<String> SEPARATORS = List.of(" ", "\t", "   ", ", ", ";");
  private static final String STRAYS = "0123456789-+.eE \n,x";

  @Property(seed = "1", tries = 100)
  void aMeshIsReadBackExactlyWhateverPartsItsNumbers(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    double[][] nodes = nodes(random);

    SurfaceMesh mesh = read(text(nodes, SEPARATORS.get(random.nextInt(SEPARATORS.size()))));

    assertThat(mesh.nodes()).isDeepEqualTo(nodes);
    assertThat(mesh.triangles()).isDeepEqualTo(new int[][] {{0, 1, nodes.length - 1}});
  }

  @Property(seed = "2", tries = 300)
  void aDamagedMeshIsSoundOrIsRefused(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder(text(nodes(random), " "));
    for (int slip = random.nextInt(1, 4); slip > 0; slip--) {
      int at = random.nextInt(text.length());
      text.replace(
          at,
          at + random.nextInt(3),
          String.valueOf(STRAYS.charAt(random.nextInt(STRAYS.length()))));
    }
    try {
      SurfaceMesh mesh = read(text.toString());
      assertThat(Arrays.stream(mesh.nodes()).flatMapToDouble(Arrays::stream))
          .allMatch(Double::isFinite);
      assertThat(Arrays.stream(mesh.triangles()).flatMapToInt(Arrays::stream))
          .allMatch(node -> node >= 0 && node < mesh.nodeCount());
    } catch (UnreadableRecording e) {
      assertThat(e.getMessage()).hasLineCount(1);
    }
  }

  private static double[][] nodes(Random random) {
    return Stream.generate(() -> random.doubles(3, -1, 1).toArray())
        .limit(random.nextInt(3, 7))
        .toArray(double[][]::new);
  }

  private static String text(double[][] nodes, String separator) {
    StringBuilder text = new StringBuilder(nodes.length + "\n");
    for (int n = 0; n < nodes.length; n++) {
      text.append("%d %s %s %s\n".formatted(n + 1, nodes[n][0], nodes[n][1], nodes[n][2]));
    }
    return (text + "1\n1 1 2 " + nodes.length + "\n").replace(" ", separator);
  }

  private static SurfaceMesh read(String text) throws IOException {
    Path file = Files.createTempFile("mesh", ".tri");
    try {
      return SurfaceMesh.read(Files.writeString(file, text));
    } finally {
      Files.delete(file);
    }
  }
}
