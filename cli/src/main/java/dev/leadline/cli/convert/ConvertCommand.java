package dev.leadline.cli.convert;

import dev.leadline.cli.FileErrors;
import dev.leadline.cli.RecordingOptions;
import dev.leadline.cli.Subcommand;
import dev.leadline.recordings.Recordings;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code leadline convert}. */
@Command(
    name = "convert",
    description = "Writes a recording in another format, with all its channels.")
public final class ConvertCommand extends Subcommand implements Runnable {
  @Parameters(index = "0", paramLabel = "IN", description = RecordingOptions.FORMATS)
  private Path in;

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description = "The file to write. Its name ends in ${bundle:formats.writable}.")
  private Path out;

  @Mixin private RecordingOptions recording;

  @Override
  public void run() {
    try {
      Recordings.convert(in, out, recording.readOptions()).forEach(note -> print("Note: " + note));
    } catch (IOException e) {
      throw FileErrors.failure(out, e);
    }
    print("Wrote " + out);
  }
}
