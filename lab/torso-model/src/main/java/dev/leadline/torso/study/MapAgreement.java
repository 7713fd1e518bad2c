package dev.leadline.torso.study;

import dev.leadline.torso.ForwardModel;
import dev.leadline.torso.body.Mesh;
import dev.leadline.torso.body.MeshBody;
import dev.leadline.torso.body.Tissue;
import dev.leadline.torso.solver.Point;
import dev.leadline.torso.source.CardiacSource;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.correlation.PearsonsCorrelation;

/**
 * Predicted QRS maps against given ones, each about its own mean over the thorax. The thorax is
 * homogeneous, as a map brings no lungs or cavities, and nothing is fitted.
 *
 * @param predicted microvolts as [sample][node], and so is {@code given}
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody changes the arrays once they are made.
public record MapAgreement(double[][] predicted, double[][] given) {
  /** Electrodes sit this share nearer the chest's centre than their nodes, to be in the body. */
  private static final double INSET = 0.01;

  /** Takes a given signal for each node of the thorax, at the source's rate. */
  public static MapAgreement of(
      Mesh thorax,
      CardiacSource source,
      List<double[]> given,
      ForwardModel model,
      DoubleConsumer progress) {
    MeshBody body = new MeshBody(List.of(new MeshBody.Part(thorax, Tissue.TORSO)), null);
    List<Point> electrodes = thorax.nodes().stream().map(node -> node.times(1 - INSET)).toList();
    int samples = Math.min(source.samples(), given.get(0).length);
    return new MapAgreement(
        maps(model.microvolts(body, source, electrodes, progress), samples), maps(given, samples));
  }

  public double correlation() {
    return new PearsonsCorrelation().correlation(flat(predicted), flat(given));
  }

  public double correlationAt(int sample) {
    return new PearsonsCorrelation().correlation(predicted[sample], given[sample]);
  }

  /** Returns the predicted RMS over the given. */
  public double sizeRatio() {
    return Math.sqrt(StatUtils.sumSq(flat(predicted)) / StatUtils.sumSq(flat(given)));
  }

  private static double[][] maps(List<double[]> byNode, int samples) {
    return IntStream.range(0, samples)
        .mapToObj(sample -> centred(byNode.stream().mapToDouble(node -> node[sample]).toArray()))
        .toArray(double[][]::new);
  }

  private static double[] centred(double[] map) {
    double mean = StatUtils.mean(map);
    return Arrays.stream(map).map(value -> value - mean).toArray();
  }

  private static double[] flat(double[][] maps) {
    return Arrays.stream(maps).flatMapToDouble(Arrays::stream).toArray();
  }
}
