package dev.leadline.placement.arm;

import dev.leadline.placement.Spread;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.hipparchus.stat.regression.SimpleRegression;

/**
 * How a figure from an arm lead follows the same figure from the chest, across subjects. A subject
 * that is an outlier in either is left out of the line.
 *
 * @param intercept of the line that predicts the arm's figure from the chest's
 */
public record Agreement(
    double pearson, double r2, double slope, double intercept, List<Point> points) {
  private static final int LEAST_POINTS = 3;

  /** One subject. */
  public record Point(double chest, double arm, boolean outlier) {}

  static Agreement of(double[] chest, double[] arm) {
    DoublePredicate usualChest = Spread.inliers(chest);
    DoublePredicate usualArm = Spread.inliers(arm);
    List<Point> points =
        IntStream.range(0, chest.length)
            .mapToObj(
                i ->
                    new Point(
                        chest[i], arm[i], !usualChest.test(chest[i]) || !usualArm.test(arm[i])))
            .toList();
    SimpleRegression line = new SimpleRegression();
    points.stream().filter(point -> !point.outlier).forEach(p -> line.addData(p.chest, p.arm));
    return line.getN() < LEAST_POINTS
        ? new Agreement(Double.NaN, Double.NaN, Double.NaN, Double.NaN, points)
        : new Agreement(
            line.getR(), line.getRSquare(), line.getSlope(), line.getIntercept(), points);
  }
}
