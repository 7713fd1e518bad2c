package dev.leadline.cli;

import dev.leadline.server.DataDirectory;
import dev.leadline.service.Settings;
import dev.leadline.service.security.SecuritySettings;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The flags of every command that runs services: where they listen and keep data, and their
 * settings.
 */
public final class HostOptions {
  @Option(
      names = "--bind",
      paramLabel = "ADDRESS",
      description = "Where to listen (default: 127.0.0.1). Any but loopback needs credentials.")
  private @Nullable String address;

  @Option(
      names = "--data-dir",
      paramLabel = "DIR",
      description = "Where to keep data (default: ${DEFAULT-VALUE}).")
  private Path dataDirectory = Path.of(DataDirectory.DEFAULT);

  @Mixin private ConfigOptions config;

  public Path dataDirectory() {
    return dataDirectory;
  }

  /** Returns the settings, with those that a command's own flags stand for over them. */
  public Settings settings(Map<String, String> fromFlags) {
    Map<String, String> all = new HashMap<>(fromFlags);
    if (address != null) {
      all.put(SecuritySettings.BIND.key(), address);
    }
    return config.settings(all);
  }
}
