package dev.leadline.cli.serve;

import dev.leadline.cli.RecordingOptions;
import dev.leadline.cli.Shutdown;
import dev.leadline.cli.devices.PlayOptions;
import dev.leadline.reports.results.ResultFiles;
import dev.leadline.server.Pipeline;
import dev.leadline.server.demo.SurveyFollower;
import dev.leadline.server.demo.TopicResults;
import dev.leadline.service.Failure;
import dev.leadline.simulator.Destination;
import dev.leadline.simulator.Fleet;
import dev.leadline.simulator.Fleet.Replay;
import dev.leadline.simulator.GatewayAccess;
import dev.leadline.simulator.Playlist;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the whole pipeline with devices of its own. */
@Command(
    name = "demo",
    description = "Run everything, with recordings played as devices, or a simulated ward.")
public final class DemoCommand extends PipelineCommand {

  @Parameters(paramLabel = "RECORDING", description = RecordingOptions.FORMATS)
  private List<Path> recordings = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Stop when the recordings end, and write the topics' beats and alerts here.")
  private @Nullable Path out;

  @Mixin private PlayOptions playing;

  private double speed;

  @Override
  public void run() {
    speed = playing.speed();
    if (recordings.isEmpty() && out != null) {
      throw Failure.usage("--out needs recordings, since the simulated ward never ends");
    }
    if (recordings.isEmpty()) {
      serve(this::playWard);
      return;
    }
    // A bad file or folder is found before the seconds that Kafka takes to start.
    Playlist playlist = playing.open(recordings, this::say);
    Path folder = out;
    if (folder == null) {
      serve(pipeline -> play(pipeline, playlist.replays()));
    } else {
      write(folder, () -> Files.createDirectories(folder));
      serve(pipeline -> playAndWrite(pipeline, playlist, folder));
    }
    playlist.requireAllOpened();
  }

  private void playWard(Pipeline pipeline) {
    try (Fleet ward = Fleet.ward(gatewayOf(pipeline), speed)) {
      SurveyFollower follower = new SurveyFollower(pipeline.cluster(), ward::place);
      try (follower) {
        Shutdown.await(ward.done());
      }
    }
  }

  private void play(Pipeline pipeline, List<Replay> replays) {
    try (Fleet fleet = Fleet.replay(replays, gatewayOf(pipeline), speed)) {
      if (Shutdown.await(fleet.done())) {
        print("The recordings have ended. The console stays up until Ctrl-C.");
        Shutdown.await();
      }
    }
  }

  private void playAndWrite(Pipeline pipeline, Playlist playlist, Path folder) {
    TopicResults topics = new TopicResults(pipeline.cluster());
    try (Fleet fleet = Fleet.replay(playlist.replays(), gatewayOf(pipeline), speed)) {
      CompletableFuture<Map<String, TopicResults.Stream>> results =
          fleet.done().thenApplyAsync(unused -> topics.await(fleet.streamIds()));
      if (!Shutdown.await(results)) {
        throw Failure.of("stopped before the recordings ended, so nothing was written", null);
      }
      playlist
          .folderByDevice()
          .forEach(
              (device, name) -> {
                TopicResults.Stream stream = Objects.requireNonNull(results.join().get(device));
                Path target = folder.resolve(name);
                write(target, () -> ResultFiles.writeBeats(target, stream.beats()));
                write(target, () -> ResultFiles.writeAlerts(target, stream.episodes()));
                print(
                    "%s: %s beats, %s alerts"
                        .formatted(target, stream.beats().size(), stream.episodes().size()));
              });
    }
  }

  private static Destination.Gateway gatewayOf(Pipeline pipeline) {
    GatewayAccess access = GatewayAccess.NONE.withTokens(deviceId -> pipeline.ownDeviceToken());
    return new Destination.Gateway(
        pipeline.deviceAddress(),
        pipeline.security().certificate().map(access::pinnedTo).orElse(access));
  }

  private interface FileWork {
    void run() throws IOException;
  }

  private static void write(Path folder, FileWork work) {
    try {
      work.run();
    } catch (IOException e) {
      throw Failure.of("cannot write to " + folder + ": " + e + "; choose another --out", e);
    }
  }
}
