package dev.leadline.placement;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.descriptive.rank.Percentile;

/** The centre and scatter of some values, of which unknown ones are left out. */
public record Spread(int count, double mean, double sd, double median, double iqr) {
  /** Makes the median absolute deviation of normal data equal its standard deviation. */
  private static final double MAD_SCALE = 1.482602218505602;

  private static final double OUTLIER_MADS = 3;

  public static Spread of(double... values) {
    double[] known = known(values);
    return new Spread(
        known.length,
        StatUtils.mean(known),
        known.length < 2 ? Double.NaN : Math.sqrt(StatUtils.variance(known)),
        percentile(known, 50),
        percentile(known, 75) - percentile(known, 25));
  }

  public static <T> Spread of(List<T> items, ToDoubleFunction<T> figure) {
    return of(items.stream().mapToDouble(figure).toArray());
  }

  /** Returns the spread of the values that {@link #inliers} accepts. */
  public static Spread withoutOutliers(double... values) {
    return of(Arrays.stream(values).filter(inliers(values)).toArray());
  }

  /** Accepts what is within three scaled median absolute deviations of the values' median. */
  public static DoublePredicate inliers(double... values) {
    double median = percentile(known(values), 50);
    double[] deviations = Arrays.stream(known(values)).map(v -> Math.abs(v - median)).toArray();
    double reach = OUTLIER_MADS * MAD_SCALE * percentile(deviations, 50);
    return value -> Math.abs(value - median) <= reach;
  }

  private static double[] known(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).toArray();
  }

  /** R_5 is the definition that MATLAB, and so the armband paper, uses. */
  private static double percentile(double[] values, double percent) {
    return new Percentile()
        .withEstimationType(Percentile.EstimationType.R_5)
        .evaluate(values, percent);
  }
}
