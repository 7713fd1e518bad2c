package dev.leadline.recordings.surface;

import dev.leadline.recordings.UnreadableRecording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * One beat over a whole thorax, with the heart that made it. Its folder holds {@code thorax.tri},
 * {@code heart.tri}, {@code potentials-mv.csv} (a row per millisecond, a column per thorax node)
 * and {@code activation-ms.csv} (a row per heart node).
 */
public final class BodySurfaceMap {
  public static final double RATE_HZ = 1000;

  private final SurfaceMesh thorax;
  private final SurfaceMesh heart;
  private final List<double[]> millivoltRows = new ArrayList<>();
  private final double[] activationSeconds;

  private BodySurfaceMap(Path folder) throws IOException {
    thorax = SurfaceMesh.read(folder.resolve("thorax.tri"));
    heart = SurfaceMesh.read(folder.resolve("heart.tri"));
    NumberLines potentials = new NumberLines(folder.resolve("potentials-mv.csv"));
    do {
      millivoltRows.add(potentials.next(thorax.nodeCount()));
    } while (potentials.hasNext());
    Path activationFile = folder.resolve("activation-ms.csv");
    NumberLines activation = new NumberLines(activationFile);
    activationSeconds = new double[heart.nodeCount()];
    for (int n = 0; n < activationSeconds.length; n++) {
      activationSeconds[n] = activation.next(1)[0] / 1000;
    }
    if (activation.hasNext()) {
      throw new UnreadableRecording(
          activationFile, "it has more rows than heart.tri has nodes; give one for each node");
    }
  }

  public static BodySurfaceMap read(Path folder) throws IOException {
    return new BodySurfaceMap(folder);
  }

  public SurfaceMesh thorax() {
    return thorax;
  }

  /** Returns the closed surface of the ventricular muscle, inside and out. */
  public SurfaceMesh heart() {
    return heart;
  }

  /** Returns the potential at a thorax node, sampled at {@link #RATE_HZ}. */
  public double[] microvolts(int thoraxNode) {
    return millivoltRows.stream().mapToDouble(row -> 1000 * row[thoraxNode]).toArray();
  }

  /** Returns when each heart node is activated, from the first sample. */
  public double[] activationSeconds() {
    return activationSeconds.clone();
  }
}
