package dev.leadline.cli.convert;

import dev.leadline.cli.FileErrors;
import dev.leadline.cli.RecordingOptions;
import dev.leadline.recordings.Recordings;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code leadline convert}. */
@Command(
    name = "convert",
    description = "Writes a recording as CSV, EDF+, BDF+ or WFDB, with all its channels.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class ConvertCommand implements Runnable {
  @Parameters(index = "0", paramLabel = "IN", description = RecordingOptions.FORMATS)
  private Path in;

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description = "The file to write. Its name ends in .csv, .csv.gz, .edf, .bdf or .hea.")
  private Path out;

  @Mixin private RecordingOptions recording;
  @Spec private CommandSpec spec;

  @Override
  public void run() {
    PrintWriter terminal = spec.commandLine().getOut();
    try {
      Recordings.convert(in, out, recording.readOptions())
          .forEach(note -> terminal.println("Note: " + note));
    } catch (IOException e) {
      throw FileErrors.failure(out, e);
    }
    terminal.println("Wrote " + out);
    terminal.flush();
  }
}
