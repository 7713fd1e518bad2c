package dev.leadline.evaluation;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Figures by measure, row and name, which print as aligned tables. A figure that is a list, as of
 * wrong records, is printed under its table.
 */
public final class ScoreTables {
  private static final int MOST_LISTED = 8;

  private final Map<String, Map<String, Map<String, Object>>> measures = new LinkedHashMap<>();

  /** Adds a row, unless it has no figures. */
  void put(String measure, String row, Map<String, Object> figures) {
    if (!figures.isEmpty()) {
      measures.computeIfAbsent(measure, key -> new LinkedHashMap<>()).put(row, figures);
    }
  }

  public void printText(PrintWriter out) {
    String separator = "";
    for (Map.Entry<String, Map<String, Map<String, Object>>> measure : measures.entrySet()) {
      List<String> names =
          measure.getValue().values().iterator().next().entrySet().stream()
              .filter(figure -> !(figure.getValue() instanceof List))
              .map(Map.Entry::getKey)
              .toList();
      List<List<String>> lines = new ArrayList<>();
      lines.add(Stream.concat(Stream.of(measure.getKey()), names.stream()).toList());
      measure
          .getValue()
          .forEach(
              (row, figures) ->
                  lines.add(
                      Stream.concat(
                              Stream.of(row),
                              names.stream().map(name -> cell(name, figures.get(name))))
                          .toList()));
      out.print(separator);
      printAligned(lines, out);
      measure.getValue().forEach((row, figures) -> printLists(row, figures, out));
      separator = System.lineSeparator();
    }
  }

  /** Returns the figures by measure, row and name, rounded as they are printed. */
  public Map<String, ?> figures() {
    return rounded(measures);
  }

  /** Returns one figure, or NaN if there is no such number. */
  public double number(String measure, String row, String name) {
    Object figure = measures.getOrDefault(measure, Map.of()).getOrDefault(row, Map.of()).get(name);
    return figure instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  private static void printLists(String row, Map<String, Object> figures, PrintWriter out) {
    figures.forEach(
        (name, value) -> {
          if (value instanceof List<?> items && !items.isEmpty()) {
            List<String> shown =
                items.stream().limit(MOST_LISTED).map(item -> cell(name, item)).toList();
            int more = items.size() - shown.size();
            out.printf(
                "%s, %s: %s%s%n",
                row,
                name,
                String.join(", ", shown),
                more > 0 ? ", and " + more + " more in --json" : "");
          }
        });
  }

  private static void printAligned(List<List<String>> lines, PrintWriter out) {
    for (List<String> line : lines) {
      for (int i = 0; i < line.size(); i++) {
        int column = i;
        int width = lines.stream().mapToInt(cells -> cells.get(column).length()).max().orElse(1);
        out.printf(i == 0 ? "%-" + width + "s" : "  %" + width + "s", line.get(i));
      }
      out.println();
    }
  }

  private static String cell(String name, @Nullable Object value) {
    if (value instanceof Double number) {
      return Double.isFinite(number) ? rounded(name, number).toPlainString() : "-";
    }
    return value == null ? "-" : value.toString().replaceAll("\\p{Cntrl}", " ");
  }

  /** Correlations get four decimals, and everything else two. */
  private static BigDecimal rounded(String name, double value) {
    return BigDecimal.valueOf(value).setScale(name.endsWith("_r") ? 4 : 2, RoundingMode.HALF_EVEN);
  }

  private static Map<String, Object> rounded(Map<?, ?> figures) {
    Map<String, Object> copy = new LinkedHashMap<>();
    figures.forEach(
        (key, value) -> {
          String name = String.valueOf(key);
          if (value instanceof Double number && Double.isFinite(number)) {
            copy.put(name, rounded(name, number));
          } else {
            copy.put(name, value instanceof Map<?, ?> inner ? rounded(inner) : value);
          }
        });
    return copy;
  }
}
