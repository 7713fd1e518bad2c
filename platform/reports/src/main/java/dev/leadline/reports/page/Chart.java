package dev.leadline.reports.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Lines, bands and points over two axes. A page is {@link #FULL_WIDTH} wide. Colours are numbered
 * from 0 to 7, and a series with a name gets a place in the legend.
 */
public final class Chart {
  public static final int FULL_WIDTH = 760;
  public static final int HALF_WIDTH = 368;

  public static final int LEFT = 62;
  public static final int RIGHT = 20;
  private static final int TOP = 20;
  private static final int COLOURS = 8;

  private final Axis x;
  private final Axis y;
  private final double right;
  private final double bottom;
  private final Svg svg;
  private final List<Html> legend = new ArrayList<>();

  public Chart(int width, int height, Axis x, Axis y) {
    this.x = x;
    this.y = y;
    right = width - RIGHT;
    bottom = height - (x.title().isEmpty() ? 20 : 34);
    svg = Svg.drawing(width, height);
    for (Axis.Tick tick : y.ticks()) {
      svg.line("grid", LEFT, down(tick.value()), right, down(tick.value()));
      svg.text("end", LEFT - 6, down(tick.value()) + 3.5, tick.label());
    }
    for (Axis.Tick tick : x.ticks()) {
      svg.line("grid", across(tick.value()), TOP, across(tick.value()), bottom + 3);
      svg.text("middle", across(tick.value()), bottom + 15, tick.label());
    }
    svg.line("axis", LEFT, bottom, right, bottom);
    svg.text("title", LEFT, TOP - 8, y.title());
    svg.text("title middle", (LEFT + right) / 2, height - 4, x.title());
  }

  /** Joins the points in order. A NaN breaks the line. */
  public void line(String name, int colour, double[] xs, double[] ys) {
    svg.path("line " + key(name, colour), across(xs), down(ys));
  }

  public void points(String name, int colour, double[] xs, double[] ys) {
    // Points that fall on one pixel are drawn once.
    List<Long> pixels = new ArrayList<>();
    for (int i = 0; i < xs.length; i++) {
      if (!Double.isNaN(xs[i] + ys[i])) {
        pixels.add(Math.round(across(xs[i])) << Integer.SIZE | Math.round(down(ys[i])));
      }
    }
    long[] distinct = pixels.stream().mapToLong(Long::longValue).distinct().toArray();
    double[] across = new double[2 * distinct.length];
    double[] down = new double[2 * distinct.length];
    Arrays.setAll(
        across, i -> i % 2 == 0 ? (double) (distinct[i / 2] >> Integer.SIZE) : Double.NaN);
    Arrays.setAll(down, i -> (int) distinct[i / 2]);
    svg.path((distinct.length > 400 ? "dots many " : "dots ") + key(name, colour), across, down);
  }

  /** Shades between two lines. A NaN breaks the band. */
  public void band(String name, int colour, double[] xs, double[] lows, double[] highs) {
    String style = "band " + key(name, colour);
    for (int from = 0, to = 0; from < xs.length; from = ++to) {
      while (to < xs.length && !Double.isNaN(lows[to] + highs[to])) {
        to++;
      }
      double[] across = new double[2 * (to - from)];
      double[] down = new double[across.length];
      for (int i = from; i < to; i++) {
        int back = across.length - 1 - (i - from);
        across[i - from] = across(xs[i]);
        across[back] = across(xs[i]);
        down[i - from] = down(highs[i]);
        down[back] = down(lows[i]);
      }
      if (to > from) {
        svg.path(style, across, down);
      }
    }
  }

  /** Draws an upright line at a value of x, with a label over it. */
  public void mark(double atX, String label) {
    svg.line("mark", across(atX), TOP, across(atX), bottom);
    label(atX, label);
  }

  /** Writes a label at the top of the chart. */
  public void label(double atX, String label) {
    svg.text("middle halo", across(atX), TOP + 10, label);
  }

  public Html html() {
    Html drawing = svg.html(y.title() + (x.title().isEmpty() ? "" : " against " + x.title()));
    return legend.isEmpty() ? drawing : Html.of(drawing, Html.tag("p.legend", legend));
  }

  private String key(String name, int colour) {
    String style = "c" + colour % COLOURS;
    if (!name.isEmpty()) {
      legend.add(Html.tag("span", Html.tag("i." + style), name));
    }
    return style;
  }

  private double across(double value) {
    return LEFT + x.share(value) * (right - LEFT);
  }

  private double[] across(double[] values) {
    return Arrays.stream(values).map(this::across).toArray();
  }

  private double down(double value) {
    return bottom - y.share(value) * (bottom - TOP);
  }

  private double[] down(double[] values) {
    return Arrays.stream(values).map(this::down).toArray();
  }
}
