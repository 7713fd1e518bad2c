package dev.leadline.reports.placement;

import static dev.leadline.reports.page.Svg.INK;

import dev.leadline.placement.lans.ElectrodePair;
import dev.leadline.placement.lans.GridSite;
import dev.leadline.placement.lans.Square;
import dev.leadline.placement.lans.Square.Side;
import dev.leadline.placement.lans.SquareReading;
import dev.leadline.placement.lans.Survey;
import dev.leadline.placement.surface.SkinSpot;
import dev.leadline.reports.page.Svg;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The LANS grid on a torso, with whatever has been marked on its squares. */
public final class TorsoPicture {
  private static final double WIDTH = 520;
  private static final double HEIGHT = 590;
  private static final double UNITS_PER_METRE = 1200;
  private static final double PITCH = GridSite.PITCH_METRES * UNITS_PER_METRE;
  private static final double TOP_ROW = 135;
  private static final String PLANNED = "#7f93a8";
  private static final String TO_DO = "#2f6fdb";
  private static final String PICK = "#e0245e";
  private static final String DARK = "#10161c";
  private static final String LIGHT = "#ffffff";
  private static final String BODY =
      "M222 22 L220 56 Q214 74 160 84 L92 98 Q40 110 28 170 L10 330 L62 336 L80 226 Q92 320 90 390"
          + " Q84 470 74 535 L446 535 Q436 470 430 390 Q428 320 440 226 L458 336 L510 330 L492 170"
          + " Q480 110 428 98 L360 84 Q306 74 300 56 L298 22";

  /** From the worst SNR to the best. Lightness rises throughout, so hue need not be seen. */
  private static final int[][] RAMP = {
    {68, 40, 120}, {40, 125, 142}, {85, 195, 105}, {250, 230, 60}
  };

  private record Mark(String fill, String ink, String words) {}

  private final Map<Square, Mark> marks = new HashMap<>();
  private DoubleSummaryStatistics snrDb = new DoubleSummaryStatistics();
  private @Nullable Square roi;
  private @Nullable ElectrodePair pick;

  /** Returns a survey so far: what is planned, each reading by its SNR, and what was chosen. */
  public static TorsoPicture of(Survey survey) {
    TorsoPicture picture = new TorsoPicture();
    survey.missing().forEach(square -> picture.plan(square, ""));
    picture.colour(survey.readings());
    if (survey.stage() != Survey.Stage.COARSE) {
      picture.roi = survey.roi().orElse(null);
    }
    if (survey.stage() == Survey.Stage.DONE) {
      picture.pick = survey.vote().orElseThrow().winner().figures().pair();
    }
    return picture;
  }

  /** Marks a square that is to be recorded some time. */
  public void plan(Square square, String words) {
    marks.put(square, new Mark(PLANNED, DARK, words));
  }

  /** Marks a square so that it stands out. */
  public void point(Square square, String words) {
    marks.put(square, new Mark(TO_DO, LIGHT, words));
  }

  /** Outlines the region of interest. */
  public void outline(Square square) {
    roi = square;
  }

  /** Draws each side that has a mark, the front first. */
  public List<Svg> sides() {
    return marks.keySet().stream().map(Square::side).distinct().sorted().map(this::draw).toList();
  }

  private void colour(List<SquareReading> readings) {
    snrDb =
        readings.stream()
            .filter(SquareReading::usable)
            .mapToDouble(SquareReading::snrDb)
            .summaryStatistics();
    for (SquareReading reading : readings) {
      double range = snrDb.getMax() - snrDb.getMin();
      double share = range > 0 ? (reading.snrDb() - snrDb.getMin()) / range : 1;
      marks.put(
          reading.square(),
          reading.usable()
              ? new Mark(ramp(share), share > 0.5 ? DARK : LIGHT, decibels(reading.snrDb()))
              : new Mark("none", INK, "no data"));
    }
  }

  private Svg draw(Side side) {
    Svg canvas = Svg.canvas(WIDTH, HEIGHT, "The squares on the " + side + " of the torso");
    canvas.add(Svg.of("path", "d", BODY, "fill", INK).faded(0.07));
    canvas.add(Svg.of("path", "d", BODY, "fill", "none", "stroke", INK).faded(0.5));
    boolean front = side == Side.FRONT;
    canvas.add(Svg.words(front ? "Front" : "Back", WIDTH / 2, 92, 18, INK));
    canvas.add(Svg.words("Wearer's " + (front ? "right" : "left"), 80, 66, 14, INK));
    canvas.add(Svg.words("Wearer's " + (front ? "left" : "right"), WIDTH - 80, 66, 14, INK));
    Square.all(side).forEach(square -> drawSquare(canvas, square));
    if (roi != null && roi.side() == side) {
      canvas.add(box(roi).with("fill", "none").with("stroke", INK).with("stroke-width", "4"));
    }
    for (int i = 0; front && i < 2; i++) {
      double x = WIDTH / 2 + SkinSpot.V1_TO_V4.get(i).acrossMetres() * UNITS_PER_METRE;
      double y = TOP_ROW + SkinSpot.USUAL_TOP_ROW_METRES * UNITS_PER_METRE;
      canvas.add(Svg.words("V" + (i + 1), x, y, 13, INK).faded(0.7));
    }
    if (pick != null && pick.square().side() == side) {
      GridSite from = pick.negative();
      GridSite to = pick.positive();
      canvas.add(Svg.segment(x(from), y(from), x(to), y(to), LIGHT, 10));
      canvas.add(Svg.segment(x(from), y(from), x(to), y(to), PICK, 6));
    }
    GridSite.all(side).forEach(site -> drawSite(canvas, site));
    drawKey(canvas);
    return canvas;
  }

  private void drawSquare(Svg canvas, Square square) {
    GridSite corner = square.corners().get(0);
    double x = x(corner) + PITCH / 2;
    double y = y(corner) + PITCH / 2;
    Mark mark = marks.get(square);
    String number = Integer.toString(square.number());
    Svg group = Svg.of("g", "data-square", square.id());
    canvas.add(group.add(box(square).with("fill", "none").with("stroke", INK).faded(0.25)));
    if (mark == null) {
      group.add(Svg.words(number, x, y, 15, INK).faded(0.55));
      return;
    }
    group.add(box(square).with("fill", mark.fill));
    boolean crossed = pick != null && pick.square().equals(square) && pick.channel() > 4;
    if (crossed) {
      double aside = pick != null && pick.channel() == 5 ? 13 : -13;
      group.add(Svg.words(number, x + aside, y - 13, 15, mark.ink).with("font-weight", "700"));
      return;
    }
    double rise = mark.words.isEmpty() ? 0 : 10;
    group.add(Svg.words(number, x, y - rise, 17, mark.ink).with("font-weight", "700"));
    group.add(Svg.words(mark.words, x, y + 9, 11.5, mark.ink));
  }

  private void drawSite(Svg canvas, GridSite site) {
    boolean picked = pick != null && (site.equals(pick.negative()) || site.equals(pick.positive()));
    canvas.add(
        Svg.dot(x(site), y(site), picked ? 12 : 9, picked ? PICK : "#e8edf2")
            .with("stroke", picked ? LIGHT : "#55636f"));
    String number = Integer.toString(site.number());
    canvas.add(Svg.words(number, x(site), y(site), picked ? 13 : 10, picked ? LIGHT : DARK));
  }

  private void drawKey(Svg canvas) {
    if (snrDb.getCount() < 2) {
      return;
    }
    int steps = 20;
    for (int step = 0; step < steps; step++) {
      String fill = ramp(step / (steps - 1.0));
      canvas.add(
          Svg.of("rect", "x", 180 + 8 * step, "y", 548, "width", 8.5, "height", 12, "fill", fill));
    }
    canvas.add(Svg.words(decibels(snrDb.getMin()), 145, 554, 13, INK));
    canvas.add(Svg.words(decibels(snrDb.getMax()), 375, 554, 13, INK));
    canvas.add(Svg.words("Median SNR of a square's channels", WIDTH / 2, 575, 13, INK));
  }

  private static Svg box(Square square) {
    GridSite corner = square.corners().get(0);
    return Svg.of(
        "rect", "x", x(corner) + 1, "y", y(corner) + 1, "width", PITCH - 2, "height", PITCH - 2);
  }

  private static double x(GridSite site) {
    return WIDTH / 2 + site.acrossMetres() * UNITS_PER_METRE;
  }

  private static double y(GridSite site) {
    return TOP_ROW + site.downMetres() * UNITS_PER_METRE;
  }

  private static String decibels(double value) {
    return String.format(Locale.ROOT, "%.1f dB", value);
  }

  private static String ramp(double share) {
    int from = Math.min(RAMP.length - 2, (int) (share * (RAMP.length - 1)));
    double part = share * (RAMP.length - 1) - from;
    StringBuilder colour = new StringBuilder("#");
    for (int i = 0; i < 3; i++) {
      colour.append(
          "%02x".formatted(Math.round(RAMP[from][i] * (1 - part) + RAMP[from + 1][i] * part)));
    }
    return colour.toString();
  }
}
