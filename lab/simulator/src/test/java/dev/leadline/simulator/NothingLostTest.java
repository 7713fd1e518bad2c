package dev.leadline.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.gateway.Gateway;
import dev.leadline.schemas.Cluster;
import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.Pulse;
import dev.leadline.schemas.avro.SampleBlock;
import dev.leadline.service.Health;
import dev.leadline.service.Host;
import dev.leadline.service.Settings;
import dev.leadline.simulator.Fleet.Replay;
import dev.leadline.testing.Ports;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class NothingLostTest {
  @RegisterExtension final Rig rig = new Rig();

  /** A gateway in a process of its own. It ends when the test's process does. */
  static final class Alone {
    public static void main(String[] arguments) throws IOException {
      Path folder = Path.of(arguments[0]);
      Host host = new Host(Settings.DEFAULTS, folder, InstantSource.system());
      Gateway.start(host, new Cluster(arguments[1]), Integer.parseInt(arguments[2]));
      Files.createFile(folder.resolve("ready"));
      System.in.transferTo(OutputStream.nullOutputStream());
      System.exit(0);
    }

    private Alone() {}
  }

  @Test
  void killingTheGatewayNeitherLosesNorRepeatsASample() throws IOException {
    int port = Ports.free();
    List<String> command =
        Program.java(Alone.class, rig.folder, rig.cluster.bootstrapServers(), port);
    MadeRecording recording = new MadeRecording(500, 300_000);
    InetSocketAddress address = InetSocketAddress.createUnresolved(Host.LOOPBACK, port);
    // The recording cannot end before the kill, however slow the machine.
    recording.holdAt(200_000);
    try (Program gateway = Program.start(command, rig.folder.resolve("ready"));
        Fleet fleet = Fleet.replay(List.of(new Replay("survivor", recording)), address, 100)) {
      try {
        Received.upTo(rig.cluster, "survivor", 1);
        gateway.kill();
      } finally {
        recording.release();
      }
      rig.start(Map.of(), port);
      fleet.done().join();
    }

    List<SampleBlock> blocks = Received.wholeStream(rig.cluster, "survivor");
    assertThat(Received.microvolts(blocks, 1)).isEqualTo(recording.microvolts[1]);
    assertThat(blocks.stream().map(b -> b.getStreamId() + b.getGatewayId()).distinct()).hasSize(1);
  }

  @Test
  void blocksThatKafkaTookAfterTheLastCheckpointAreNotSentAgain() throws IOException {
    play("first", rig.start(Map.of()));
    rig.stop();
    Files.delete(rig.folder.resolve("gateway/delivered"));
    play("second", rig.start(Map.of()));
    rig.stop();

    assertThat(Received.samples(Received.all(rig.cluster, Topics.SAMPLES, "first")))
        .isEqualTo(2000);
  }

  @Test
  void anOutageIsSpooledAcrossARestartThenPushedBackAndThenDeliveredInOrder() throws IOException {
    int linesPort = Ports.free();
    Map<String, String> settings =
        Map.of(
            "gateway.spool_mb",
            "1",
            "device.old",
            "lines listen:" + linesPort + " rate=100 scale=1");
    MadeRecording recording = new MadeRecording(500, 400_000);
    InetSocketAddress address = rig.start(settings);
    Instant up;
    rig.kafka.stop();
    try (Fleet fleet = Fleet.replay(List.of(new Replay("patient", recording)), address, 300)) {
      try (Socket old = new Socket(InetAddress.getLoopbackAddress(), linesPort)) {
        old.getOutputStream().write(new byte[] {'\n', '1', '\n', '2', '\n', '3', '\n'});
        Rig.until(() -> rig.health().contains("the spool is full"));
        rig.stop();
        rig.start(settings, address.getPort());
        Rig.until(() -> rig.health().contains("the spool is full"));
        assertThat(fleet.done()).isNotDone();
      } finally {
        up = Instant.now();
        rig.kafka.startAgain();
      }
      fleet.done().join();
    }

    assertThat(Received.microvolts(Received.wholeStream(rig.cluster, "patient"), 0))
        .isEqualTo(recording.microvolts[0]);
    assertThat(Received.microvolts(Received.upTo(rig.cluster, "old", 3), 0))
        .containsExactly(1, 2, 3);
    Rig.until(() -> rig.health().equals(Health.OK));
    Rig.until(
        () -> {
          Pulse last =
              (Pulse)
                  Received.last(Received.all(rig.cluster, Topics.CONTROL, Topics.NO_DEVICE))
                      .getBody();
          return last.getListeningSince().isAfter(up);
        });
  }

  private static void play(String deviceId, InetSocketAddress address) {
    Replay replay = new Replay(deviceId, new MadeRecording(500, 2000));
    try (Fleet fleet = Fleet.replay(List.of(replay), address, 1000)) {
      fleet.done().join();
    }
  }
}
