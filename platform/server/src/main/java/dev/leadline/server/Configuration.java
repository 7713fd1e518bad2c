package dev.leadline.server;

import dev.leadline.alerting.Alerting;
import dev.leadline.console.Console;
import dev.leadline.gateway.Gateway;
import dev.leadline.processor.AnalysisSettings;
import dev.leadline.processor.StreamProcessor;
import dev.leadline.service.Failure;
import dev.leadline.service.LimitSettings;
import dev.leadline.service.Setting;
import dev.leadline.service.Settings;
import dev.leadline.service.security.SecuritySettings;
import dev.leadline.service.streams.StreamsService;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the settings from a file, the environment and flags. */
public final class Configuration {
  /** Every setting. One config file serves all commands, so each accepts them all. */
  public static final List<Setting<?>> ALL =
      Stream.<List<Setting<?>>>of(
              KafkaSettings.SETTINGS,
              RegistrySettings.SETTINGS,
              RetentionSettings.SETTINGS,
              AnalysisSettings.SETTINGS,
              StreamProcessor.SETTINGS,
              Alerting.SETTINGS,
              Console.SETTINGS,
              Gateway.SETTINGS,
              SecuritySettings.ALL,
              List.of(StreamsService.THREADS, LimitSettings.LIMITS))
          .flatMap(List::stream)
          .toList();

  private Configuration() {}

  /**
   * Returns the settings, or throws a {@link Failure} for an unknown key or a bad value.
   *
   * @param file null for the one that {@code LEADLINE_CONFIG} names, if any
   * @param variables the environment, which overrides the file
   * @param values single settings, which override both
   */
  public static Settings read(
      @Nullable Path file, Map<String, String> variables, Map<String, String> values) {
    String named = variables.getOrDefault(EnvironmentSettings.CONFIG_FILE, "");
    Path source = file != null || named.isEmpty() ? file : Path.of(named);
    Map<String, String> given = new HashMap<>(source == null ? Map.of() : readFile(source));
    given.putAll(new EnvironmentSettings(ALL, given.keySet()).read(variables));
    given.putAll(values);
    Settings settings = new Settings(given);
    settings.check(ALL);
    KafkaSettings.check(settings);
    Alerting.check(settings);
    return settings;
  }

  /**
   * Reads lines of {@code key = value}, with {@code #} starting a comment line. Unlike a Java
   * properties file it has no escapes, so a backslash in a path or a secret stays as typed.
   */
  static Map<String, String> readFile(Path file) {
    Map<String, String> values = new HashMap<>();
    List<String> lines =
        TextFile.read(file, "--config or " + EnvironmentSettings.CONFIG_FILE).lines().toList();
    for (int number = 1; number <= lines.size(); number++) {
      String line = lines.get(number - 1).strip();
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      int equals = line.indexOf('=');
      if (equals < 1) {
        throw Failure.usage("%s, line %d: write a setting as KEY = VALUE".formatted(file, number));
      }
      String key = line.substring(0, equals).strip();
      if (values.put(key, line.substring(equals + 1).strip()) != null) {
        throw Failure.usage("%s, line %d: %s is set twice; keep one".formatted(file, number, key));
      }
    }
    return values;
  }
}
