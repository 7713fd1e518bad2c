package dev.leadline.loadtest.bench;

import dev.leadline.service.Failure;
import dev.leadline.service.Service;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The processes of one benchmark and their temporary folder. Closing removes them all. */
final class ChildProcesses implements Service {
  private static final Logger LOG = LoggerFactory.getLogger(ChildProcesses.class);

  private final List<ChildProcess> started = new CopyOnWriteArrayList<>();
  private final List<String> javaOptions;
  private final Path folder;
  private final Thread onCtrlC = new Thread(this::remove, "bench-clean-up");

  ChildProcesses(List<String> javaOptions) {
    this.javaOptions = javaOptions;
    try {
      folder = Files.createTempDirectory("leadline-bench");
    } catch (IOException e) {
      throw Failure.of("cannot make a temporary folder: " + e.getMessage(), e);
    }
    Runtime.getRuntime().addShutdownHook(onCtrlC);
  }

  ChildProcess start(String role, List<String> mainAndArguments) {
    ChildProcess child =
        new ChildProcess(role + "-" + (started.size() + 1), folder, javaOptions, mainAndArguments);
    started.add(child);
    return child;
  }

  static void delete(Path directory) {
    try (Stream<Path> paths = Files.walk(directory)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    } catch (IOException | UncheckedIOException e) {
      LOG.warn("Could not remove {}: {}", directory, e.toString());
    }
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(onCtrlC);
      remove();
    } catch (IllegalStateException e) {
      LOG.debug("The JVM is stopping, so the hook is removing them", e);
    }
  }

  private void remove() {
    started.forEach(ChildProcess::kill);
    if (LOG.isDebugEnabled()) {
      LOG.debug("The services' logs and data are kept in {}", folder);
    } else {
      delete(folder);
    }
  }
}
