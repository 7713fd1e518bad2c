package dev.leadline.recordings.edf;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers that fit the eight characters of a header field. */
final class EdfNumbers {
  private static final int WIDTH = 8;

  /** Rounding to this first removes the noise of binary fractions. */
  private static final MathContext TRUSTED = new MathContext(13);

  private EdfNumbers() {}

  /** Returns the text that comes closest to a value, when rounded in this direction. */
  static String fit(double value, RoundingMode direction) {
    BigDecimal exact = BigDecimal.valueOf(value).round(TRUSTED);
    for (int digits = WIDTH; ; digits--) {
      BigDecimal rounded = exact.round(new MathContext(digits, direction)).stripTrailingZeros();
      String plain = rounded.toPlainString();
      if (plain.length() <= WIDTH) {
        return plain;
      }
      // Not every reader takes an exponent, so it is kept for what has no other form.
      String scientific = rounded.unscaledValue() + "E" + -rounded.scale();
      boolean extreme = Math.abs(value) >= 1e7 || Math.abs(value) < 1e-4;
      if ((extreme && scientific.length() <= WIDTH) || digits == 1) {
        return scientific;
      }
    }
  }
}
