package dev.leadline.evaluation.alerts;

import java.util.LinkedHashMap;
import java.util.Map;

/** Named figures, in order, to two decimal places. */
final class Figures {
  private final Map<String, Object> figures = new LinkedHashMap<>();

  /** Adds a percentage, which is 0 of nothing. */
  Figures percent(String name, double part, double whole) {
    return number(name, whole > 0 ? 100 * part / whole : 0);
  }

  /** Adds a percentage, which is NaN of nothing. */
  Figures percentIfAny(String name, double part, double whole) {
    return whole > 0 ? percent(name, part, whole) : put(name, Double.NaN);
  }

  Figures number(String name, double value) {
    return put(name, Math.round(100 * value) / 100.0);
  }

  Figures put(String name, Object value) {
    figures.put(name, value);
    return this;
  }

  Map<String, Object> asMap() {
    return figures;
  }
}
