package dev.leadline.cli.evaluate;

import dev.leadline.cli.FileErrors;
import dev.leadline.evaluation.fit.Course;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code leadline fit}, for developers. The same data and options give the same bytes. */
@Command(name = "fit", hidden = true, description = "Fits the beat detector's networks.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class FitCommand implements Callable<Integer> {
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

  @Spec private CommandSpec spec;

  @Override
  public Integer call() {
    if (rounds < 1 || strips < 1) {
      throw new ParameterException(spec.commandLine(), "--rounds and --strips must be 1 or more");
    }
    Course course;
    try {
      course = new Course(data);
    } catch (IOException e) {
      throw FileErrors.failure(data, e);
    }
    for (int round = 0; round < rounds; round++) {
      spec.commandLine()
          .getErr()
          .println("round " + round + ": " + course.round(round, rounds, strips));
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
