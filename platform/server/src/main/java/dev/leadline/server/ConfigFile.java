package dev.leadline.server;

import dev.leadline.service.Failure;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads lines of {@code key = value}, with {@code #} starting a comment line. Unlike a Java
 * properties file it has no escapes, so a backslash in a path or a secret stays as typed.
 */
final class ConfigFile {

  private ConfigFile() {}

  static Map<String, String> read(Path file) {
    Map<String, String> values = new HashMap<>();
    List<String> lines =
        TextFile.read(file, "--config or " + Environment.CONFIG_FILE).lines().toList();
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
