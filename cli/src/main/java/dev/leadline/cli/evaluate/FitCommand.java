package dev.leadline.cli.evaluate;

import dev.leadline.cli.FileErrors;
import dev.leadline.cli.Subcommand;
import dev.leadline.evaluation.fit.Fitting;
import dev.leadline.evaluation.fit.Fitting.Effort;
import dev.leadline.service.Failure;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code leadline fit}, for developers. The same data and options give the same bytes. */
@Command(name = "fit", hidden = true, description = "Fits the engine's networks.")
public final class FitCommand extends Subcommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "DATA_DIR",
      description =
          "Holds the folders mitdb, ludb and nstdb, and others that docs/engine.md lists.")
  private Path data;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      required = true,
      description = "Gets the beat model.")
  private Path out;

  @Option(
      names = "--rhythm-out",
      paramLabel = "FILE",
      description = "Gets the rhythm model, with the lead reader.")
  private @Nullable Path rhythmOut;

  @Option(
      names = "--figures",
      paramLabel = "FILE",
      description = "Gets cross-validated figures, as Markdown.")
  private @Nullable Path figures;

  @Option(names = "--reader-lessons", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  private int readerLessons = Effort.SHIPPED.readerLessons();

  @Option(names = "--rounds", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  private int rounds = Effort.SHIPPED.rounds();

  @Option(
      names = "--strips",
      paramLabel = "N",
      description = "Strips of 75 s in a round. Default: ${DEFAULT-VALUE}.")
  private int strips = Effort.SHIPPED.strips();

  @Option(names = "--rhythm-lessons", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  private int rhythmLessons = Effort.SHIPPED.rhythmLessons();

  @Override
  public Integer call() {
    if (IntStream.of(readerLessons, rounds, strips, rhythmLessons).anyMatch(count -> count < 1)) {
      throw Failure.usage(
          "--rounds, --strips and the numbers of lessons must be 1 or more; see 'leadline fit --help'");
    }
    for (Path file : new Path[] {out, rhythmOut, figures}) {
      // A fit takes too long to learn only at its end that the result has nowhere to go.
      if (file != null && !Files.isDirectory(file.toAbsolutePath().resolveSibling(""))) {
        throw Failure.usage("the folder of " + file + " does not exist; make it first");
      }
    }
    try {
      fit();
    } catch (IOException e) {
      throw FileErrors.failure(data, e);
    } catch (IllegalArgumentException e) {
      throw Failure.usage(e.getMessage() + "; give more data or more lessons");
    } catch (UncheckedIOException e) {
      throw FileErrors.failure(data, new IOException(e.getMessage(), e));
    }
    return 0;
  }

  private void fit() throws IOException {
    Fitting fitting =
        new Fitting(data, new Effort(readerLessons, rounds, strips, rhythmLessons), this::say);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    fitting.beatModel().write(bytes);
    save(out, bytes.toByteArray());
    if (rhythmOut != null) {
      bytes.reset();
      fitting.rhythmModel().write(bytes);
      save(rhythmOut, bytes.toByteArray());
    }
    if (figures != null) {
      save(figures, fitting.crossValidation().getBytes(StandardCharsets.UTF_8));
    }
  }

  private static void save(Path file, byte[] bytes) {
    try {
      Files.write(file, bytes);
    } catch (IOException e) {
      throw FileErrors.failure(file, e);
    }
  }
}
