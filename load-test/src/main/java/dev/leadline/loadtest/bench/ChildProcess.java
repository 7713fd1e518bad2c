package dev.leadline.loadtest.bench;

import dev.leadline.service.Failure;
import dev.leadline.service.Health;
import dev.leadline.service.Host;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** A part of the system in a JVM of its own, with a folder and a status port of its own. */
final class ChildProcess {
  private static final HttpClient HTTP = HttpClient.newHttpClient();
  private static final Duration ANSWER = Duration.ofSeconds(5);
  private static final int BYTES_PER_KILOBYTE = 1024;

  private final String name;
  private final List<String> command;
  private final Path log;
  private final Path data;
  private final int statusPort;
  private Process process;

  /** Starts a main class, with {@code --port} and {@code --data-dir} after its arguments. */
  ChildProcess(String name, Path folder, List<String> javaOptions, List<String> mainAndArguments) {
    this.name = name;
    this.log = folder.resolve(name + ".log");
    this.data = folder.resolve(name);
    this.statusPort = FreePorts.next();
    command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(javaOptions);
    // Compression libraries unpack themselves there, and a killed JVM does not remove them.
    command.add("-Djava.io.tmpdir=" + folder);
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), ExitWithParent.class.getName()));
    command.addAll(mainAndArguments);
    command.addAll(List.of("--port", Integer.toString(statusPort), "--data-dir", data.toString()));
    process = launch();
  }

  Path dataDirectory() {
    return data;
  }

  /** Starts it again as it was first started. It must have ended. */
  void restart() {
    process = launch();
  }

  /** Waits until it says that it is at work, or throws a {@link Failure}. */
  void awaitHealthy() {
    if (!BoundedWait.within(BoundedWait.LONG, this::healthy)) {
      throw Failure.of("the %s did not become healthy: %s".formatted(name, lastWords()), null);
    }
  }

  /** Throws a {@link Failure} with the end of its log if it has ended. */
  void check() {
    if (!process.isAlive()) {
      throw Failure.of(
          "the %s ended with status %d: %s".formatted(name, process.exitValue(), lastWords()),
          null);
    }
  }

  /** Sends SIGKILL, and waits. */
  void kill() {
    process.destroyForcibly().onExit().join();
  }

  /** Sends SIGTERM, and waits. */
  void stop() {
    // Process.destroy would close its input as well, which ends it at once.
    process.toHandle().destroy();
    BoundedWait.within(BoundedWait.LONG, () -> !process.isAlive());
    kill();
  }

  /** Holds it still with SIGSTOP, as a long garbage collection or a frozen machine would. */
  void pause(Duration time) {
    signal("STOP");
    try {
      BoundedWait.sleep(time);
    } finally {
      signal("CONT");
    }
  }

  Duration cpuTime() {
    return process.info().totalCpuDuration().orElse(Duration.ZERO);
  }

  /** Returns its resident memory, where the system tells. */
  OptionalLong residentBytes() {
    try (Stream<String> lines = Files.lines(Path.of("/proc/" + process.pid() + "/status"))) {
      return lines
          .filter(line -> line.startsWith("VmRSS:"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) * BYTES_PER_KILOBYTE)
          .findFirst();
    } catch (IOException e) {
      return OptionalLong.empty();
    }
  }

  /** Returns the sum of the lines of /metrics that start with some text, if it answers. */
  OptionalDouble metric(String start) {
    return get("/metrics").stream()
        .mapToDouble(
            text ->
                text.lines()
                    .filter(line -> line.startsWith(start))
                    .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                    .sum())
        .findFirst();
  }

  private boolean healthy() {
    check();
    // A service answers before it has registered its first part.
    return get("/health").filter(body -> body.contains("\"" + Health.OK + "\"")).isPresent();
  }

  private Optional<String> get(String path) {
    URI uri = URI.create("http://" + Host.LOOPBACK + ":" + statusPort + path);
    try {
      HttpResponse<String> response =
          HTTP.send(
              HttpRequest.newBuilder(uri).timeout(ANSWER).build(),
              HttpResponse.BodyHandlers.ofString());
      return response.statusCode() == 200 ? Optional.of(response.body()) : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    }
  }

  private Process launch() {
    try {
      return new ProcessBuilder(command)
          .redirectErrorStream(true)
          .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
          .start();
    } catch (IOException e) {
      throw Failure.of("cannot start the " + name + ": " + e.getMessage(), e);
    }
  }

  private void signal(String signal) {
    try {
      // Every shell has kill built in, while some systems lack the program.
      String line = "kill -" + signal + " " + process.pid();
      if (new ProcessBuilder("sh", "-c", line).start().onExit().join().exitValue() != 0) {
        throw new IOException("'" + line + "' failed");
      }
    } catch (IOException e) {
      throw Failure.of("cannot pause the " + name + " on this system: " + e.getMessage(), e);
    }
  }

  private String lastWords() {
    try {
      List<String> lines = Files.readAllLines(log, StandardCharsets.ISO_8859_1);
      return String.join(" ", lines.subList(Math.max(0, lines.size() - 3), lines.size()));
    } catch (IOException e) {
      return "it left no log";
    }
  }

  /** The arguments that a benchmark gave to one of its own main classes. */
  record ChildArguments(List<String> arguments) {
    String text(String flag) {
      return arguments.get(arguments.indexOf(flag) + 1);
    }

    int number(String flag) {
      return Integer.parseInt(text(flag));
    }

    Path dataDirectory() {
      return Path.of(text("--data-dir"));
    }
  }
}
