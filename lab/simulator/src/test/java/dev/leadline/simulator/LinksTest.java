package dev.leadline.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadline.gateway.link.Port;
import dev.leadline.gateway.link.SerialLine;
import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.SampleBlock;
import dev.leadline.service.Host;
import dev.leadline.simulator.Simulation.Impairments;
import dev.leadline.testing.Ports;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Simulated devices through each wired link, a real gateway and a real broker. */
class LinksTest {
  private static final double FOREVER = Double.POSITIVE_INFINITY;

  @RegisterExtension final Rig rig = new Rig();

  private static Fleet one(
      String kind, String id, double seconds, Impairments faults, Destination to) {
    return Fleet.simulate(new Simulation(kind, 1, id, seconds, 1, faults, true), to);
  }

  @Test
  void aSerialPortThatIsUnpluggedComesBackAndNothingIsLost() throws Exception {
    Path port = rig.folder.resolve("gateway-end");
    Path far = rig.folder.resolve("device-end");
    rig.start(Map.of("device.usb", "leadline serial:" + port));
    Rig.until(() -> rig.faults("unreachable") > 0);
    Program cable = Program.cable(port, far);
    try (Fleet fleet =
        one("wfees", "patch", 3, Impairments.NONE, new Destination.Serial(far.toString()))) {
      Rig.until(() -> rig.count("samples") > 0);
      cable.close();
      cable = Program.cable(port, far);
      fleet.done().join();
    } finally {
      cable.close();
    }

    List<SampleBlock> blocks = Received.wholeStream(rig.cluster, "patch");
    assertThat(Received.microvolts(blocks, 4))
        .containsExactly(Packets.truth(Wearable.WFEES.placement(), 200, 4, 600), within(2.001));
  }

  @Test
  void aCytonOnASerialPortIsStartedAndAtTheEndStopped() throws Exception {
    Path port = rig.folder.resolve("gateway-end");
    Path far = rig.folder.resolve("device-end");
    try (Program cable = Program.cable(port, far);
        Port board = SerialLine.open(far.toString(), 115_200)) {
      StringBuilder commands = new StringBuilder();
      rig.start(Map.of("device.cyton", "cyton serial:" + port));
      Rig.until(() -> commands.append(text(board.read())).toString().endsWith("b"));
      for (byte[] packet : Packets.of(Vendor.CYTON, 2)) {
        board.write(packet);
      }
      List<SampleBlock> blocks = Received.upTo(rig.cluster, "cyton", 500);
      rig.stop();
      Rig.until(() -> commands.append(text(board.read())).toString().endsWith("s"));

      assertThat(commands).hasToString("sx1060100Xbs");
      assertThat(Received.samples(blocks)).isEqualTo(500);
      assertThat(cable.process().isAlive()).isTrue();
    }
  }

  @Test
  void bytesAtTheWrongBaudRateAreReportedAndNeverPublished() throws Exception {
    Path port = rig.folder.resolve("gateway-end");
    Path far = rig.folder.resolve("device-end");
    // A pseudo-terminal has no baud rate, so noise stands in for what a wrong one gives.
    byte[] noise = new byte[200];
    Random random = new Random(1);
    try (Program cable = Program.cable(port, far);
        OutputStream wire = Files.newOutputStream(far)) {
      rig.start(
          Map.of("device.uno", "lines serial:" + port + " rate=250", "gateway.idle_seconds", "1"));
      Rig.until(
          () -> {
            random.nextBytes(noise);
            wire.write(noise);
            return rig.faults("unrecognised") > 0 || !cable.process().isAlive();
          });

      assertThat(rig.faults("unrecognised")).isPositive();
      assertThat(rig.count("samples")).isZero();
    }
  }

  @Test
  void aRecorderIsDialledUntilItListensAndAgainAfterItRestarts() {
    int port = Ports.free();
    String link = "tcp:" + Host.LOOPBACK + ":" + port;
    rig.start(Map.of("device.lab", "actiview " + link + " rate=2048 count=10 channels=8,9,10"));
    Rig.until(() -> rig.faults("unreachable") > 0);
    for (int run = 0; run < 2; run++) {
      try (Fleet fleet =
          one("actiview", "lab", 0.5, Impairments.NONE, new Destination.Listening(port))) {
        fleet.done().join();
      }
    }

    List<SampleBlock> blocks =
        Received.until(rig.cluster, Topics.SAMPLES, "lab", all -> Received.samples(all) == 2048);
    assertThat(blocks.get(0).getProfile()).isEqualTo("armband");
    assertThat(Received.end(Received.last(blocks)))
        .as("a gap between the runs")
        .isGreaterThan(2048);
    assertThat(
            Arrays.stream(Received.microvolts(blocks, 1))
                .filter(v -> !Double.isNaN(v))
                .limit(1024)
                .toArray())
        .containsExactly(Packets.truth(Vendor.ACTIVIEW.placement, 2048, 1, 1024), within(0.016));
  }

  @Test
  void aDeviceWithAPortOfItsOwnMayDialIn() throws Exception {
    int port = Ports.free();
    rig.start(Map.of("device.esp", "lines listen:" + port + " rate=100 scale=1 names=II"));
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket.getOutputStream().write("\n1\n2\n3\n4\n".getBytes(StandardCharsets.US_ASCII));

      List<SampleBlock> blocks = Received.upTo(rig.cluster, "esp", 4);
      assertThat(Received.microvolts(blocks, 0)).containsExactly(1, 2, 3, 4);
      assertThat(blocks.get(0).getChannels().get(0).getName()).isEqualTo("II");
    }
  }

  @Test
  void everyKindReachesKafkaThroughLossDamageDriftAndBursts() {
    InetSocketAddress address = rig.start(Map.of());
    Impairments faults = new Impairments(0.01, 0.01, 0.01, 0.5);
    List<Fleet> fleets = new ArrayList<>();
    try {
      for (String kind : Simulation.KINDS) {
        fleets.add(one(kind, "poor-" + kind, FOREVER, faults, new Destination.Gateway(address)));
      }
      for (String kind : Simulation.KINDS) {
        List<SampleBlock> blocks =
            Received.until(
                rig.cluster,
                Topics.SAMPLES,
                "poor-" + kind,
                all -> Received.samples(all) > 2 * all.get(0).getRateHz());

        assertThat(blocks).as(kind).extracting(SampleBlock::getReceivedAt).isSorted();
      }
      assertThat(rig.count("bytes.damaged")).isPositive();
      assertThat(rig.count("samples.lost")).isPositive();
    } finally {
      fleets.forEach(Fleet::close);
    }
  }

  private static String text(byte[] bytes) {
    return new String(bytes, StandardCharsets.US_ASCII);
  }
}
