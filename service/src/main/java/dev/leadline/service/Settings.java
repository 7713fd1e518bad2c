package dev.leadline.service;

import java.util.Collection;
import java.util.Comparator;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** The values that the user gave, read through the {@link Setting}s that declare them. */
public final class Settings {
  /** Every setting at its default. */
  public static final Settings DEFAULTS = new Settings(Map.of());

  private final Map<String, String> given;

  public Settings(Map<String, String> given) {
    this.given = Map.copyOf(given);
  }

  /** Returns a setting's value, or throws a {@link Failure} that says what is allowed. */
  public <T> T get(Setting<T> setting) {
    String text = given.getOrDefault(setting.key(), setting.standard()).strip();
    try {
      return setting.parser().apply(text);
    } catch (IllegalArgumentException e) {
      throw Failure.usage("%s is '%s', but %s".formatted(setting.key(), text, e.getMessage()));
    }
  }

  /** Returns the values given in a family, by the rest of their keys. */
  public SortedMap<String, String> family(Setting<String> family) {
    SortedMap<String, String> members = new TreeMap<>();
    given.forEach(
        (key, value) -> {
          if (key.startsWith(family.key())) {
            members.put(key.substring(family.key().length()), value.strip());
          }
        });
    return members;
  }

  /** Throws a {@link Failure} for a bad value, or for a key that none of {@code known} declares. */
  public void check(Collection<Setting<?>> known) {
    for (String key : new TreeMap<>(given).keySet()) {
      if (known.stream()
          .noneMatch(s -> s.isFamily() ? key.startsWith(s.key()) : key.equals(s.key()))) {
        String nearest =
            known.stream()
                .map(s -> s.isFamily() ? s.key() + key.substring(key.indexOf('.') + 1) : s.key())
                .min(Comparator.comparingInt(candidate -> editDistance(key, candidate)))
                .orElseThrow();
        throw Failure.usage("there is no setting %s; did you mean %s?".formatted(key, nearest));
      }
    }
    known.forEach(this::get);
  }

  private static int editDistance(String from, String to) {
    int[] row = new int[to.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 1; i <= from.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j < row.length; j++) {
        int replaced = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[to.length()];
  }
}
