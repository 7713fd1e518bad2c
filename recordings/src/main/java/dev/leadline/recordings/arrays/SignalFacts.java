package dev.leadline.recordings.arrays;

import dev.leadline.recordings.source.Decimals;
import dev.leadline.recordings.source.Facts;
import dev.leadline.recordings.source.Notes;
import dev.leadline.recordings.source.Recording;
import dev.leadline.recordings.source.Units;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the keys around an array say about it.
 *
 * @param rateHz NaN if it is not stated
 * @param name the name of a single lead
 * @param names the names of a matrix's leads
 * @param units one for all leads, or one for each
 */
record SignalFacts(double rateHz, String name, List<String> names, List<String> units) {
  static final SignalFacts NONE = new SignalFacts(Double.NaN, "", List.of(), List.of());

  private static final Pattern UNIT =
      Pattern.compile("(ecg|signal|amplitude|voltage|physical)?units?");
  private static final Pattern NAME =
      Pattern.compile("(lead|channel|ch|sig|signal)?(name|label|id)?s?|columns");
  private static final Pattern SCALE =
      Pattern.compile("(adc)?gain|scale|(scale|scaling)?factor|lsb");
  private static final Pattern DESCRIBES =
      Pattern.compile("meta\\w*|head\\w*|hdr|\\w*info|config\\w*|settings|device|recording");

  /** Returns these facts, overruled by those that an object or its header states. */
  SignalFacts within(Map<?, ?> object, Notes notes) {
    SignalFacts facts = new SignalFacts(rateHz, "", names, units);
    Map<String, Object> keys = new LinkedHashMap<>();
    for (Map.Entry<?, ?> entry : object.entrySet()) {
      String key = Facts.key(entry.getKey().toString());
      if (entry.getValue() instanceof Map<?, ?> header && DESCRIBES.matcher(key).matches()) {
        facts = facts.within(header, notes);
      }
      keys.put(key, entry.getValue());
    }
    List<String> named =
        texts(keys, key -> !key.isEmpty() && !key.equals("id") && NAME.matcher(key).matches());
    List<String> stated = texts(keys, UNIT.asMatchPredicate());
    boolean scaled =
        keys.keySet().stream()
            .anyMatch(key -> SCALE.matcher(key).matches() && number(keys.get(key)) != 1);
    List<String> unitList = stated.isEmpty() ? facts.units : stated;
    if (scaled && !unitList.isEmpty()) {
      notes.add(
          "A gain stands beside the unit, and may or may not be applied, so neither is used.");
    }
    double rate = rateHz(keys);
    return new SignalFacts(
        rate > 0 ? rate : facts.rateHz,
        named.size() == 1 ? named.get(0) : "",
        named.size() > 1 ? named : facts.names,
        scaled ? List.of() : unitList);
  }

  /** Returns the unit of one of so many leads, or an empty text. */
  String unit(int position, int leads) {
    return units.size() == leads ? units.get(position) : units.size() == 1 ? units.get(0) : "";
  }

  /** A key that says "sampling" goes before a bare "rate", which may be the heart's. */
  private static double rateHz(Map<String, Object> keys) {
    double interval = number(keys.get("isi")) * Units.seconds(String.valueOf(keys.get("isiunits")));
    return keys.keySet().stream()
        .filter(Facts::namesRate)
        .sorted(Comparator.comparing(key -> !key.matches(".*(sampl|fs|srate|sfreq).*")))
        .mapToDouble(key -> number(keys.get(key)))
        .filter(rate -> rate > 0)
        .findFirst()
        .orElse(1 / interval);
  }

  private static double number(@Nullable Object value) {
    if (value instanceof double[] each
        && each.length > 0
        && Arrays.stream(each).allMatch(v -> v == each[0])) {
      return each[0];
    }
    return value instanceof Double number
        ? number
        : value instanceof String text
            ? Decimals.parse(text.replaceFirst("(?i)hz$", ""))
            : Double.NaN;
  }

  private static List<String> texts(Map<String, Object> keys, Predicate<String> wanted) {
    for (Map.Entry<String, Object> entry : keys.entrySet()) {
      List<?> values = entry.getValue() instanceof List<?> list ? list : List.of(entry.getValue());
      if (wanted.test(entry.getKey())
          && !values.isEmpty()
          && values.size() <= Recording.MOST_CHANNELS
          && values.stream().allMatch(String.class::isInstance)) {
        return values.stream().map(text -> text.toString().strip()).toList();
      }
    }
    return List.of();
  }
}
