package dev.leadline.placement.picture;

import static dev.leadline.placement.picture.Shape.INK;

import dev.leadline.placement.arm.ArmGeometry;
import dev.leadline.placement.arm.Lobe;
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
  public static Shape of(ArmGeometry arm, List<Lobe> lobes) {
    Shape canvas = Shape.canvas(SIZE, SIZE, "The armband's electrodes and axes, from above");
    canvas.add(Shape.dot(CENTRE, CENTRE, ARM_RADIUS, INK).faded(0.07));
    canvas.add(Shape.dot(CENTRE, CENTRE, ARM_RADIUS, "none").with("stroke", INK).faded(0.5));
    arm.axes().forEach(axis -> drawAxis(canvas, axis));
    List<Lobe> seen = lobes.stream().filter(Lobe::seen).toList();
    seen.forEach(lobe -> drawLobe(canvas, lobe));
    drawStrap(canvas, arm);
    for (int i = 0; i < seen.size(); i++) {
      Lobe lobe = seen.get(i);
      double y = 18 + 22 * i;
      String words = lobe.wave() + " best at " + Math.round(lobe.bestDegrees()) + "°";
      canvas.add(Shape.line(8, y, 26, y, colour(lobe), 5));
      canvas.add(Shape.words(words, 34, y, 14, INK).with("text-anchor", "start"));
    }
    String caption = "Left arm from above. Ch10 is at the armpit; the strap wraps anticlockwise.";
    return canvas.add(Shape.words(caption, CENTRE, SIZE - 10, 13, INK).faded(0.7));
  }

  private static void drawAxis(Shape canvas, ArmGeometry.Axis axis) {
    double degrees = axis.degrees();
    canvas.add(diameter(degrees, AXIS_RADIUS, INK, 1).with("stroke-dasharray", "3 5").faded(0.5));
    // Labels that would meet, above and below, are told apart by being at opposite ends.
    double end = axis.lead().endsWith("4") ? degrees + 180 : degrees;
    double x = x(end, AXIS_RADIUS + 30);
    double y = y(end, AXIS_RADIUS + 22);
    canvas.add(Shape.words(axis.lead(), x, y - 8, 14, INK));
    canvas.add(Shape.words(Math.round(degrees) + "°", x, y + 8, 13, INK).faded(0.7));
  }

  private static void drawLobe(Shape canvas, Lobe lobe) {
    StringJoiner points = new StringJoiner(" ");
    for (int degrees = 0; degrees < 360; degrees += STEP_DEGREES) {
      double radius = LOBE_RADIUS * lobe.microvoltsAt(degrees) / lobe.bestMicrovolts();
      points.add(Shape.number(x(degrees, radius)) + "," + Shape.number(y(degrees, radius)));
    }
    String colour = colour(lobe);
    canvas.add(
        Shape.of(
                "polygon", "points", points, "fill", colour, "fill-opacity", 0.13, "stroke", colour)
            .with("stroke-width", "2")
            .with("data-wave", lobe.wave()));
    canvas.add(diameter(lobe.bestDegrees(), LOBE_RADIUS, colour, 3));
  }

  private static void drawStrap(Shape canvas, ArmGeometry arm) {
    List<ArmGeometry.Electrode> electrodes = arm.electrodes();
    StringJoiner points = new StringJoiner(" ");
    for (int degrees = 0; degrees < electrodes.get(electrodes.size() - 1).degrees(); degrees += 2) {
      points.add(
          Shape.number(x(-degrees, ARM_RADIUS)) + "," + Shape.number(y(-degrees, ARM_RADIUS)));
    }
    canvas.add(
        Shape.of("polyline", "points", points, "fill", "none", "stroke", "#7f93a8")
            .with("stroke-width", "10"));
    for (ArmGeometry.Electrode electrode : electrodes) {
      double x = x(-electrode.degrees(), ARM_RADIUS);
      double y = y(-electrode.degrees(), ARM_RADIUS);
      canvas.add(Shape.dot(x, y, 18, "#e8edf2").with("stroke", "#55636f"));
      canvas.add(Shape.words(electrode.name(), x, y, 12, "#10161c"));
    }
  }

  private static Shape diameter(double degrees, double radius, String colour, double width) {
    return Shape.line(
        x(degrees, radius),
        y(degrees, radius),
        x(degrees, -radius),
        y(degrees, -radius),
        colour,
        width);
  }

  private static String colour(Lobe lobe) {
    return COLOURS.getOrDefault(lobe.wave(), INK);
  }

  private static double x(double degrees, double radius) {
    return CENTRE + radius * Math.cos(Math.toRadians(degrees));
  }

  private static double y(double degrees, double radius) {
    return CENTRE + radius * Math.sin(Math.toRadians(degrees));
  }
}
