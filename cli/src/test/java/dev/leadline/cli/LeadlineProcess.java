package dev.leadline.cli;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The leadline command in a JVM of its own, which a test can stop or kill. */
public final class LeadlineProcess implements AutoCloseable {
  /** How long anything may take on a loaded machine. */
  public static final Duration PATIENCE = Duration.ofMinutes(3);

  private static final Pattern URL = Pattern.compile("(http://127\\.0\\.0\\.1:\\d+)/");
  private static final HttpClient HTTP = HttpClient.newHttpClient();

  private final Process process;
  private final Path output;

  public LeadlineProcess(Path scratch, Object... arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx1g", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.add("-Dlogback.configurationFile=logback.xml");
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Leadline.class.getName()));
    List.of(arguments).forEach(argument -> command.add(argument.toString()));
    output = Files.createTempFile(scratch, "output", ".txt");
    process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
  }

  /** Returns standard output and standard error so far. */
  public String output() throws IOException {
    return Files.readString(output);
  }

  /** Waits until the command has printed its address, and returns the body at a path there. */
  public String get(String path) throws IOException, InterruptedException {
    await().atMost(PATIENCE).until(() -> !process.isAlive() || URL.matcher(output()).find());
    Matcher url = URL.matcher(output());
    if (!url.find()) {
      throw new AssertionError("The command ended with: " + output());
    }
    HttpRequest request = HttpRequest.newBuilder(URI.create(url.group(1) + path)).build();
    return HTTP.send(request, HttpResponse.BodyHandlers.ofString()).body();
  }

  /** Returns the sum of a meter's values at /metrics. */
  public double metric(String name) throws IOException, InterruptedException {
    return get("/metrics")
        .lines()
        .filter(line -> line.startsWith(name))
        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
        .sum();
  }

  /** Sends SIGTERM, which the JVM treats as it does Ctrl-C, and returns the exit status. */
  public int stop() throws InterruptedException {
    process.destroy();
    return process.waitFor();
  }

  /** Sends SIGKILL. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
