package dev.leadline.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.leadline.schemas.SamplesMark;
import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.Control;
import dev.leadline.schemas.avro.DeviceStatus;
import dev.leadline.schemas.avro.Pulse;
import dev.leadline.schemas.avro.SampleBlock;
import dev.leadline.service.Host;
import dev.leadline.simulator.Fleet.Replay;
import dev.leadline.testing.Ports;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class FleetTest {
  @RegisterExtension final Rig rig = new Rig();

  @Test
  void aReplayArrivesExactlyWithItsGapsAndItsLength() {
    InetSocketAddress address = rig.start(Map.of());
    MadeRecording recording = new MadeRecording(360, 200_001);
    for (double[] channel : recording.microvolts) {
      Arrays.fill(channel, 0, 500, Double.NaN);
      Arrays.fill(channel, 7001, 9003, Double.NaN);
      Arrays.fill(channel, 199_000, 200_001, Double.NaN);
    }
    recording.microvolts[1][20_000] = Double.NaN;
    try (Fleet fleet = Fleet.replay(List.of(new Replay("exact", recording)), address, 1000)) {
      fleet.done().join();
      List<SampleBlock> blocks = Received.wholeStream(rig.cluster, "exact");

      assertThat(Received.microvolts(blocks, 0)).isEqualTo(recording.microvolts[0]);
      assertThat(Received.microvolts(blocks, 1)).isEqualTo(recording.microvolts[1]);
      assertThat(blocks).extracting(SampleBlock::getReceivedAt).isSorted();
      assertThat(blocks).allMatch(b -> b.getStreamId().equals(fleet.streamIds().get("exact")));
      assertThat(blocks).allMatch(b -> Received.length(b) <= 72 && b.getTrueRateHz() == 360);
      Instant last = Received.last(blocks).getReceivedAt();
      List<Control> pulses =
          Received.until(
              rig.cluster,
              Topics.CONTROL,
              Topics.NO_DEVICE,
              all -> ((Pulse) Received.last(all).getBody()).getUpTo().isAfter(last));
      assertThat(((Pulse) Received.last(pulses).getBody()).getGatewayId())
          .isEqualTo(blocks.get(0).getGatewayId());
      List<DeviceStatus> statuses =
          Received.until(
              rig.cluster, Topics.DEVICES, "exact", all -> !Received.last(all).getConnected());
      assertThat(Received.last(statuses).getSamplesReceived()).isEqualTo(Received.samples(blocks));
    }
  }

  @Test
  void aPulseNamesTheLastBlockBeforeItInItsOwnPartitionOnly() {
    InetSocketAddress address = rig.start(Map.of());
    Replay replay = new Replay("marked", new MadeRecording(250, 2000));
    try (Fleet fleet = Fleet.replay(List.of(replay), address, 1000)) {
      fleet.done().join();
    }
    Received.wholeStream(rig.cluster, "marked");
    Map<Integer, Long> lastBlocks = new HashMap<>();
    Received.each(rig.cluster, Topics.SAMPLES, r -> lastBlocks.put(r.partition(), r.offset()));

    Map<Integer, Long> marks = new HashMap<>();
    Rig.until(
        () -> {
          Received.each(
              rig.cluster,
              Topics.CONTROL,
              r -> marks.merge(r.partition(), SamplesMark.of(r.headers()), Math::max));
          marks.values().removeIf(mark -> mark == SamplesMark.NONE);
          return marks.entrySet().containsAll(lastBlocks.entrySet());
        });
    assertThat(marks).isNotEmpty().isEqualTo(lastBlocks);
  }

  @Test
  void aGatewayThatIsNotThereIsNamedInOneLine() {
    InetSocketAddress nobody = InetSocketAddress.createUnresolved(Host.LOOPBACK, Ports.free());
    Replay replay = new Replay("alone", new MadeRecording(250, 10));
    try (Fleet fleet = Fleet.replay(List.of(replay), nobody, 1)) {
      assertThatThrownBy(fleet.done()::join)
          .hasMessageContaining(":" + nobody.getPort())
          .hasMessageContaining("start a gateway");
    }
  }

  @Test
  void anyNameBecomesAValidDeviceId() {
    assertThat(Fleet.deviceIdFor("arm_100.b")).isEqualTo("arm_100.b");
    assertThat(Fleet.deviceIdFor("_José (rest) 2")).isEqualTo("Jose-rest-2");
    for (String name : List.of("", "...", "心电图", "x".repeat(300))) {
      assertThat(Fleet.deviceIdFor(name)).matches("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");
    }
  }
}
