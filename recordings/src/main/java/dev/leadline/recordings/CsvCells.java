package dev.leadline.recordings;

import java.util.regex.Pattern;

/** The cells of the CSV files that Leadline writes. */
public final class CsvCells {
  private static final Pattern FORMULA = Pattern.compile("\\s*[=+\\-@＝＋－＠]");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n]");

  /** A spreadsheet set to another separator starts a cell after one of these, quotes or none. */
  private static final Pattern INNER_FORMULA =
      Pattern.compile("([;\\t\\r\\n])(?=[\\s\"]*[=+\\-@])");

  private static final double LARGEST_EXACT = 1e17;

  private CsvCells() {}

  /** Returns text as a cell. An apostrophe goes before what a spreadsheet would run. */
  public static String text(String text) {
    String inert = INNER_FORMULA.matcher(text).replaceAll("$1'");
    inert = FORMULA.matcher(text).lookingAt() ? "'" + inert : inert;
    return NEEDS_QUOTES.matcher(inert).find() ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
  }

  /** Appends a number with this many decimals, or nothing if it is unknown. */
  public static StringBuilder number(StringBuilder row, double value, int decimals) {
    if (!Double.isFinite(value)) {
      return row;
    }
    long scale = 1;
    for (int i = 0; i < decimals; i++) {
      scale *= 10;
    }
    if (Math.abs(value) * scale > LARGEST_EXACT) {
      return row.append(value);
    }
    long scaled = Math.round(Math.abs(value) * scale);
    row.append(value < 0 && scaled > 0 ? "-" : "").append(scaled / scale);
    if (decimals > 0) {
      int point = row.length();
      row.append(scale + scaled % scale).setCharAt(point, '.');
    }
    return row;
  }
}
