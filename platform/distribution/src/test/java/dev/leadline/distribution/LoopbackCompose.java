package dev.leadline.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.testing.Needs;
import dev.leadline.testing.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Runs the compose file's services as processes, with their own command lines, variables and
 * mounted files. Only places change: hosts become loopback, ports free ones, and volumes folders.
 */
final class LoopbackCompose implements AutoCloseable {
  private static final Pattern ADDRESS =
      Pattern.compile(
          "(?:\\b(?:kafka|gateway|processor|alerting|console|localhost|0\\.0\\.0\\.0|127\\.0\\.0\\.1):|(port=))(\\d+)");
  private static final Pattern CONTAINER_PATH =
      Pattern.compile("(?<=^|[= ])/(etc/leadline|etc/prometheus|var/lib/leadline|prometheus)\\b");

  private final ComposeFile file;
  private final Path folder;
  private final Path archive;
  private final Map<Integer, Integer> ports = new HashMap<>();
  private final Map<String, Program> programs = new LinkedHashMap<>();

  LoopbackCompose(ComposeFile file, Path folder, Path archive) throws IOException {
    this.file = file;
    this.folder = folder;
    this.archive = archive;
    for (String volume : List.of("security", "monitoring", "ward")) {
      Files.createDirectories(path("etc/leadline/" + volume));
    }
  }

  /** Says where something that is not started here listens. */
  void forward(int port, int to) {
    ports.put(port, to);
  }

  int port(int inCompose) {
    while (!ports.containsKey(inCompose)) {
      int free = Ports.free();
      if (!ports.containsValue(free)) {
        ports.put(inCompose, free);
      }
    }
    return ports.get(inCompose);
  }

  Path path(String inContainer) {
    return folder.resolve(inContainer);
  }

  Program get(String service) {
    return programs.get(service);
  }

  Program start(String service, Map<String, String> more) throws IOException {
    mountFiles(service);
    List<String> command = new ArrayList<>(entrypoint(service));
    file.words(service, "/command").forEach(word -> command.add(local(service, word)));
    Map<String, String> variables = new HashMap<>();
    file.environment(service).forEach((name, value) -> variables.put(name, local(service, value)));
    variables.put("PATH", archive.resolve("bin") + ":" + System.getenv("PATH"));
    variables.put("LEADLINE_JAVA_OPTS", Program.SHORT_LIVED);
    variables.putAll(more);
    programs.put(service, new Program(folder.resolve(service), variables, command));
    return get(service);
  }

  /** Returns the address that a service's health check asks. */
  String healthCheck(String service) {
    List<String> words = file.words(service, "/healthcheck/test");
    return local(service, words.get(words.size() - 1));
  }

  /** Waits until a service's own health check passes. */
  void awaitHealthy(String service) {
    List<String> check =
        file.words(service, "/healthcheck/test").stream()
            .skip(1)
            .map(word -> local(service, word))
            .toList();
    Needs.program(check.get(0));
    Program.patiently()
        .until(
            () -> {
              get(service).assertAlive();
              try (Program probe = new Program(folder.resolve(service), Map.of(), check)) {
                return probe.exitStatus() == 0;
              }
            });
  }

  @Override
  public void close() {
    programs.values().forEach(Program::close);
  }

  private List<String> entrypoint(String service) {
    if (service.equals("prometheus")) {
      return List.of(Needs.program("prometheus").toString());
    }
    List<String> own = file.words(service, "/entrypoint");
    return own.isEmpty()
        ? List.of(archive.resolve("bin/leadline").toString())
        : own.stream().map(word -> local(service, word)).toList();
  }

  private void mountFiles(String service) throws IOException {
    for (String volume : file.words(service, "/volumes")) {
      String[] ends = volume.split(":", -1);
      Path source = Path.of(ends[0]);
      if (source.isAbsolute()) {
        try (Stream<Path> files = Files.walk(source)) {
          for (Path one : files.filter(Files::isRegularFile).toList()) {
            copy(service, one, Path.of(local(service, ends[1])).resolve(source.relativize(one)));
          }
        }
      }
    }
  }

  /** Prometheus also scrapes more often, so that a rate is known sooner. */
  private void copy(String service, Path from, Path to) throws IOException {
    assertThat(to).startsWithRaw(folder);
    if (!Files.exists(to)) {
      String text = Files.readString(from).replace("_interval: 10s", "_interval: 1s");
      Files.createDirectories(to.getParent());
      Files.writeString(to, local(service, text));
    }
  }

  private String local(String service, String text) {
    String moved =
        ADDRESS
            .matcher(text)
            .replaceAll(
                address ->
                    (address.group(1) == null ? "127.0.0.1:" : address.group(1))
                        + port(Integer.parseInt(address.group(2))))
            .replace("0.0.0.0", "127.0.0.1");
    return CONTAINER_PATH
        .matcher(moved)
        .replaceAll(
            place -> {
              Path root = place.group(1).startsWith("etc/") ? folder : folder.resolve(service);
              return Matcher.quoteReplacement(root.resolve(place.group(1)).toString());
            });
  }
}
