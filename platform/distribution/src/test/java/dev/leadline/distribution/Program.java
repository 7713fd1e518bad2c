package dev.leadline.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.awaitility.core.ConditionFactory;

/** A process with its output in a file. It inherits no setting of Leadline's, and no proxy. */
final class Program implements AutoCloseable {
  /** How long anything may take on a loaded machine. */
  static final Duration PATIENCE = Duration.ofMinutes(3);

  /** These JVMs live for seconds, on cores that they share. */
  static final String SHORT_LIVED = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  private final Process process;
  private final Path output;

  Program(Path directory, Map<String, String> variables, List<?> command) {
    try {
      output = Files.createTempFile(Files.createDirectories(directory), "output", ".txt");
      ProcessBuilder builder = new ProcessBuilder(command.stream().map(String::valueOf).toList());
      builder
          .environment()
          .keySet()
          .removeIf(
              name -> name.toUpperCase(Locale.ROOT).matches("LEADLINE_.*|(HTTPS?|ALL)_PROXY"));
      builder.environment().putAll(variables);
      builder.directory(directory.toFile()).redirectErrorStream(true);
      process = builder.redirectOutput(output.toFile()).start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs a command that must succeed, and returns what it printed. */
  static String run(Path directory, Map<String, String> variables, List<?> command) {
    try (Program program = new Program(directory, variables, command)) {
      assertThat(program.exitStatus()).as("%s%n%s", command, program.output()).isZero();
      return program.output();
    }
  }

  static ConditionFactory patiently() {
    return await().atMost(PATIENCE).pollDelay(Duration.ZERO).pollInterval(Duration.ofMillis(250));
  }

  String output() {
    try {
      return new String(Files.readAllBytes(output), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Waits until the output has a match, and returns it. */
  Matcher awaitOutput(String regex) {
    Pattern pattern = Pattern.compile(regex, Pattern.MULTILINE);
    patiently().until(() -> !process.isAlive() || pattern.matcher(output()).find());
    Matcher match = pattern.matcher(output());
    assertThat(match.find()).as("%s in:%n%s", regex, output()).isTrue();
    return match;
  }

  void assertAlive() {
    assertThat(process.isAlive()).as(this::output).isTrue();
  }

  int exitStatus() {
    patiently().until(() -> !process.isAlive());
    return process.exitValue();
  }

  /** Sends SIGTERM. */
  void terminate() {
    process.destroy();
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
  }
}
