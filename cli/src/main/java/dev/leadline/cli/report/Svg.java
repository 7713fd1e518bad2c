package dev.leadline.cli.report;

import dev.leadline.recordings.CsvCells;

/** A drawing in pixels, with y downward. Styles are classes of the page's style sheet. */
public final class Svg {
  private final double width;
  private final double height;
  private final StringBuilder body = new StringBuilder();

  public Svg(double width, double height) {
    this.width = width;
    this.height = height;
  }

  public void rect(String style, double x, double y, double w, double h) {
    path(style, new double[] {x, x + w, x + w, x, x}, new double[] {y, y, y + h, y + h, y});
  }

  public void line(String style, double x1, double y1, double x2, double y2) {
    path(style, new double[] {x1, x2}, new double[] {y1, y2});
  }

  /** Joins the points in order. A NaN lifts the pen. */
  public void path(String style, double[] x, double[] y) {
    body.append("<path class=\"").append(style).append("\" d=\"");
    boolean down = false;
    long lastX = 0;
    long lastY = 0;
    for (int i = 0; i < x.length; i++) {
      boolean known = Double.isFinite(x[i] + y[i]);
      if (known) {
        // Steps in tenths of a pixel keep a long trace small, and add up without drift.
        long tenthsX = Math.round(x[i] * 10);
        long tenthsY = Math.round(y[i] * 10);
        body.append(down ? " " : "M");
        tenths(down ? tenthsX - lastX : tenthsX).append(' ');
        tenths(down ? tenthsY - lastY : tenthsY).append(down ? "" : "l0 0");
        lastX = tenthsX;
        lastY = tenthsY;
      }
      down = known;
    }
    body.append("\"/>");
  }

  /** Writes text, which starts at x unless the style has {@code middle} or {@code end}. */
  public void text(String style, double x, double y, String text) {
    body.append("<text class=\"").append(style).append("\" x=\"");
    tenths(Math.round(x * 10)).append("\" y=\"");
    tenths(Math.round(y * 10)).append("\">").append(Html.of(text)).append("</text>");
  }

  /** Returns the drawing, with words for those who cannot see it. */
  public Html html(String description) {
    return Html.trusted(
        "<svg role=\"img\" aria-label=\"%s\" viewBox=\"0 0 %s %s\">%s</svg>"
            .formatted(Html.of(description), Math.round(width), Math.round(height), body));
  }

  private StringBuilder tenths(long tenths) {
    return CsvCells.number(body, tenths / 10.0, tenths % 10 == 0 ? 0 : 1);
  }
}
