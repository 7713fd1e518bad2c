package dev.leadline.distribution;

import dev.leadline.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Builds and runs the examples of an unpacked archive, as a user would. */
final class Examples {
  private static final String DEBIAN_PYTHON = "/usr/bin/python3";
  private static final Path GROUP = Path.of("dev", "leadline");

  private final Path folder;

  Examples(Path archive) {
    folder = archive.resolve("examples");
  }

  /** Waits for a consumer to print a record of each of its three topics, and ends it. */
  static void assertReadsResults(Program consumer) {
    try (consumer) {
      consumer.awaitOutput("^beat bed-\\d\\d N at \\d+[.,]\\d{3} s$");
      consumer.awaitOutput("^measurement bed-\\d\\d \\d\\d\\.\\d+ bpm$");
      consumer.awaitOutput("^alert bed-03 VENTRICULAR_TACHYCARDIA RAISED: \\w");
    }
  }

  Program python(List<?> arguments) {
    Needs.success(DEBIAN_PYTHON, "-c", "import confluent_kafka, avro, requests");
    return start(List.of(DEBIAN_PYTHON, "python/read_results.py"), arguments);
  }

  Program java(String name, Object... arguments) {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    String path = "java/target/classes:java/target/dependency/*";
    return start(
        List.of(java, "-XX:TieredStopAtLevel=1", "-cp", path, "example." + name),
        List.of(arguments));
  }

  /**
   * Installs this build's libraries in a Maven repository under {@code scratch}, and builds the
   * Java examples against that. Both are offline, so the user's own repository is only read.
   */
  void buildJava(Path scratch) throws IOException {
    Path repository = scratch.resolve("repository");
    linkAllButLeadline(Path.of(System.getProperty("maven.repository")), repository);
    Path root = Needs.projectRoot().resolve("pom.xml");
    // Nothing is compiled again, since this JVM is using the jars.
    String modules = ".,platform/test-support,platform/embedded-broker,ecg,recordings,schemas";
    maven(
        scratch,
        repository,
        "-f",
        root,
        "-Dquick",
        "-Dmaven.main.skip",
        "-Dmaven.test.skip",
        "-pl",
        modules,
        "install");
    maven(scratch, repository, "-f", folder.resolve("java/pom.xml"), "compile");
  }

  /** Removes the symbolic links under a folder, each of which JUnit would warn of. */
  static void unlink(Path scratch) throws IOException {
    try (Stream<Path> entries = Files.walk(scratch)) {
      for (Path link : entries.filter(Files::isSymbolicLink).toList()) {
        Files.delete(link);
      }
    }
  }

  private Program start(List<?> program, List<?> arguments) {
    // Requests would let these override the certificate that the example is told to trust.
    Map<String, String> variables = Map.of("REQUESTS_CA_BUNDLE", "", "CURL_CA_BUNDLE", "");
    return new Program(
        folder, variables, Stream.concat(program.stream(), arguments.stream()).toList());
  }

  private static void maven(Path directory, Path repository, Object... arguments) {
    List<Object> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("maven.home"), "bin", "mvn"));
    command.addAll(List.of("-B", "-o", "-Dmaven.repo.local=" + repository));
    command.addAll(List.of(arguments));
    Program.run(directory, Map.of("MAVEN_OPTS", Program.SHORT_LIVED), command);
  }

  private static void linkAllButLeadline(Path from, Path to) throws IOException {
    Set<Path> own = Set.of(from.resolve(GROUP), from.resolve(GROUP.getParent()));
    Files.createDirectories(to.resolve(GROUP));
    try (Stream<Path> entries = Files.walk(from, GROUP.getNameCount())) {
      for (Path entry : entries.skip(1).filter(path -> !own.contains(path)).toList()) {
        if (entry.getParent().equals(from) || own.contains(entry.getParent())) {
          Files.createSymbolicLink(to.resolve(from.relativize(entry)), entry);
        }
      }
    }
  }
}
