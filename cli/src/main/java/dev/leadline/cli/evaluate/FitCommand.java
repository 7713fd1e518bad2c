package dev.leadline.cli.evaluate;

import dev.leadline.cli.FileErrors;
import dev.leadline.cli.Subcommand;
import dev.leadline.evaluation.fit.Course;
import dev.leadline.service.Failure;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code leadline fit}, for developers. The same data and options give the same bytes. */
@Command(name = "fit", hidden = true, description = "Fits the beat detector's networks.")
public final class FitCommand extends Subcommand implements Callable<Integer> {
  @Parameters(paramLabel = "DATA_DIR", description = "Holds the folders mitdb, ludb and nstdb.")
  private Path data;

  @Option(names = "--out", paramLabel = "FILE", required = true, description = "Gets the model.")
  private Path out;

  @Option(names = "--rounds", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  private int rounds = 7;

  @Option(
      names = "--strips",
      paramLabel = "N",
      description = "Strips of 75 s in a round. Default: ${DEFAULT-VALUE}.")
  private int strips = 900;

  @Override
  public Integer call() {
    if (rounds < 1 || strips < 1) {
      throw Failure.usage("--rounds and --strips must be 1 or more; see 'leadline fit --help'");
    }
    Course course;
    try {
      course = new Course(data);
    } catch (IOException e) {
      throw FileErrors.failure(data, e);
    }
    for (int round = 0; round < rounds; round++) {
      say("round " + round + ": " + course.round(round, rounds, strips));
      save(course);
    }
    return 0;
  }

  private void save(Course course) {
    try {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      course.model().write(bytes);
      Files.write(out, bytes.toByteArray());
    } catch (IOException e) {
      throw FileErrors.failure(out, e);
    }
  }
}
