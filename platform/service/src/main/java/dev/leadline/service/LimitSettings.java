package dev.leadline.service;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** The default alert limits, which alerting applies and the console shows. */
public final class LimitSettings {
  public static final Setting<String> LIMITS =
      Setting.family("limit.", "The default of an alert limit, such as `limit.tachycardia_bpm`.");

  private LimitSettings() {}

  /**
   * Returns what {@code build} makes of the limits that the user set. If it refuses them with an
   * {@link IllegalArgumentException}, throws a {@link Failure} with the reason.
   */
  public static <L> L read(Settings settings, Function<Map<String, Double>, L> build) {
    Map<String, Double> values = new TreeMap<>();
    settings.family(LIMITS).forEach((key, text) -> values.put(key, number(key, text)));
    try {
      return build.apply(values);
    } catch (IllegalArgumentException e) {
      throw Failure.usage("the limit settings are refused: " + e.getMessage());
    }
  }

  private static double number(String key, String text) {
    if (!text.matches("-?\\d+(\\.\\d+)?")) {
      throw Failure.usage(
          "limit.%s is '%s', but must be a number such as 2.5".formatted(key, text));
    }
    return Double.parseDouble(text);
  }
}
