package dev.leadline.reports.page;

import dev.leadline.recordings.CsvCells;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * An SVG element, in pixels with y downward. A report writes it as text; the console sends it as
 * JSON and builds it node by node, since its page parses no markup.
 */
public record Svg(String tag, Map<String, String> attributes, String text, List<Svg> children) {
  /** The page's own text colour. */
  public static final String INK = "currentColor";

  /** Starts an element, with names and values in turn. */
  public static Svg of(String tag, Object... attributes) {
    Map<String, String> named = new LinkedHashMap<>();
    for (int i = 0; i < attributes.length; i += 2) {
      named.put(
          attributes[i].toString(),
          attributes[i + 1] instanceof Double value ? number(value) : attributes[i + 1].toString());
    }
    return new Svg(tag, named, "", new ArrayList<>());
  }

  /** Starts a drawing whose parts are styled by classes of a report's style sheet. */
  public static Svg drawing(double width, double height) {
    String box = "0 0 " + Math.round(width) + " " + Math.round(height);
    return of("svg", "role", "img", "aria-label", "", "viewBox", box);
  }

  /** Starts a drawing whose parts carry their own colours, so that it suits any page. */
  public static Svg canvas(double width, double height, String label) {
    return drawing(width, height)
        .with("aria-label", label)
        .with("class", "placement")
        .with("text-anchor", "middle");
  }

  public static Svg segment(
      double x1, double y1, double x2, double y2, String colour, double width) {
    return of("line", "x1", x1, "y1", y1, "x2", x2, "y2", y2, "stroke", colour)
        .with("stroke-width", number(width))
        .with("stroke-linecap", "round");
  }

  public static Svg dot(double x, double y, double radius, String colour) {
    return of("circle", "cx", x, "cy", y, "r", radius, "fill", colour);
  }

  /** Returns words centred on a point. */
  public static Svg words(String text, double x, double y, double size, String colour) {
    return of("text", "x", x, "y", y + 0.35 * size, "font-size", size, "fill", colour).saying(text);
  }

  public static String number(double value) {
    return BigDecimal.valueOf(Math.round(100 * value), 2).stripTrailingZeros().toPlainString();
  }

  public Svg with(String name, String value) {
    attributes.put(name, value);
    return this;
  }

  public Svg faded(double opacity) {
    return with("opacity", number(opacity));
  }

  public Svg add(Svg child) {
    children.add(child);
    return this;
  }

  public void rect(String style, double x, double y, double w, double h) {
    path(style, new double[] {x, x + w, x + w, x, x}, new double[] {y, y, y + h, y + h, y});
  }

  public void line(String style, double x1, double y1, double x2, double y2) {
    path(style, new double[] {x1, x2}, new double[] {y1, y2});
  }

  /** Joins the points in order. A NaN lifts the pen. */
  public void path(String style, double[] x, double[] y) {
    StringBuilder steps = new StringBuilder();
    boolean down = false;
    long lastX = 0;
    long lastY = 0;
    for (int i = 0; i < x.length; i++) {
      boolean known = Double.isFinite(x[i] + y[i]);
      if (known) {
        // Steps in tenths of a pixel keep a long trace small, and add up without drift.
        long tenthsX = Math.round(x[i] * 10);
        long tenthsY = Math.round(y[i] * 10);
        steps.append(down ? " " : "M");
        tenths(steps, down ? tenthsX - lastX : tenthsX).append(' ');
        tenths(steps, down ? tenthsY - lastY : tenthsY).append(down ? "" : "l0 0");
        lastX = tenthsX;
        lastY = tenthsY;
      }
      down = known;
    }
    add(of("path", "class", style, "d", steps));
  }

  /** Writes text, which starts at x unless the style has {@code middle} or {@code end}. */
  public void text(String style, double x, double y, String words) {
    add(of("text", "class", style, "x", tenths(x), "y", tenths(y)).saying(words));
  }

  /** Returns the element as markup. */
  public Html html() {
    StringBuilder markup = new StringBuilder();
    write(markup);
    return Html.trusted(markup.toString());
  }

  /** Returns a drawing as markup, with words for those who cannot see it. */
  public Html html(String description) {
    return with("aria-label", description).html();
  }

  private void write(StringBuilder out) {
    out.append('<').append(tag);
    attributes.forEach(
        (name, value) ->
            out.append(' ').append(name).append("=\"").append(Html.of(value)).append('"'));
    if (attributes.containsKey("font-size")) {
      // A report's style sheet has rules for a chart's text, and those would outrank attributes.
      out.append(
          " style=\"fill:%s;font-size:%spx\""
              .formatted(attributes.get("fill"), attributes.get("font-size")));
    }
    if (tag.equals("path")) {
      out.append("/>");
      return;
    }
    out.append('>').append(Html.of(text));
    children.forEach(child -> child.write(out));
    out.append("</").append(tag).append('>');
  }

  private Svg saying(String words) {
    return new Svg(tag, attributes, words, children);
  }

  private static String tenths(double pixels) {
    return tenths(new StringBuilder(), Math.round(pixels * 10)).toString();
  }

  private static StringBuilder tenths(StringBuilder out, long tenths) {
    return CsvCells.number(out, tenths / 10.0, tenths % 10 == 0 ? 0 : 1);
  }
}
