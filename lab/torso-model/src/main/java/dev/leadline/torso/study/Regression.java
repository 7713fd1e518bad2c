package dev.leadline.torso.study;

import java.util.Arrays;
import org.hipparchus.stat.correlation.PearsonsCorrelation;
import org.hipparchus.stat.regression.OLSMultipleLinearRegression;
import org.hipparchus.stat.regression.SimpleRegression;

/**
 * A dissimilarity against differences in distance and angle. As in Sanjo et al., the p-values are
 * those of each predictor alone. They do not define a contribution; here it is a predictor's share
 * of the two partial sums of squares.
 */
public record Regression(
    double distancePercent, double distanceP, double angleP, double vif, double rSquared) {

  static Regression of(double[] distances, double[] angles, double[] outcomes) {
    double[][] predictors = new double[outcomes.length][];
    Arrays.setAll(predictors, i -> new double[] {distances[i], angles[i]});
    OLSMultipleLinearRegression both = new OLSMultipleLinearRegression();
    both.newSampleData(outcomes, predictors);
    double explained = both.calculateRSquared();
    SimpleRegression byDistance = alone(distances, outcomes);
    SimpleRegression byAngle = alone(angles, outcomes);
    double distanceAdds = explained - byAngle.getRSquare();
    double angleAdds = explained - byDistance.getRSquare();
    double r = new PearsonsCorrelation().correlation(distances, angles);
    return new Regression(
        100 * distanceAdds / (distanceAdds + angleAdds),
        byDistance.getSignificance(),
        byAngle.getSignificance(),
        1 / (1 - r * r),
        explained);
  }

  public double anglePercent() {
    return 100 - distancePercent;
  }

  private static SimpleRegression alone(double[] predictor, double[] outcomes) {
    SimpleRegression line = new SimpleRegression();
    for (int i = 0; i < outcomes.length; i++) {
      line.addData(predictor[i], outcomes[i]);
    }
    return line;
  }
}
