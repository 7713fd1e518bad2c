package dev.leadline.testing;

import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Pattern;
import org.opentest4j.TestAbortedException;

/**
 * What a test needs from outside the project. A test that lacks it is skipped with the reason,
 * unless {@code LEADLINE_NO_SKIPS} is set, as it is in CI: then the test fails.
 */
public final class Needs {
  private Needs() {}

  /** Returns the root of the checkout. */
  public static Path projectRoot() {
    return Path.of(System.getProperty("leadline.root", "..")).toAbsolutePath().normalize();
  }

  /** Returns a path in the folder of reference data beside the checkout, such as "data/mitdb". */
  public static Path shared(String relative) {
    Path path = projectRoot().resolveSibling("shared").resolve(relative);
    if (!Files.exists(path)) {
      throw lacking("../shared/" + relative);
    }
    return path;
  }

  /** Returns the first of these programs that is on the PATH. */
  public static Path program(String... names) {
    String path = Objects.requireNonNullElse(System.getenv("PATH"), "");
    for (String name : names) {
      for (String folder : path.split(Pattern.quote(File.pathSeparator), -1)) {
        if (Files.isExecutable(Path.of(folder, name))) {
          return Path.of(folder, name);
        }
      }
    }
    throw lacking(String.join(" or ", names) + " on the PATH");
  }

  /** Requires that a command succeeds, such as one that imports a Python module. */
  public static void success(String... command) {
    try {
      ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
      if (builder.redirectOutput(Redirect.DISCARD).start().onExit().join().exitValue() != 0) {
        throw lacking("this to succeed: " + String.join(" ", command));
      }
    } catch (IOException e) {
      throw lacking(command[0]);
    }
  }

  private static RuntimeException lacking(String what) {
    String reason = "This test needs " + what;
    return System.getenv("LEADLINE_NO_SKIPS") == null
        ? new TestAbortedException(reason)
        : new IllegalStateException(reason);
  }
}
