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

/** Figures by measure, row and name, which print as aligned tables. */
public final class ScoreTables {
  static final String POOLED = "pooled";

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
      List<String> names = List.copyOf(measure.getValue().values().iterator().next().keySet());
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
      separator = System.lineSeparator();
    }
  }

  /** Returns the figures by measure, row and name, rounded as they are printed. */
  public Map<String, ?> figures() {
    return rounded(measures);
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
