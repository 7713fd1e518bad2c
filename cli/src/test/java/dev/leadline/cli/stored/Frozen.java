package dev.leadline.cli.stored;

import dev.leadline.schemas.Topic;
import dev.leadline.schemas.Topics;
import dev.leadline.testing.Needs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;

/** Where the frozen formats are. As an extension, it says what to do when a test of them fails. */
final class Frozen implements TestExecutionExceptionHandler {
  static final String RECORDS = "records";
  static final String ENGINE = "engine.bin";
  static final String DATA_DIRECTORY = "data-directory.zip";
  static final String CREDENTIALS = "credentials";

  private static final String ADVICE =
      """
      A schema or a stored format no longer matches its frozen copy.
      - If that copy has been released, users hold such data, so the code must go on reading it. Give
        a changed schema the next free id in Topics, guard new state with its format version, and then
        run `.ci/freeze-formats`, which only adds.
      - Only if it has never been released may you run `.ci/freeze-formats --replace`.
      The failure:\s""";

  static Path schema(int id) {
    return Needs.projectRoot()
        .resolve("schemas/src/main/resources/dev/leadline/schemas/released/" + id + ".avsc");
  }

  static Path set(int number) {
    return Needs.projectRoot().resolve("cli/src/test/resources/stored/" + number);
  }

  /** Returns every set of stored data, oldest first. */
  static List<Path> sets() {
    return IntStream.iterate(1, n -> n + 1).mapToObj(Frozen::set).takeWhile(Files::exists).toList();
  }

  static List<Topic<?>> topics() {
    return Stream.concat(Topics.PUBLIC.stream(), Topics.INTERNAL.stream()).toList();
  }

  @Override
  public void handleTestExecutionException(ExtensionContext context, Throwable failure) {
    throw new AssertionError(ADVICE + failure, failure);
  }
}
