package dev.leadline.reports.placement;

import static dev.leadline.reports.page.Svg.INK;

import dev.leadline.placement.arm.ArmGeometry;
import dev.leadline.placement.arm.PolarMap.PolarLobe;
import dev.leadline.reports.page.Svg;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * The left arm from above, with the strap's electrodes, each lead's axis and a polar map of the
 * waves. The strap wraps anticlockwise from Ch10, so the paper's lead angles grow clockwise.
 */
public final class ArmPicture {
  private static final double SIZE = 560;
  private static final double CENTRE = SIZE / 2;
  private static final double ARM_RADIUS = 170;
  private static final double LOBE_RADIUS = 150;
  private static final double AXIS_RADIUS = 212;
  private static final int STEP_DEGREES = 3;
  private static final Map<String, String> COLOURS =
      Map.of("P", "#d98a1f", "QRS", "#3b82f6", "T", "#1fa971");

  private ArmPicture() {}

  /** Draws the waves that were seen, each at its own scale; with none, the geometry alone. */
  public static Svg of(ArmGeometry arm, List<PolarLobe> lobes) {
    Svg canvas = Svg.canvas(SIZE, SIZE, "The armband's electrodes and axes, from above");
    canvas.add(Svg.dot(CENTRE, CENTRE, ARM_RADIUS, INK).faded(0.07));
    canvas.add(Svg.dot(CENTRE, CENTRE, ARM_RADIUS, "none").with("stroke", INK).faded(0.5));
    arm.axes().forEach(axis -> drawAxis(canvas, axis));
    List<PolarLobe> seen = lobes.stream().filter(PolarLobe::seen).toList();
    seen.forEach(lobe -> drawLobe(canvas, lobe));
    drawStrap(canvas, arm);
    for (int i = 0; i < seen.size(); i++) {
      PolarLobe lobe = seen.get(i);
      double y = 18 + 22 * i;
      String words = lobe.wave() + " best at " + Math.round(lobe.bestDegrees()) + "°";
      canvas.add(Svg.segment(8, y, 26, y, colour(lobe), 5));
      canvas.add(Svg.words(words, 34, y, 14, INK).with("text-anchor", "start"));
    }
    String caption = "Left arm from above. Ch10 is at the armpit; the strap wraps anticlockwise.";
    return canvas.add(Svg.words(caption, CENTRE, SIZE - 10, 13, INK).faded(0.7));
  }

  private static void drawAxis(Svg canvas, ArmGeometry.Axis axis) {
    double degrees = axis.degrees();
    canvas.add(diameter(degrees, AXIS_RADIUS, INK, 1).with("stroke-dasharray", "3 5").faded(0.5));
    // Labels that would meet, above and below, are told apart by being at opposite ends.
    double end = axis.lead().endsWith("4") ? degrees + 180 : degrees;
    double x = x(end, AXIS_RADIUS + 30);
    double y = y(end, AXIS_RADIUS + 22);
    canvas.add(Svg.words(axis.lead(), x, y - 8, 14, INK));
    canvas.add(Svg.words(Math.round(degrees) + "°", x, y + 8, 13, INK).faded(0.7));
  }

  private static void drawLobe(Svg canvas, PolarLobe lobe) {
    StringJoiner points = new StringJoiner(" ");
    for (int degrees = 0; degrees < 360; degrees += STEP_DEGREES) {
      double radius = LOBE_RADIUS * lobe.microvoltsAt(degrees) / lobe.bestMicrovolts();
      points.add(Svg.number(x(degrees, radius)) + "," + Svg.number(y(degrees, radius)));
    }
    String colour = colour(lobe);
    canvas.add(
        Svg.of("polygon", "points", points, "fill", colour, "fill-opacity", 0.13, "stroke", colour)
            .with("stroke-width", "2")
            .with("data-wave", lobe.wave()));
    canvas.add(diameter(lobe.bestDegrees(), LOBE_RADIUS, colour, 3));
  }

  private static void drawStrap(Svg canvas, ArmGeometry arm) {
    List<ArmGeometry.Electrode> electrodes = arm.electrodes();
    StringJoiner points = new StringJoiner(" ");
    for (int degrees = 0; degrees < electrodes.get(electrodes.size() - 1).degrees(); degrees += 2) {
      points.add(Svg.number(x(-degrees, ARM_RADIUS)) + "," + Svg.number(y(-degrees, ARM_RADIUS)));
    }
    canvas.add(
        Svg.of("polyline", "points", points, "fill", "none", "stroke", "#7f93a8")
            .with("stroke-width", "10"));
    for (ArmGeometry.Electrode electrode : electrodes) {
      double x = x(-electrode.degrees(), ARM_RADIUS);
      double y = y(-electrode.degrees(), ARM_RADIUS);
      canvas.add(Svg.dot(x, y, 18, "#e8edf2").with("stroke", "#55636f"));
      canvas.add(Svg.words(electrode.name(), x, y, 12, "#10161c"));
    }
  }

  private static Svg diameter(double degrees, double radius, String colour, double width) {
    return Svg.segment(
        x(degrees, radius),
        y(degrees, radius),
        x(degrees, -radius),
        y(degrees, -radius),
        colour,
        width);
  }

  private static String colour(PolarLobe lobe) {
    return COLOURS.getOrDefault(lobe.wave(), INK);
  }

  private static double x(double degrees, double radius) {
    return CENTRE + radius * Math.cos(Math.toRadians(degrees));
  }

  private static double y(double degrees, double radius) {
    return CENTRE + radius * Math.sin(Math.toRadians(degrees));
  }
}
