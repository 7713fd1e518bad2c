package dev.leadline.recordings.source;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as text, without an exponent or trailing zeros. */
public final class Decimals {
  private static final int BRIEF_DIGITS = 6;
  private static final double LARGEST_PLAIN = 1e15;

  private Decimals() {}

  /** Returns a number as a message should show it. */
  public static String brief(double value) {
    return rounded(value, BRIEF_DIGITS);
  }

  /** Returns the number that a file's field holds, or NaN. */
  public static double parse(String field) {
    String text = field.strip();
    char last = text.isEmpty() ? ' ' : text.charAt(text.length() - 1);
    try {
      return last == '.' || Character.isDigit(last)
          ? Double.parseDouble(text.replace(',', '.'))
          : Double.NaN;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** Returns a number to this many significant digits. */
  public static String rounded(double value, int digits) {
    double size = Math.abs(value);
    if (!(size < LARGEST_PLAIN) || (size > 0 && size < 1 / LARGEST_PLAIN)) {
      return Double.toString(value);
    }
    return BigDecimal.valueOf(value)
        .round(new MathContext(digits))
        .stripTrailingZeros()
        .toPlainString();
  }
}
