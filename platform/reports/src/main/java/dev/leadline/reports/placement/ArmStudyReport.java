package dev.leadline.reports.placement;

import static dev.leadline.reports.page.Words.number;

import dev.leadline.placement.Spread;
import dev.leadline.placement.arm.ArmStudy;
import dev.leadline.placement.arm.ArmStudy.Agreement;
import dev.leadline.placement.arm.ArmStudy.Lead;
import dev.leadline.reports.page.Axis;
import dev.leadline.reports.page.Chart;
import dev.leadline.reports.page.Html;
import dev.leadline.reports.page.Page;
import dev.leadline.reports.page.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * The tables and scatter plots of Escalona et al., Sensors 22:7240, beside that paper's figures.
 */
public final class ArmStudyReport {
  private static final int CHART_HEIGHT = 220;

  // Medians and correlations from its Tables 3 to 6: Leads 1 to 6, then the chest.
  private static final double[] PAPER_SNR = {144, 145, 106, 113, 171, 117, 741};
  private static final double[] PAPER_PQRS = {6.26, 6.51, 6.72, 6.50, 6.73, 6.75, 12.37};
  private static final double[] PAPER_TQRS = {35.1, 41.9, 23.9, 24.8, 37.0, 33.9, 22.7};
  private static final double[] PAPER_SE = {93.3, 85.1, 54.1, 72.3, 92.2, 79.8};
  private static final double[] PAPER_PPV = {99.6, 99.6, 98.6, 98.7, 99.3, 98.2};
  private static final double[] PAPER_BEATS_R = {0.88, 0.86, 0.30, 0.44, 0.83, 0.66};
  private static final double[] PAPER_RMS_R = {0.97, 0.96, 0.26, 0.89, 0.99, 0.97};

  private ArmStudyReport() {}

  public static Page of(ArmStudy study, String detector, List<String> problems) {
    List<Lead> all = study.leads();
    List<Lead> arm = all.subList(0, all.size() - 1);
    Page page =
        new Page(
            "Arm leads against the chest",
            Words.count(study.subjects().size(), "recording") + ", beats by " + detector);
    page.section(
        "Waves on the averaged frame",
        Html.note(
            "Values more than three scaled MADs from the median are left out; n is what remains."
                + " The paper is Escalona et al., Sensors 22:7240, with 18 subjects."),
        spreads("QRS SNR", all, Lead::snr, PAPER_SNR),
        spreads("PqrsR, %", all, Lead::pqrsPercent, PAPER_PQRS),
        spreads("TqrsR, %", all, Lead::tqrsPercent, PAPER_TQRS));
    page.section(
        "Beats found on each lead alone",
        spreads("Se, %", arm, Lead::sePercent, PAPER_SE),
        spreads("PPV, %", arm, Lead::ppvPercent, PAPER_PPV),
        agreements("True beats", arm, Lead::truePositives, PAPER_BEATS_R));
    page.section(
        "Heart rate variability",
        agreements("Interval RMS, ms", arm, Lead::hrvRms, PAPER_RMS_R),
        Html.table(
            "Pearson r|SDNN|IQRNN|RMSSD",
            arm,
            lead -> List.of(lead.name(), r(lead.sdnn()), r(lead.iqrnn()), r(lead.rmssd()))));
    if (!problems.isEmpty()) {
      page.section("Left out", problems.stream().map(Html::text).toList());
    }
    return page;
  }

  private static Html spreads(
      String name, List<Lead> leads, Function<Lead, Spread> figure, double[] paper) {
    return Html.table(
        name + "|n|Mean|SD|Median|IQR|Paper's median",
        leads,
        lead -> {
          Spread spread = figure.apply(lead);
          return List.of(
              lead.name(),
              spread.count(),
              number(spread.mean(), 1),
              number(spread.sd(), 1),
              number(spread.median(), 1),
              number(spread.iqr(), 1),
              number(paper[leads.indexOf(lead)], 1));
        });
  }

  private static Html agreements(
      String name, List<Lead> leads, Function<Lead, Agreement> figure, double[] paper) {
    return Html.of(
        Html.table(
            name + "|Pearson r|R²|Paper's r",
            leads,
            lead ->
                List.of(
                    lead.name(),
                    r(figure.apply(lead)),
                    number(figure.apply(lead).r2(), 3),
                    number(paper[leads.indexOf(lead)], 2))),
        Html.inPairs(
            leads.stream().map(lead -> scatter(lead.name(), name, figure.apply(lead))).toList()));
  }

  private static Html scatter(String lead, String name, Agreement agreement) {
    List<Agreement.Point> points = agreement.points();
    double[] chest = points.stream().mapToDouble(Agreement.Point::chest).toArray();
    double[] arm = points.stream().mapToDouble(Agreement.Point::arm).toArray();
    Chart chart =
        new Chart(
            Chart.HALF_WIDTH,
            CHART_HEIGHT,
            Axis.covering("Chest", chest),
            Axis.covering(name, arm));
    double[] kept =
        points.stream().filter(p -> !p.outlier()).mapToDouble(p -> p.chest()).sorted().toArray();
    chart.line(
        "",
        0,
        kept,
        Arrays.stream(kept).map(x -> agreement.intercept() + agreement.slope() * x).toArray());
    chart.points(
        "",
        0,
        chest,
        points.stream().mapToDouble(p -> p.outlier() ? Double.NaN : p.arm()).toArray());
    if (kept.length < chest.length) {
      chart.points(
          "Outlier",
          1,
          chest,
          points.stream().mapToDouble(p -> p.outlier() ? p.arm() : Double.NaN).toArray());
    }
    return Html.figure(lead + ": R² " + number(agreement.r2(), 3), chart.html());
  }

  private static String r(Agreement agreement) {
    return number(agreement.pearson(), 3);
  }

  /** Returns the main figures, for a terminal. */
  public static List<String> lines(ArmStudy study) {
    String row = "%-7s%8s%9s%9s%8s%8s%11s";
    List<String> lines = new ArrayList<>();
    lines.add("Medians of " + study.subjects().size() + " recordings, without outliers");
    lines.add(row.formatted("", "SNR", "PqrsR %", "TqrsR %", "Se %", "PPV %", "HRV RMS r"));
    for (Lead lead : study.leads()) {
      lines.add(
          row.formatted(
              lead.name(),
              number(lead.snr().median(), 0),
              number(lead.pqrsPercent().median(), 1),
              number(lead.tqrsPercent().median(), 1),
              number(lead.sePercent().median(), 1),
              number(lead.ppvPercent().median(), 1),
              number(lead.hrvRms().pearson(), 3)));
    }
    return lines;
  }
}
