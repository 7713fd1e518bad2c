package dev.leadline.ecg.alerts;

import dev.leadline.ecg.limits.Limit;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** Builds evidence, so that the figures in the sentence are those in the values and limits. */
final class Reason {
  private final StringBuilder message = new StringBuilder();
  private final Map<String, Double> values = new TreeMap<>();
  private final Map<String, Double> limits = new TreeMap<>();

  Reason(String opening) {
    message.append(opening);
  }

  /** Appends a whole number, then {@code after}. */
  Reason count(String name, double value, String after) {
    return number(values, name, Math.rint(value), after);
  }

  /** Appends a number to one decimal place, then {@code after}. */
  Reason tenths(String name, double value, String after) {
    return number(values, name, Math.rint(value * 10) / 10, after);
  }

  /** Adds a whole number to the values, and leaves it out of the sentence. */
  Reason unspoken(String name, double value) {
    if (Double.isFinite(value)) {
      values.put(name, Math.rint(value));
    }
    return this;
  }

  /** Appends a limit's value, then {@code after}. */
  Reason limit(Episodes episodes, Limit limit, String after) {
    return number(limits, limit.key(), episodes.limit(limit), after);
  }

  Episode.Evidence evidence() {
    return new Episode.Evidence(
        message.toString(),
        Collections.unmodifiableMap(values),
        Collections.unmodifiableMap(limits));
  }

  private Reason number(Map<String, Double> into, String name, double value, String after) {
    if (Double.isFinite(value)) {
      into.put(name, value);
      message.append(BigDecimal.valueOf(value).stripTrailingZeros().toPlainString());
    } else {
      message.append("unknown");
    }
    message.append(after);
    return this;
  }
}
