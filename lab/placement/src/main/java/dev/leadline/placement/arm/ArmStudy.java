package dev.leadline.placement.arm;

import dev.leadline.placement.Spread;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The three analyses of Escalona et al., Sensors 22:7240, across subjects: Tables 3 to 6. As there,
 * values more than three scaled median absolute deviations from the median are left out first.
 *
 * @param leads the six arm leads, then the chest
 */
public record ArmStudy(List<Lead> leads, List<Subject> subjects) {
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
  public static ArmStudy of(List<Subject> subjects) {
    List<Lead> leads =
        IntStream.rangeClosed(0, Subject.CHEST)
            .mapToObj(lead -> new Column(subjects, lead).summary())
            .toList();
    return new ArmStudy(leads, List.copyOf(subjects));
  }

  /** One lead of every subject. */
  private record Column(List<Subject> subjects, int lead) {
    Lead summary() {
      return new Lead(
          subjects.get(0).leads().get(lead).name(),
          spread(each -> each.ratios().snr()),
          spread(each -> each.ratios().pqrsPercent()),
          spread(each -> each.ratios().tqrsPercent()),
          spread(Subject.Lead::sePercent),
          spread(Subject.Lead::ppvPercent),
          agreement(Subject.Lead::truePositives),
          agreement(each -> each.hrv().rmsMs()),
          agreement(each -> each.hrv().sdnnMs()),
          agreement(each -> each.hrv().iqrnnMs()),
          agreement(each -> each.hrv().rmssdMs()));
    }

    private Spread spread(ToDoubleFunction<Subject.Lead> figure) {
      return Spread.withoutOutliers(values(lead, figure));
    }

    private Agreement agreement(ToDoubleFunction<Subject.Lead> figure) {
      return Agreement.of(values(Subject.CHEST, figure), values(lead, figure));
    }

    private double[] values(int of, ToDoubleFunction<Subject.Lead> figure) {
      return subjects.stream().map(each -> each.leads().get(of)).mapToDouble(figure).toArray();
    }
  }
}
