package dev.leadline.loadtest;

import dev.leadline.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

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
