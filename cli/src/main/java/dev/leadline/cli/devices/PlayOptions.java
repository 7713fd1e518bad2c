package dev.leadline.cli.devices;

import dev.leadline.cli.FlagRanges;
import dev.leadline.cli.RecordingOptions;
import dev.leadline.reports.results.ResultFiles;
import dev.leadline.simulator.Playlist;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say how recordings are played as devices. */
public final class PlayOptions {
  @Option(names = "--speed", paramLabel = "N", description = "Play N times faster than real time.")
  private double speed = 1;

  @Mixin private RecordingOptions reading;

  public double speed() {
    return FlagRanges.speed(speed);
  }

  /** Opens the recordings under the names that analyze would give their folders. */
  public Playlist open(List<Path> files, Consumer<String> remarks) {
    return Playlist.open(files, ResultFiles.folderNames(files), reading.readOptions(), remarks);
  }
}
