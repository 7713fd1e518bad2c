package dev.leadline.ecg.limits;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** A limit that can be set for everyone and for one patient. Its name ends in its unit. */
public enum Limit {
  ASYSTOLE_S(4, 2.5, 10, "Time without a beat that is asystole"),
  PAUSE_S(2.5, 1.5, 10, "Time without a beat that is a pause"),
  EXTREME_BRADYCARDIA_BPM(40, 20, 100, "Rate at or below which 5 beats are extreme bradycardia"),
  BRADYCARDIA_BPM(50, 20, 150, "Rate below which 15 s are bradycardia"),
  TACHYCARDIA_BPM(120, 60, 280, "Rate above which 15 s are tachycardia"),
  EXTREME_TACHYCARDIA_BPM(140, 80, 300, "Rate above which 13 beats are extreme tachycardia"),
  VT_BPM(100, 80, 250, "Rate above which a ventricular run is VT"),
  VT_BEATS(5, 3, 30, "Ventricular beats in a row that are VT"),
  PVCS_PER_MINUTE(10, 1, 99, "Ventricular beats in a minute above which they are frequent"),
  BATTERY_PERCENT(15, 1, 60, "Charge below which the battery is low");

  private final double standard;
  private final double lowest;
  private final double highest;
  private final String description;
  private final String key = name().toLowerCase(Locale.ROOT);

  Limit(double standard, double lowest, double highest, String description) {
    this.standard = standard;
    this.lowest = lowest;
    this.highest = highest;
    this.description = description;
  }

  /** Returns the limit with this key, or throws an error that lists the keys. */
  public static Limit withKey(String key) {
    for (Limit limit : values()) {
      if (limit.key().equals(key)) {
        return limit;
      }
    }
    throw new IllegalArgumentException(
        "there is no limit called %s; the limits are %s"
            .formatted(
                key, Arrays.stream(values()).map(Limit::key).collect(Collectors.joining(", "))));
  }

  /** Returns the name used in settings, the API and Kafka, such as {@code tachycardia_bpm}. */
  public String key() {
    return key;
  }

  public double standard() {
    return standard;
  }

  public double lowest() {
    return lowest;
  }

  public double highest() {
    return highest;
  }

  public String description() {
    return description;
  }
}
