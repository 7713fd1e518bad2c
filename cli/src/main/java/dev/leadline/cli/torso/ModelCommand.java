package dev.leadline.cli.torso;

import dev.leadline.cli.FileErrors;
import dev.leadline.cli.ProgressBar;
import dev.leadline.cli.Subcommand;
import dev.leadline.reports.page.Words;
import dev.leadline.service.Failure;
import dev.leadline.torso.ForwardModel;
import dev.leadline.torso.LeadFieldCache;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import picocli.CommandLine.Option;

/** What the commands that solve for electrodes share: grid, cache, progress bar and errors. */
abstract class ModelCommand extends Subcommand implements Runnable {

  @Option(names = "--grid", paramLabel = "MM", description = "Voxel size, 2 to 16 (default: 4).")
  private double gridMillimetres = 4;

  @Option(
      names = "--cache",
      paramLabel = "DIR",
      description = "Keep lead fields here (default: ${DEFAULT-VALUE}).")
  private Path cache = userCache().resolve("leadline").resolve("lead-fields");

  @Option(names = "--no-cache", description = "Solve every lead field afresh, and keep none.")
  private boolean noCache;

  /** Returns the file to write. */
  abstract Path output();

  /** Writes {@link #output}, whose folder exists, and returns what to tell the user. */
  abstract String work(ForwardModel model, DoubleConsumer progress) throws IOException;

  @Override
  public final void run() {
    ProgressBar bar = progressBar();
    long start = System.nanoTime();
    String findings;
    try {
      ForwardModel model =
          new ForwardModel(
              gridMillimetres, noCache ? LeadFieldCache.NONE : LeadFieldCache.in(cache));
      Files.createDirectories(output().toAbsolutePath().resolveSibling(""));
      bar.draw(0, "building the heart and body");
      findings = work(model, share -> bar.draw(share, "solving for each electrode "));
    } catch (IllegalArgumentException e) {
      throw Failure.usage(String.valueOf(e.getMessage()));
    } catch (IOException e) {
      throw FileErrors.failure(output(), e);
    } finally {
      bar.erase();
    }
    String took = Words.duration((System.nanoTime() - start) / 1e9);
    print("%s%nWrote %s in %s.".formatted(findings, output(), took));
  }

  private static Path userCache() {
    String chosen = Objects.requireNonNullElse(System.getenv("XDG_CACHE_HOME"), "");
    return chosen.isBlank() ? Path.of(System.getProperty("user.home"), ".cache") : Path.of(chosen);
  }

  static String gridWords(ForwardModel model) {
    return "Simulated on voxels of " + Words.number(model.voxelMillimetres(), 1) + " mm.";
  }

  /** A command whose result is a report, in a folder. */
  abstract static class Study extends ModelCommand {
    @Option(names = "--out", paramLabel = "DIR", description = "Default: ${DEFAULT-VALUE}.")
    private Path out;

    Study(String usualFolder) {
      out = Path.of(usualFolder);
    }

    @Override
    final Path output() {
      return out.resolve("report.html");
    }
  }
}
