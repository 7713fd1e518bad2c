package dev.leadline.cli.security;

import dev.leadline.cli.ConfigOptions;
import dev.leadline.cli.Subcommand;
import dev.leadline.server.DataDirectory;
import dev.leadline.service.Failure;
import dev.leadline.service.security.Credential;
import dev.leadline.service.security.CredentialFile;
import dev.leadline.service.security.SecuritySettings;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What the commands for users, API tokens and devices share. Only data goes to standard output. */
abstract class CredentialCommand extends Subcommand {
  static final String REPLACE = "Replace one that exists, which stops working at once.";

  /** Returns a user's or token's name as it is stored. People differ in what they capitalise. */
  static String name(String typed) {
    if (!typed.matches("[\\p{L}\\p{N}][\\p{L}\\p{N}._@-]{0,49}")) {
      throw Failure.usage(
          "'%s' cannot be a name; use up to 50 letters, digits and . _ @ -".formatted(typed));
    }
    return typed.toLowerCase(Locale.ROOT);
  }

  Credential existing(Map<String, Credential> all, String name) {
    Credential found = all.get(name);
    if (found == null) {
      throw Failure.usage(
          "there is no %s %s here; see 'leadline %s list', or correct --data-dir"
              .formatted(commandName(), name, commandName()));
    }
    return found;
  }

  void requireNew(Map<String, Credential> all, String name, boolean replace) {
    if (all.containsKey(name) && !replace) {
      throw Failure.usage(
          "the %s %s exists; choose another name, or give --replace"
              .formatted(commandName(), name));
    }
  }

  /** Applies a change, and says so if it is the first, which locks the door. */
  <T> void add(CredentialFile<T> file, Consumer<T> change, String consequence) {
    boolean first = !file.exists();
    file.change(change);
    if (first) {
      say("Created " + file.path() + ". " + consequence);
    }
  }

  void list(Map<String, Credential> all) {
    int width = all.keySet().stream().mapToInt(String::length).max().orElse(1);
    print(
        all.entrySet().stream()
            .map(
                entry -> {
                  Credential one = entry.getValue();
                  String role = one.role() == null ? "" : "%-10s".formatted(one.role());
                  return entry.getKey()
                      + " ".repeat(width + 2 - entry.getKey().length())
                      + role
                      + one.since();
                })
            .toList());
  }

  void print(List<String> lines) {
    lines.forEach(this::print);
    if (out().checkError()) {
      throw Failure.of(
          "cannot write to standard output; run it again, with --replace if it adds", null);
    }
  }

  /** The flags that say where credentials are kept. They are those of the services. */
  static final class SecurityFolderOptions {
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
}
