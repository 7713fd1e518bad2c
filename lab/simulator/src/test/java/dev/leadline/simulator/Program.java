package dev.leadline.simulator;

import dev.leadline.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A process that a test started, and stops. */
record Program(Process process) implements AutoCloseable {
  /** Starts a command, and waits until it has made some files. */
  static Program start(List<String> command, Path... makes) throws IOException {
    Process process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(Files.createTempFile(makes[0].getParent(), "output", ".txt").toFile())
            .start();
    Rig.until(() -> !process.isAlive() || List.of(makes).stream().allMatch(Files::exists));
    if (!process.isAlive()) {
      throw new IOException(command.get(0) + " ended with status " + process.exitValue());
    }
    return new Program(process);
  }

  /** Returns the command that runs a class of the tests in a JVM of its own. */
  static List<String> java(Class<?> main, Object... arguments) {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    String classPath = System.getProperty("java.class.path");
    return Stream.concat(
            Stream.of(
                java,
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                classPath,
                main.getName()),
            Stream.of(arguments))
        .map(String::valueOf)
        .toList();
  }

  /** Joins two new pseudo-terminals, as a cable joins two serial ports. */
  static Program cable(Path oneEnd, Path otherEnd) throws IOException {
    String terminal = "pty,raw,echo=0,link=";
    return start(
        List.of(Needs.program("socat").toString(), terminal + oneEnd, terminal + otherEnd),
        oneEnd,
        otherEnd);
  }

  void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}
