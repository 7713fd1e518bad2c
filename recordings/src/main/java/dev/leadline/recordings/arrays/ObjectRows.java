package dev.leadline.recordings.arrays;

import dev.leadline.recordings.source.Facts;
import dev.leadline.recordings.source.Recording;
import dev.leadline.recordings.source.SignalNames;
import dev.leadline.recordings.table.Heading;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes a table of a list of objects, each of which is one sample or one packet of samples. */
final class ObjectRows {
  private static final int PROBED = 500;

  private ObjectRows() {}

  static ArrayTable table(String path, List<Map<?, ?>> objects, SignalFacts facts) {
    Set<String> keys = new LinkedHashSet<>();
    objects.stream().limit(PROBED).forEach(object -> keys.addAll(flat(object).keySet()));
    // A log may mix the ECG's packets with those of other sensors.
    Optional<String> ecg = keys.stream().filter(key -> SignalNames.isEcg(title(key))).findFirst();
    List<Map<?, ?>> rows =
        ecg.isEmpty()
            ? objects
            : objects.stream().filter(o -> flat(o).containsKey(ecg.get())).toList();
    Map<String, Object> first = new LinkedHashMap<>();
    rows.stream().limit(PROBED).forEach(object -> flat(object).forEach(first::putIfAbsent));
    List<String> columns = first.keySet().stream().limit(Recording.MOST_CHANNELS + 1L).toList();
    List<String> titles =
        columns.stream().map(key -> titled(title(key), first.get(key), facts)).toList();
    int perRow =
        first.values().stream()
            .mapToInt(v -> v instanceof double[] list ? list.length : 1)
            .max()
            .orElse(0);
    return new ArrayTable(
        path,
        facts.rateHz(),
        titles,
        rows.size(),
        (long) rows.size() * perRow,
        i -> {
          Map<String, Object> row = flat(rows.get(i));
          return columns.stream().map(key -> ArrayTable.cell(row.get(key))).toList();
        });
  }

  private static String titled(String name, @Nullable Object value, SignalFacts facts) {
    boolean signal =
        !(value instanceof String) && !Heading.tellsTime(name) && !SignalNames.isOther(name);
    return Heading.title(name, signal ? facts.unit(0, 1) : "");
  }

  /** The last key names a time or a number of its own; samples go by the keys above them too. */
  private static String title(String key) {
    String last = key.substring(key.lastIndexOf('/') + 1);
    return SignalNames.isGeneric(last) && !Heading.tellsTime(last) && !Facts.namesRate(last)
        ? key.replace('/', ' ')
        : last;
  }

  private static Map<String, Object> flat(Map<?, ?> object) {
    Map<String, Object> cells = new LinkedHashMap<>();
    flatten("", object, cells);
    return cells;
  }

  private static void flatten(String prefix, Map<?, ?> object, Map<String, Object> cells) {
    object.forEach(
        (name, value) -> {
          String key = prefix + name;
          if (value instanceof Map<?, ?> inner) {
            flatten(key + "/", inner, cells);
          } else if (value instanceof double[] few
              && few.length <= ArraySearch.MOST_LEADS
              && !key.matches("(?is).*samples")) {
            // These may be leads or samples, which the table reader tells from their values.
            for (int i = 0; i < few.length; i++) {
              cells.put(key + " " + (i + 1), few[i]);
            }
          } else if (!(value instanceof List)) {
            cells.put(key, value);
          }
        });
  }
}
