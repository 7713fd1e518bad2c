package dev.leadline.service;

import java.util.Collection;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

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
        Stream<String> keys =
            known.stream()
                .map(s -> s.isFamily() ? s.key() + key.substring(key.indexOf('.') + 1) : s.key());
        String nearest = Spelling.nearest(key, keys, Integer.MAX_VALUE).orElseThrow();
        throw Failure.usage("there is no setting %s; did you mean %s?".formatted(key, nearest));
      }
    }
    known.forEach(this::get);
  }
}
