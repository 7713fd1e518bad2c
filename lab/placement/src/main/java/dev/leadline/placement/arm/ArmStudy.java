package dev.leadline.placement.arm;

import dev.leadline.placement.Spread;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.stat.regression.SimpleRegression;

/**
 * The three analyses of Escalona et al., Sensors 22:7240, across subjects: Tables 3 to 6. As there,
 * values more than three scaled median absolute deviations from the median are left out first.
 *
 * @param leads the six arm leads, then the chest
 */
public record ArmStudy(List<Lead> leads, List<SubjectFigures> subjects) {
  /**
   * One lead's row in each table.
   *
   * @param truePositives against the number of beats on the chest
   */
  public record Lead(
      String name,
      Spread snr,
      Spread pqrsPercent,
      Spread tqrsPercent,
      Spread sePercent,
      Spread ppvPercent,
      Agreement truePositives,
      Agreement hrvRms,
      Agreement sdnn,
      Agreement iqrnn,
      Agreement rmssd) {}

  /** Summarises at least one subject. */
  public static ArmStudy of(List<SubjectFigures> subjects) {
    List<Lead> leads =
        IntStream.rangeClosed(0, SubjectFigures.CHEST)
            .mapToObj(lead -> new Column(subjects, lead).summary())
            .toList();
    return new ArmStudy(leads, List.copyOf(subjects));
  }

  /** One lead of every subject. */
  private record Column(List<SubjectFigures> subjects, int lead) {
    Lead summary() {
      return new Lead(
          subjects.get(0).leads().get(lead).name(),
          spread(each -> each.ratios().snr()),
          spread(each -> each.ratios().pqrsPercent()),
          spread(each -> each.ratios().tqrsPercent()),
          spread(SubjectFigures.Lead::sePercent),
          spread(SubjectFigures.Lead::ppvPercent),
          agreement(SubjectFigures.Lead::truePositives),
          agreement(each -> each.hrv().rmsMs()),
          agreement(each -> each.hrv().sdnnMs()),
          agreement(each -> each.hrv().iqrnnMs()),
          agreement(each -> each.hrv().rmssdMs()));
    }

    private Spread spread(ToDoubleFunction<SubjectFigures.Lead> figure) {
      return Spread.withoutOutliers(values(lead, figure));
    }

    private Agreement agreement(ToDoubleFunction<SubjectFigures.Lead> figure) {
      return Agreement.of(values(SubjectFigures.CHEST, figure), values(lead, figure));
    }

    private double[] values(int of, ToDoubleFunction<SubjectFigures.Lead> figure) {
      return subjects.stream().map(each -> each.leads().get(of)).mapToDouble(figure).toArray();
    }
  }

  /**
   * How a figure from an arm lead follows the same figure from the chest, across subjects. A
   * subject that is an outlier in either is left out of the line.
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
}
