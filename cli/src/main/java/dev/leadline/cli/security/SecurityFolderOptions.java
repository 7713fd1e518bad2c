package dev.leadline.cli.security;

import dev.leadline.cli.ConfigOptions;
import dev.leadline.server.DataDirectory;
import dev.leadline.service.security.SecuritySettings;
import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say where credentials are kept. They are those of the services. */
final class SecurityFolderOptions {
  @Option(
      names = "--data-dir",
      paramLabel = "DIR",
      description = "The services' data directory (default: ${DEFAULT-VALUE}).")
  private Path dataDirectory = Path.of(DataDirectory.DEFAULT);

  @Mixin private ConfigOptions config;

  Path path() {
    return SecuritySettings.directory(config.settings(), dataDirectory);
  }
}
