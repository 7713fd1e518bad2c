package dev.leadline.recordings.table;

import dev.leadline.recordings.ReadOptions.DecimalMark;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Numbers as people and spreadsheets write them, with either decimal mark. */
final class CellNumbers {
  private static final int LONGEST = 64;
  private static final int EXACT_DIGITS = 15;
  private static final double[] POWERS_OF_TEN = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };
  private static final Pattern MISSING =
      Pattern.compile(
          "[-+]?(nan|inf|infinity)|n/?a|nat|<na>|null|none|nil|[-–—.?]+|#[a-z/0]+[!?]|#n/[av]");
  private static final Pattern WITH_POINT = syntax("\\.", ",");
  private static final Pattern WITH_COMMA = syntax(",", ".");
  private static final Pattern ANY_GROUPING = Pattern.compile("[\\h'’]");

  private CellNumbers() {}

  private static Pattern syntax(String mark, String grouping) {
    String whole = "(\\d+|[1-9]\\d{0,2}([\\h'’" + grouping + "]\\d{3})+)";
    return Pattern.compile(
        "[-+]?(%s(%s\\d*)?|%s\\d+)([eE][-+]?\\d+)?".formatted(whole, mark, mark));
  }

  /** Returns the number in a cell, or NaN if there is none. */
  static double parse(String cell, DecimalMark mark) {
    char point = mark == DecimalMark.POINT ? '.' : ',';
    boolean negative = cell.startsWith("-");
    long digits = 0;
    int count = 0;
    int beforePoint = -1;
    for (int i = negative ? 1 : 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c >= '0' && c <= '9') {
        digits = digits * 10 + (c - '0');
        count++;
      } else if (c == point && beforePoint < 0) {
        beforePoint = count;
      } else {
        return parseSlowly(cell, mark);
      }
    }
    if (count == 0 || count > LONGEST) {
      return Double.NaN;
    } else if (count > EXACT_DIGITS) {
      return Double.parseDouble(cell.replace(',', '.'));
    }
    // Both are exact, so the quotient is the nearest double, as parseDouble would give.
    double value = digits / POWERS_OF_TEN[beforePoint < 0 ? 0 : count - beforePoint];
    return negative ? -value : value;
  }

  private static double parseSlowly(String cell, DecimalMark mark) {
    if (cell.length() > 2 * LONGEST) {
      return Double.NaN;
    }
    String text = cell.replace('−', '-').replace('–', '-');
    if (text.length() > 2 && text.startsWith("(") && text.endsWith(")")) {
      text = "-" + text.substring(1, text.length() - 1); // As accountants write it.
    } else if (text.length() > 1 && text.endsWith("-")) {
      text = "-" + text.substring(0, text.length() - 1);
    }
    boolean point = mark == DecimalMark.POINT;
    if (text.length() > LONGEST || !(point ? WITH_POINT : WITH_COMMA).matcher(text).matches()) {
      return Double.NaN;
    }
    text = ANY_GROUPING.matcher(text).replaceAll("").replace(point ? "," : ".", "");
    double value = Double.parseDouble(text.replace(',', '.'));
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** Returns the number in a cell whose decimal mark is not known, or NaN. It has no thousands. */
  static double either(String cell) {
    return parse(
        cell,
        cell.indexOf(',') >= 0 && cell.indexOf('.') < 0 ? DecimalMark.COMMA : DecimalMark.POINT);
  }

  static boolean isNumber(String cell) {
    return !Double.isNaN(parse(cell, DecimalMark.POINT))
        || !Double.isNaN(parse(cell, DecimalMark.COMMA));
  }

  /** Returns whether a cell is empty or says that it has no value. */
  static boolean isMissing(String cell) {
    return cell.isEmpty() || MISSING.matcher(cell.toLowerCase(Locale.ROOT)).matches();
  }

  static boolean isValue(String cell) {
    return isNumber(cell) || isMissing(cell);
  }

  /** Returns the mark that more cells can only be read with; nothing if all read either way. */
  static Optional<DecimalMark> provenMark(List<String> cells) {
    long lead = 0;
    for (String cell : cells) {
      if (cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0) {
        lead += Double.isNaN(parse(cell, DecimalMark.POINT)) ? -1 : 0;
        lead += Double.isNaN(parse(cell, DecimalMark.COMMA)) ? 1 : 0;
      }
    }
    return lead == 0
        ? Optional.empty()
        : Optional.of(lead > 0 ? DecimalMark.POINT : DecimalMark.COMMA);
  }

  /**
   * Tells 998 followed by 1.002 from 1.998 followed by 2: returns the mark that makes the values
   * run on smoothly where cells with a mark meet cells without one.
   */
  static Optional<DecimalMark> smootherMark(List<String> cells) {
    double[] jumps = new double[2];
    for (int i = 1; i < cells.size(); i++) {
      if (hasMark(cells.get(i)) != hasMark(cells.get(i - 1))) {
        for (DecimalMark mark : DecimalMark.values()) {
          double jump = Math.abs(parse(cells.get(i), mark) - parse(cells.get(i - 1), mark));
          jumps[mark == DecimalMark.POINT ? 0 : 1] += Double.isNaN(jump) ? 0 : jump;
        }
      }
    }
    return jumps[0] == jumps[1]
        ? Optional.empty()
        : Optional.of(jumps[0] < jumps[1] ? DecimalMark.POINT : DecimalMark.COMMA);
  }

  private static boolean hasMark(String cell) {
    return cell.contains(".") || cell.contains(",");
  }
}
