package dev.leadline.placement.picture;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * An SVG element. A report writes it as text; the console sends it as JSON and builds it node by
 * node, since its page parses no markup. Lines and words take the page's own text colour.
 */
public record Shape(String tag, Map<String, String> attributes, String text, List<Shape> children) {
  static final String INK = "currentColor";

  /** Starts an element, with names and values in turn. */
  static Shape of(String tag, Object... attributes) {
    Map<String, String> named = new LinkedHashMap<>();
    for (int i = 0; i < attributes.length; i += 2) {
      named.put(
          attributes[i].toString(),
          attributes[i + 1] instanceof Double value ? number(value) : attributes[i + 1].toString());
    }
    return new Shape(tag, named, "", new ArrayList<>());
  }

  static Shape canvas(double width, double height, String label) {
    String box = "0 0 " + number(width) + " " + number(height);
    return of("svg", "viewBox", box, "role", "img", "aria-label", label, "class", "placement")
        .with("text-anchor", "middle");
  }

  static Shape line(double x1, double y1, double x2, double y2, String colour, double width) {
    return of("line", "x1", x1, "y1", y1, "x2", x2, "y2", y2, "stroke", colour)
        .with("stroke-width", number(width))
        .with("stroke-linecap", "round");
  }

  static Shape dot(double x, double y, double radius, String colour) {
    return of("circle", "cx", x, "cy", y, "r", radius, "fill", colour);
  }

  /** Returns words centred on a point. */
  static Shape words(String text, double x, double y, double size, String colour) {
    return of("text", "x", x, "y", y + 0.35 * size, "font-size", size, "fill", colour).saying(text);
  }

  static String number(double value) {
    return BigDecimal.valueOf(Math.round(100 * value), 2).stripTrailingZeros().toPlainString();
  }

  Shape with(String name, String value) {
    attributes.put(name, value);
    return this;
  }

  Shape faded(double opacity) {
    return with("opacity", number(opacity));
  }

  Shape saying(String words) {
    return new Shape(tag, attributes, words, children);
  }

  Shape add(Shape child) {
    children.add(child);
    return this;
  }

  /** Returns the element as markup. */
  public String markup() {
    String named =
        attributes.entrySet().stream()
            .map(entry -> " " + entry.getKey() + "=\"" + escaped(entry.getValue()) + "\"")
            .collect(Collectors.joining());
    String inner = children.stream().map(Shape::markup).collect(Collectors.joining());
    // A report's style sheet has rules for a chart's text, and those would outrank attributes.
    String style =
        tag.equals("text")
            ? " style=\"fill:%s;font-size:%spx\""
                .formatted(attributes.get("fill"), attributes.get("font-size"))
            : "";
    return "<" + tag + named + style + ">" + escaped(text) + inner + "</" + tag + ">";
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
  }
}
