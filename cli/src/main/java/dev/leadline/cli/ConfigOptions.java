package dev.leadline.cli;

import dev.leadline.server.Configuration;
import dev.leadline.service.Failure;
import dev.leadline.service.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that give settings: a file, the environment over it, and single values over both. */
public final class ConfigOptions {
  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "A file of KEY = VALUE settings (default: LEADLINE_CONFIG).")
  private @Nullable Path file;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "One setting; overrides the file and the environment.")
  private Map<String, String> values = new LinkedHashMap<>();

  /** Returns these flags as they were given, for a command in another process. */
  public List<String> flags() {
    List<String> flags = new ArrayList<>(file == null ? List.of() : List.of("--config=" + file));
    values.forEach((key, value) -> flags.add("--set=" + key + "=" + value));
    return flags;
  }

  /** Returns the settings, or throws a {@link Failure} for an unknown key or a bad value. */
  public Settings settings() {
    return settings(Map.of());
  }

  /** Returns the settings, with those that a command's own flags stand for over them. */
  public Settings settings(Map<String, String> fromFlags) {
    return settings(System.getenv(), fromFlags);
  }

  Settings settings(Map<String, String> variables, Map<String, String> fromFlags) {
    Map<String, String> over = new HashMap<>(values);
    over.putAll(fromFlags);
    return Configuration.read(file, variables, over);
  }
}
