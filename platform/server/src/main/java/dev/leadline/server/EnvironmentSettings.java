package dev.leadline.server;

import dev.leadline.service.Failure;
import dev.leadline.service.Setting;
import dev.leadline.service.Spelling;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads settings from variables: {@code engine.mains} is {@code LEADLINE_ENGINE_MAINS}. */
final class EnvironmentSettings {
  static final String CONFIG_FILE = "LEADLINE_CONFIG";

  private static final String PREFIX = "LEADLINE_";
  private static final int MOST_EDITS_OF_A_TYPO = 2;

  /** Kubernetes sets these in every pod, for a service named leadline-kafka, say. */
  private static final Pattern SERVICE_LINK =
      Pattern.compile(
          ".*_(SERVICE_HOST=|SERVICE_PORT\\w*=|PORT_\\d+_(TCP|UDP)\\w*=|PORT=tcp://).*");

  private final List<Setting<?>> known;
  private final Collection<String> keysInFile;

  /** Names in a family lose their case and dashes in a variable; the file's own keys keep them. */
  EnvironmentSettings(List<Setting<?>> known, Collection<String> keysInFile) {
    this.known = known;
    this.keysInFile = keysInFile;
  }

  /** Returns the settings by key, or throws a {@link Failure} for a mistyped variable. */
  Map<String, String> read(Map<String, String> variables) {
    Map<String, String> values = new HashMap<>();
    new TreeMap<>(variables)
        .forEach(
            (name, value) -> {
              if (name.startsWith(PREFIX) && !SERVICE_LINK.matcher(name + "=" + value).matches()) {
                keyOf(name).ifPresentOrElse(key -> values.put(key, value), () -> refuseTypo(name));
              }
            });
    return values;
  }

  private Optional<String> keyOf(String name) {
    return Stream.concat(keysInFile.stream(), spellings(name))
        .filter(key -> variable(key).equals(name))
        .findFirst();
  }

  /** Returns every single key, and the member of each family that the variable would be. */
  private Stream<String> spellings(String name) {
    return known.stream().map(s -> s.isFamily() ? member(s.key(), name) : s.key());
  }

  private static String member(String family, String name) {
    int words = (PREFIX + family).split("[._]", -1).length;
    String[] parts = name.split("_", words);
    String rest = parts[parts.length - 1].toLowerCase(Locale.ROOT);
    return family
        + switch (family) {
          case "kafka." -> rest.replace('_', '.');
          case "webhook." -> rest.replaceFirst("_([^_]*)$", ".$1").replace('_', '-');
          case "limit." -> rest;
          default -> rest.replace('_', '-');
        };
  }

  /** A variable that is like no setting may be the launcher's or the user's own, and is let be. */
  private void refuseTypo(String name) {
    List<String> names = spellings(name).map(EnvironmentSettings::variable).toList();
    String group = name.substring(0, name.indexOf('_', PREFIX.length()) + 1);
    Stream<String> sameGroup = names.stream().filter(n -> !group.isEmpty() && n.startsWith(group));
    Spelling.nearest(name, names.stream(), MOST_EDITS_OF_A_TYPO)
        .or(() -> Spelling.nearest(name, sameGroup, Integer.MAX_VALUE))
        .ifPresent(
            nearest -> {
              throw Failure.usage(
                  "the variable %s names no setting; did you mean %s?".formatted(name, nearest));
            });
  }

  private static String variable(String key) {
    return PREFIX + key.toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", "_");
  }
}
