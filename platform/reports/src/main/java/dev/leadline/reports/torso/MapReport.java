package dev.leadline.reports.torso;

import static dev.leadline.reports.torso.ModelComparison.numbers;

import dev.leadline.ecg.compare.Dtw;
import dev.leadline.reports.page.Html;
import dev.leadline.reports.page.Page;
import dev.leadline.reports.page.Svg;
import dev.leadline.reports.page.Words;
import dev.leadline.torso.LeadDefinitions;
import dev.leadline.torso.body.Site;
import dev.leadline.torso.body.Torso;
import dev.leadline.torso.study.PairGrid;
import dev.leadline.torso.study.PlacementMap;
import dev.leadline.torso.study.PlacementMap.Factor;
import dev.leadline.torso.study.Regression;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** The placement map as a page, beside the numbers of Sanjo et al. */
public record MapReport(PairGrid grid, PlacementMap map) {
  private static final int CELL = 32;
  private static final int MARGIN = 14;

  /** Each shade is one more translucent layer. */
  private static final int SHADES = 6;

  public List<ModelComparison> findings() {
    Regression size = map.regression(Dtw.ABSOLUTE);
    Regression shape = map.regression(Dtw.NORMALISED);
    double[] byBmi =
        PlacementMap.BMIS.stream().mapToDouble(bmi -> mean(map.amplitudes(bmi))).toArray();
    Factor strongest =
        Collections.max(map.factors(), Comparator.comparingDouble(f -> mean(f.dtw())));
    List<Integer> largest = PlacementMap.top(map.factors().get(0).amplitude()).subList(0, 3);
    return List.of(
        new ModelComparison("Largest amplitudes, as row/column", names(largest), "4/6, 4/7, 4/8"),
        new ModelComparison(
            "Mean mV at BMI 17.2, 23.2, 28.5, 34.2", numbers(2, byBmi), "2.05, 1.2, –, –"),
        new ModelComparison("Factor with the greatest DTW", strongest.name(), "Physique"),
        new ModelComparison("DTW: % from distance, angle", shares(size), "92.6, 7.4"),
        new ModelComparison("DTW: p for distance, angle", pValues(size), "<0.0001, 0.031"),
        new ModelComparison("Normalised DTW: % from distance, angle", shares(shape), "33.7, 66.3"),
        new ModelComparison(
            "Normalised DTW: p for distance, angle", pValues(shape), "<0.0001, <0.0005"),
        new ModelComparison("Variance inflation factor", numbers(2, size.vif()), "1.09"),
        new ModelComparison(
            "R² of DTW, normalised DTW",
            numbers(2, size.rSquared(), shape.rSquared()),
            "not given"),
        new ModelComparison(
            "Top 20% by quality",
            names(PlacementMap.top(map.quality())), "a region with V1 to V4"));
  }

  public Page page(String method) {
    Page page =
        new Page("Where to put a bipolar patch", "35 diagonal pairs on 16 bodies. " + method);
    page.section(
        "Beside the paper",
        ModelComparison.table("Sanjo et al., Biosensors 14:153", findings()),
        Html.note(
            "The anatomy, the grid's position and the dipoles' current are ours, so compare trends and not sizes. Above a variance inflation factor of 10, the two contributions cannot be told apart."));
    page.section(
        "Quality",
        Html.columns(
            electrodes(),
            heatMap("Amplitude less distortion; the top 20% are outlined", map.quality(), 2, true)),
        Html.note(
            "Maps are seen from the front. A cell is a pair, by the row and column of its upper electrode; the lower one is a row down and a column to the right."));
    for (Factor factor : map.factors()) {
      page.section(
          factor.name(),
          Html.columns(
              heatMap("Amplitude (mV)", factor.amplitude(), 0, false),
              heatMap("DTW (mV, summed)", factor.dtw(), 1, false),
              heatMap("Normalised DTW", factor.normalisedDtw(), 3, false)));
    }
    return page;
  }

  private Html electrodes() {
    BodyPicture picture = new BodyPicture(new Torso(PlacementMap.ORIGINAL));
    List<Integer> best = PlacementMap.top(map.quality());
    for (int pair = 0; pair < PairGrid.PAIRS; pair++) {
      picture.electrode(grid.upper(pair), best.contains(pair) ? 2 : 7, pair == 0 ? name(pair) : "");
    }
    LeadDefinitions.CHEST
        .subList(0, 5)
        .forEach(name -> picture.electrode(Site.parse(name), 0, name));
    return picture.html("Upper electrodes, the top 20% in green");
  }

  private static Html heatMap(String caption, double[] values, int colour, boolean outlineTop) {
    Svg svg = Svg.drawing(MARGIN + PairGrid.COLUMNS * CELL + 1, MARGIN + PairGrid.ROWS * CELL + 1);
    var range = Arrays.stream(values).summaryStatistics();
    for (int pair = 0; pair < values.length; pair++) {
      int x = MARGIN + (PairGrid.column(pair) - PairGrid.FIRST_COLUMN) * CELL;
      int y = MARGIN + (PairGrid.row(pair) - PairGrid.FIRST_ROW) * CELL;
      double share = (values[pair] - range.getMin()) / (range.getMax() - range.getMin());
      svg.rect("lane", x, y, CELL, CELL);
      for (int shade = 0; shade < Math.round(share * SHADES); shade++) {
        svg.rect("band c" + colour, x, y, CELL, CELL);
      }
      if (outlineTop && PlacementMap.top(values).contains(pair)) {
        svg.rect("trace", x + 1, y + 1, CELL - 2, CELL - 2);
      }
      String text = Words.number(values[pair], range.getMax() < 10 ? 2 : 1);
      svg.text("middle title", x + CELL / 2.0, y + CELL / 2.0 + 4, text);
      if (x == MARGIN) {
        svg.text("end", x - 4, y + CELL / 2.0 + 4, Integer.toString(PairGrid.row(pair)));
      }
      if (y == MARGIN) {
        svg.text("middle", x + CELL / 2.0, y - 4, Integer.toString(PairGrid.column(pair)));
      }
    }
    return Html.figure(caption, svg.html(caption));
  }

  private static String names(List<Integer> pairs) {
    return pairs.stream().map(MapReport::name).collect(Collectors.joining(", "));
  }

  private static String name(int pair) {
    return PairGrid.row(pair) + "/" + PairGrid.column(pair);
  }

  private static String shares(Regression regression) {
    return numbers(1, regression.distancePercent(), regression.anglePercent());
  }

  private static String pValues(Regression regression) {
    return pValue(regression.distanceP()) + ", " + pValue(regression.angleP());
  }

  private static String pValue(double p) {
    return p < 0.0001 ? "<0.0001" : Words.number(p, 4);
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }
}
