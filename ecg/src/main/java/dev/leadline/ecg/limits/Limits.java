package dev.leadline.ecg.limits;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** A value for every {@link Limit}, each in its range and all consistent with one another. */
public final class Limits {
  /** Every limit at its standard value. */
  public static final Limits STANDARD = new Limits(Map.of());

  private final Map<String, Double> values = new LinkedHashMap<>();

  private Limits(Map<String, Double> given) {
    given.keySet().forEach(Limit::withKey);
    for (Limit limit : Limit.values()) {
      double value = given.getOrDefault(limit.key(), limit.standard());
      if (!(value >= limit.lowest() && value <= limit.highest())) {
        throw new IllegalArgumentException(
            "%s is %s, but must be from %s to %s"
                .formatted(limit.key(), text(value), text(limit.lowest()), text(limit.highest())));
      }
      values.put(limit.key(), value);
    }
    if (get(Limit.VT_BEATS) % 1 != 0) {
      throw new IllegalArgumentException(
          "vt_beats is " + text(get(Limit.VT_BEATS)) + ", but must be a whole number");
    }
    requireBelow(Limit.PAUSE_S, Limit.ASYSTOLE_S);
    requireBelow(Limit.EXTREME_BRADYCARDIA_BPM, Limit.BRADYCARDIA_BPM);
    requireBelow(Limit.BRADYCARDIA_BPM, Limit.TACHYCARDIA_BPM);
    requireBelow(Limit.TACHYCARDIA_BPM, Limit.EXTREME_TACHYCARDIA_BPM);
  }

  /**
   * Returns these limits with some replaced, by {@link Limit#key()}.
   *
   * @throws IllegalArgumentException with the reason, if the result would make no sense
   */
  public Limits with(Map<String, Double> overrides) {
    Map<String, Double> merged = new LinkedHashMap<>(values);
    merged.putAll(overrides);
    return new Limits(merged);
  }

  public double get(Limit limit) {
    return values.getOrDefault(limit.key(), limit.standard());
  }

  /** Returns every value by key, in the order of {@link Limit}. */
  public Map<String, Double> asMap() {
    return Collections.unmodifiableMap(values);
  }

  private void requireBelow(Limit lower, Limit higher) {
    if (get(lower) >= get(higher)) {
      throw new IllegalArgumentException(
          "%s (%s) must be below %s (%s)"
              .formatted(lower.key(), text(get(lower)), higher.key(), text(get(higher))));
    }
  }

  private static String text(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }
}
