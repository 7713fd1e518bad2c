package dev.leadline.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadline.recordings.Recordings;
import dev.leadline.schemas.Cluster;
import dev.leadline.testing.Needs;
import dev.leadline.testing.Script;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive's demo on its embedded broker, and the examples and libraries round it. */
class ArchiveIT extends WardContract {
  /** What a JRE has: no compiler and none of the JDK's tools. */
  private static final String JRE =
      "--limit-modules java.se,jdk.charsets,jdk.crypto.ec,jdk.management,jdk.net,jdk.unsupported,jdk.zipfs";

  private Path folder;
  private Path archive;
  private Examples examples;
  private Program demo;
  private Site site;

  @BeforeAll
  void startTheDemo(@TempDir Path scratch) throws Exception {
    folder = scratch;
    archive = Archive.unpack(folder);
    examples = new Examples(archive);
    Path path = Files.createDirectories(folder.resolve("path"));
    link(path, Path.of(System.getProperty("java.home"), "bin", "java"));
    link(path, Needs.program("dirname"));
    link(path, Needs.program("readlink"));
    Path leadline = link(path, archive.resolve("bin/leadline"));
    demo =
        new Program(
            folder.resolve("elsewhere"),
            Map.of(
                "PATH",
                path.toString(),
                "JAVA_HOME",
                "",
                "LEADLINE_JAVA_OPTS",
                JRE + " " + Program.SHORT_LIVED),
            List.of(
                leadline,
                "demo",
                "--speed",
                WARD_SPEED,
                "--port=0",
                "--device-port=0",
                "--kafka-port=0"));
    examples.buildJava(folder);
    URI console = URI.create(demo.awaitOutput("ready at (\\S+)\\s").group(1));
    Cluster cluster = new Cluster(demo.awaitOutput("^ +Kafka +(\\S+)\\s").group(1));
    site = new Site(console, cluster, SSLContext.getDefault());
  }

  @AfterAll
  void endTheDemo() throws IOException {
    if (demo != null) {
      demo.close();
    }
    Examples.unlink(folder);
  }

  @Override
  Site site() {
    return site;
  }

  @Test
  void itHoldsTheLaunchersOwnJarsAndNoneThatIsForTests() throws IOException {
    String classPath = Files.readString(Needs.projectRoot().resolve("cli/target/classpath"));
    List<String> launchers =
        Stream.of(classPath.split(File.pathSeparator, -1)).map(ArchiveIT::artifact).toList();

    assertThat(Stream.of(archive.resolve("lib").toFile().list()).map(ArchiveIT::artifact))
        .filteredOn(jar -> !jar.equals("leadline-cli"))
        .containsExactlyInAnyOrderElementsOf(launchers)
        .noneMatch(
            jar ->
                jar.matches(
                    ".*(junit|assertj|jqwik|selenium|test-?(support|containers)|hapi|duckdb).*"));
  }

  @Test
  void withoutJavaItSaysWhatToInstall() {
    List<?> command = List.of(archive.resolve("bin/leadline"), "--version");
    try (Program leadline = new Program(folder, Map.of("JAVA_HOME", folder.toString()), command)) {
      assertThat(leadline.exitStatus()).isEqualTo(1);
      assertThat(leadline.output()).hasLineCount(1).contains("install Java 17");
    }
  }

  @Test
  void thePythonExampleReadsResultsThroughTheConsolesRegistry() {
    Examples.assertReadsResults(
        examples.python(List.of(site.cluster().bootstrapServers(), site.url("/registry"))));
  }

  @Test
  void theJavaExampleReadsResultsWithTheInstalledSchemas() {
    Examples.assertReadsResults(
        examples.java("ReadResults", site.cluster().bootstrapServers(), site.url("/registry")));
  }

  @Test
  void anOutsideProjectFindsBeatsWithTheInstalledEngineAndReaders() throws IOException {
    Script script = new Script().sinus(70, 20);
    Path recording = folder.resolve("strip.edf");
    Recordings.write(
        recording, Script.RATE_HZ, List.of("II"), new double[][] {script.microvolts()});

    try (Program finder = examples.java("FindBeats", recording)) {
      assertThat(finder.exitStatus()).as(finder::output).isZero();
      assertThat(finder.output().lines().map(line -> Double.valueOf(line.replaceFirst(" .*", ""))))
          .zipSatisfy(
              script.beats(), (found, real) -> assertThat(found).isCloseTo(real, within(0.02)));
    }
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void sigtermReachesTheJvmThroughTheScriptAndStopsItCleanly() {
    demo.terminate();

    assertThat(demo.exitStatus()).as(demo::output).isZero();
    assertThat(demo.output()).doesNotContain("ERROR", "Exception");
  }

  /** Drops the version, which in the checkout a test library may have had a say in. */
  private static String artifact(String jar) {
    return new File(jar).getName().replaceFirst("-\\d.*", "");
  }

  private static Path link(Path directory, Path program) throws IOException {
    return Files.createSymbolicLink(directory.resolve(program.getFileName()), program);
  }
}
