package dev.leadline.cli.devices;

import dev.leadline.cli.RecordingOptions;
import dev.leadline.cli.Shutdown;
import dev.leadline.cli.Subcommand;
import dev.leadline.simulator.Destination;
import dev.leadline.simulator.Fleet;
import dev.leadline.simulator.Playlist;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Plays recordings to a running gateway. */
@Command(name = "replay", description = "Play recordings to a gateway, each as a device.")
public final class ReplayCommand extends Subcommand implements Runnable {

  @Parameters(paramLabel = "RECORDING", arity = "1..*", description = RecordingOptions.FORMATS)
  private List<Path> recordings = new ArrayList<>();

  @Mixin private GatewayOptions gateway;
  @Mixin private GatewayAccessOptions access;
  @Mixin private PlayOptions playing;

  @Override
  public void run() {
    double speed = playing.speed();
    Destination.Gateway to = new Destination.Gateway(gateway.get(), access.get());
    Playlist playlist = playing.open(recordings, this::say);
    try (Fleet fleet = Fleet.replay(playlist.replays(), to, speed)) {
      fleet.streamIds().forEach((id, stream) -> print("Playing " + id + " as stream " + stream));
      if (Shutdown.await(fleet.done())) {
        print("The gateway has acknowledged every sample.");
      }
    }
    playlist.requireAllOpened();
  }
}
