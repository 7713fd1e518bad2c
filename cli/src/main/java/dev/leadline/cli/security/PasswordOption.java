package dev.leadline.cli.security;

import dev.leadline.server.TextFile;
import dev.leadline.service.Failure;
import dev.leadline.service.security.Passwords;
import java.io.Console;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * Where a password comes from. Never from the command line, which others on the machine can see.
 */
final class PasswordOption {
  @Option(
      names = "--password-file",
      paramLabel = "FILE",
      description =
          "Its first line is the password. Without it, the terminal is asked, or standard input read.")
  private @Nullable Path file;

  /** Reads the password, and returns its hash. */
  String hash() {
    return Passwords.hash(read().lines().findFirst().orElse(""));
  }

  @SuppressWarnings("SystemConsoleNull") // It is null without a terminal, in all but Java 22 to 24.
  private String read() {
    if (file != null) {
      return TextFile.read(file, "--password-file");
    }
    Console terminal = System.console();
    if (terminal != null) {
      return ask(terminal);
    }
    try {
      return TextFile.read(System.in, "standard input");
    } catch (IOException e) {
      throw Failure.usage("cannot read standard input; give --password-file");
    }
  }

  private static String ask(Console terminal) {
    char[] first = terminal.readPassword("Password: ");
    if (first == null || !Arrays.equals(first, terminal.readPassword("Again: "))) {
      throw Failure.usage("the two passwords differ; try again");
    }
    return new String(first);
  }
}
