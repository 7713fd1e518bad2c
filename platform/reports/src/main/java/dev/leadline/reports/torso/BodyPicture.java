package dev.leadline.reports.torso;

import dev.leadline.reports.page.Html;
import dev.leadline.reports.page.Svg;
import dev.leadline.torso.body.Anatomy;
import dev.leadline.torso.body.Site;
import dev.leadline.torso.body.Tissue;
import dev.leadline.torso.solver.Point;

/** A slice through a body at the heart, seen from the front, with electrodes drawn over it. */
final class BodyPicture {
  private static final int WIDTH = 368;
  private static final int HEIGHT = 350;
  private static final double PIXELS_PER_METRE = 580;
  private static final double TOP_METRES = 0.24;
  private static final double SLICE_METRES = 0.03;

  private final Anatomy body;
  private final Svg svg = Svg.drawing(WIDTH, HEIGHT);

  BodyPicture(Anatomy body) {
    this.body = body;
    for (int row = 0; row < HEIGHT; row += 2) {
      for (int from = 0, to = 1; to <= WIDTH; to++) {
        String style = style(from, row);
        if (to == WIDTH || !style(to, row).equals(style)) {
          if (!style.isEmpty()) {
            svg.rect(style, from, row, to - from, 2);
          }
          from = to;
        }
      }
    }
  }

  /** Draws a dot, in one of the charts' colours. */
  void electrode(Site site, int colour, String label) {
    Point at = site.on(body);
    double x = WIDTH / 2.0 + at.y() * PIXELS_PER_METRE;
    double y = (TOP_METRES - at.z()) * PIXELS_PER_METRE;
    svg.line("dots c" + colour, x, y, x, y);
    svg.text("middle halo", x, y - 4, label);
  }

  Html html(String caption) {
    return Html.figure(caption, svg.html(caption));
  }

  private String style(int column, int row) {
    double left = (column - WIDTH / 2.0) / PIXELS_PER_METRE;
    Tissue tissue = body.tissueAt(SLICE_METRES, left, TOP_METRES - row / PIXELS_PER_METRE);
    return switch (tissue) {
      case AIR -> "";
      case SKIN, FAT -> "band c4";
      case MUSCLE, TORSO -> "band c1";
      case LUNG -> "band c5";
      case BONE -> "band c7";
      case BLOOD -> "band c6";
      case HEART -> "block c6";
    };
  }
}
