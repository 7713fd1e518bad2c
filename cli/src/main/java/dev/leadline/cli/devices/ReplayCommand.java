package dev.leadline.cli.devices;

import dev.leadline.cli.RecordingOptions;
import dev.leadline.cli.Shutdown;
import dev.leadline.reports.results.ResultFiles;
import dev.leadline.simulator.Destination;
import dev.leadline.simulator.Fleet;
import dev.leadline.simulator.Playlist;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Plays recordings to a running gateway. */
@Command(name = "replay", description = "Play recordings to a gateway, each as a device.")
public final class ReplayCommand implements Runnable {
  @Spec private CommandSpec spec = CommandSpec.create();

  @Parameters(paramLabel = "RECORDING", arity = "1..*", description = "For WFDB, the .hea.")
  private List<Path> recordings = new ArrayList<>();

  @Option(names = "--speed", paramLabel = "N", description = "Play N times faster than real time.")
  private double speed = 1;

  @Mixin private GatewayAddress gateway = new GatewayAddress();
  @Mixin private GatewayAccessOptions pass = new GatewayAccessOptions();
  @Mixin private RecordingOptions reading = new RecordingOptions();

  @Override
  public void run() {
    Ranges.speed(speed);
    Destination.Gateway to = new Destination.Gateway(gateway.get(), pass.get());
    PrintWriter out = spec.commandLine().getOut();
    Playlist playlist =
        Playlist.open(
            recordings,
            ResultFiles.folderNames(recordings),
            reading.readOptions(),
            spec.commandLine().getErr());
    try (Fleet fleet = Fleet.replay(playlist.replays(), to, speed)) {
      fleet
          .streamIds()
          .forEach((id, stream) -> out.println("Playing " + id + " as stream " + stream));
      out.flush();
      if (Shutdown.await(fleet.done())) {
        out.println("The gateway has acknowledged every sample.");
        out.flush();
      }
    }
    playlist.requireAllOpened();
  }
}
