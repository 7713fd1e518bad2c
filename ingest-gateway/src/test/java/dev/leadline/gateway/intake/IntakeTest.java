package dev.leadline.gateway.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.leadline.gateway.decode.DeviceKinds;
import dev.leadline.gateway.frame.Frame;
import dev.leadline.gateway.frame.Hello;
import dev.leadline.gateway.intake.Intake.StreamPosition;
import dev.leadline.gateway.spool.Entry;
import dev.leadline.gateway.spool.Spool;
import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.DeviceStatus;
import dev.leadline.schemas.avro.Pulse;
import dev.leadline.schemas.avro.SampleBlock;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class IntakeTest extends IntakeFixture {
  private List<Entry> spooled() throws IOException {
    intake.close();
    spool.close();
    List<Entry> entries = new ArrayList<>();
    spool = Spool.open(folder, 64 << 20, entries::add);
    return entries;
  }

  private List<SampleBlock> blocks(String deviceId) throws IOException {
    return spooled().stream()
        .filter(entry -> entry.deviceId().equals(deviceId))
        .map(entry -> Topics.SAMPLES.serde().decode(entry.value()))
        .toList();
  }

  private static Pulse pulse(Entry entry) {
    return (Pulse) Topics.CONTROL.serde().decode(entry.value()).getBody();
  }

  private static int length(SampleBlock block) {
    return block.getChannels().get(0).getDeltas().size();
  }

  private double faults(String kind) {
    return meters.counter("leadline.gateway.faults", "kind", kind).count();
  }

  @Test
  void blocksAreCutAt200MsAtLeadOffAndAtAPause() throws IOException {
    Peer peer = new Peer("a", 1).hello(0, 0);
    pass(300, peer);
    peer.samples(5, 1);
    pass(300);
    peer.samples(7, 1);
    peer.connection.accept(new Frame.End(1, 72).encode());

    assertThat(blocks("a"))
        .extracting(
            SampleBlock::getFirstIndex,
            IntakeTest::length,
            block -> block.getChannels().get(0).getLeadOff(),
            SampleBlock::getLast)
        .containsExactly(
            tuple(0L, 40, false, false),
            tuple(40L, 20, false, false),
            tuple(60L, 5, true, false),
            tuple(65L, 7, true, true));
  }

  @Test
  void aPulseNeverPassesASampleThatIsStillHeld() throws IOException {
    Peer peer = new Peer("a", 1).hello(0, 0);
    pass(5000, peer);

    long published = 0;
    int pulses = 0;
    for (Entry entry : spooled()) {
      if (entry.kind() == Entry.Kind.PULSE) {
        long millis = Duration.between(START, pulse(entry).getUpTo()).toMillis();
        assertThat(published).isGreaterThanOrEqualTo((millis - 1) / 50 * 10);
        pulses++;
      } else {
        published = entry.endIndex();
      }
    }
    assertThat(pulses).isEqualTo(10);
  }

  @Test
  void aGatewayThatWasStalledSaysThatItWasNotListening() throws IOException {
    Peer peer = new Peer("a", 1).hello(0, 0);
    pass(1000, peer);
    now = now.plusSeconds(60);
    pass(1000);

    assertThat(peer.closed).isFalse();
    assertThat(spooled())
        .filteredOn(entry -> entry.kind() == Entry.Kind.PULSE)
        .extracting(entry -> pulse(entry).getListeningSince())
        .startsWith(START)
        .endsWith(START.plusMillis(61_050));
  }

  @Test
  void whatIsOnDiskIsAcknowledgedWithoutKafka() {
    Peer peer = new Peer("a", 1).hello(0, 0);
    pass(400, peer);
    peer.connection.accept(new Frame.End(1, 80).encode());

    await()
        .pollInSameThread()
        .atMost(Duration.ofSeconds(25))
        .until(
            () -> {
              pass(50);
              return peer.replies.contains(new Frame.Ack(1, 80, true));
            });
  }

  @Test
  void aRestartedGatewayDropsWhatItHasAndAsksForWhatItLacks() throws IOException {
    spool.close();
    start(Map.of("a", new StreamPosition(Hello.streamId(1), 100, false)), 64 << 20);
    Peer peer = new Peer("a", 1).hello(60, 130);
    peer.samples(10, 0);
    assertThat(peer.replies).containsExactly(new Frame.Resend(1, 100));
    peer.index = 60;
    peer.samples(70, 0);

    assertThat(blocks("a"))
        .extracting(SampleBlock::getStreamId, SampleBlock::getFirstIndex, IntakeTest::length)
        .containsExactly(tuple(Hello.streamId(1), 100L, 30), tuple(Hello.streamId(1), 130L, 10));
  }

  @Test
  void aResetOrALeapStartsANewStreamAndTouchesNoOtherDevice() throws IOException {
    Peer bad = new Peer("bad", 1).hello(0, 0);
    Peer good = new Peer("good", 2).hello(0, 0);
    pass(5000, bad, good);
    bad.hello(0, 0);
    pass(5000, bad, good);
    bad.index += 200 * 86_400 * 3;
    pass(5000, bad, good);

    List<SampleBlock> reset = blocks("bad");
    assertThat(reset.stream().map(SampleBlock::getStreamId).distinct()).hasSize(3);
    assertThat(reset.stream().mapToInt(IntakeTest::length).sum()).isEqualTo(3000);
    assertThat(reset).allMatch(block -> block.getFirstSampleAt().isBefore(now));
    assertThat(faults("clock_reset")).isEqualTo(2);
    assertThat(blocks("good"))
        .hasSize(75)
        .allSatisfy(
            block -> {
              assertThat(block.getStreamId()).isEqualTo(Hello.streamId(2));
              assertThat(Duration.between(START, block.getFirstSampleAt()).toMillis())
                  .isCloseTo(block.getFirstIndex() * 5, within(10L));
            });
  }

  @Test
  void aSecondDeviceWithTheSameIdIsRefusedUntilTheFirstGoesQuiet() {
    Peer first = new Peer("a", 1).hello(0, 0);
    pass(1000, first);
    Peer second = new Peer("a", 2).hello(0, 0);
    assertThat(second.closed).isTrue();
    assertThat(((Frame.Refusal) second.replies.get(0)).code()).isEqualTo(Frame.Refusal.ID_IN_USE);
    assertThat(faults("duplicate_id")).isOne();
    assertThat(first.closed).isFalse();

    pass(3000);
    assertThat(new Peer("a", 2).hello(0, 0).closed).isFalse();
    assertThat(first.closed).isTrue();
  }

  @Test
  void idleAndUnreadableLinksAreClosedWithTheirCause() {
    Peer idle = new Peer("idle", 1);
    Peer trickle = new Peer("trickle", 2);
    Peer noise = new Peer("noise", 3);
    byte[] random = new byte[300_000];
    new Random(1).nextBytes(random);
    noise.connection.accept(random);
    trickle.connection.accept(new byte[50]);
    assertThat(noise.closed).isTrue();
    pass(15_100);

    assertThat(idle.problems).singleElement().asString().contains("15 s without samples");
    assertThat(trickle.problems).singleElement().asString().contains("not leadline data");
    assertThat(List.of(idle, trickle)).allMatch(peer -> peer.closed);
    assertThat(faults("idle")).isOne();
    assertThat(faults("unrecognised")).isEqualTo(2);
  }

  @Test
  void aFloodIsSlowedAndItsNeighbourIsNot() {
    Peer flood = new Peer("flood", 1).hello(0, 0);
    Peer calm = new Peer("calm", 2).hello(0, 0);
    while (!flood.paused) {
      flood.samples(1000, 0);
    }
    assertThat(flood.index).isLessThan(200 * 310);
    assertThat(faults("flood")).isOne();
    assertThat(calm.paused).isFalse();

    pass(1000, calm);
    assertThat(flood.paused).isFalse();
  }

  @Test
  void whatALinkThatCannotBePausedSendsMeanwhileIsMarkedAsAGap() throws IOException {
    Link radio =
        new Link() {
          @Override
          public String name() {
            return "radio";
          }

          @Override
          public void send(byte[] bytes) {}

          @Override
          public void close() {}
        };
    Connection connection =
        intake.open(radio, new Source("r", DeviceKinds.profile("lines", "rate=100")));
    byte[] overTheLimit = ("\n".repeat(200_000) + "1\n2\n3\n").getBytes(StandardCharsets.US_ASCII);
    for (int i = 0; i < 8; i++) {
      connection.accept(overTheLimit);
    }
    pass(2000);
    connection.accept("\n4\n".getBytes(StandardCharsets.US_ASCII));

    assertThat(meters.counter("leadline.gateway.bytes.dropped").count())
        .isEqualTo(overTheLimit.length);
    assertThat(blocks("r")).extracting(IntakeTest::length).containsExactly(20, 1, 1);
    assertThat(blocks("r").get(2).getFirstIndex()).isCloseTo(220, within(2L));
  }

  @Test
  void linksPastTheLimitAreRefused() {
    List<Peer> peers =
        List.of(new Peer("a", 1), new Peer("b", 1), new Peer("c", 1), new Peer("d", 1));

    assertThat(peers).extracting(peer -> peer.closed).containsExactly(false, false, false, true);
    assertThat(peers.get(3).problems.get(0)).contains("gateway.max_devices");
  }

  @Test
  void theStatusFollowsTheLinkAndCountsLossAndDamage() {
    Peer peer = new Peer("a", 1).hello(0, 0);
    pass(1000, peer);
    peer.connection.accept(new byte[33]);
    peer.hello(250, 250);
    pass(5000, peer);
    peer.connection.close();
    pass(50);

    assertThat(statuses).extracting(DeviceStatus::getConnected).containsExactly(true, true, false);
    assertThat(statuses.get(2))
        .extracting("samplesReceived", "samplesLost", "damagedBytes", "batteryPercent", "link")
        .containsExactly(1200L, 50L, 33L, 80, "test link");
  }

  @Test
  void soundFramesWithWildFieldsNeverBreakAStreamsOrder() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    long[] scales = {10, 1000, 1 << 30, Hello.INDEX_LIMIT - 1};
    for (int round = 0; round < 300; round++) {
      Peer peer = new Peer("wild", random.nextInt(2));
      for (int step = 0; step < 12; step++) {
        long wild = random.nextLong(scales[random.nextInt(scales.length)]);
        switch (step == 0 ? 0 : random.nextInt(6)) {
          case 0 -> peer.hello(random.nextLong(wild + 1), wild);
          case 1 -> peer.index = wild;
          case 2 -> peer.connection.accept(new Frame.End(0, wild).encode());
          default -> peer.samples(random.nextInt(100), random.nextInt());
        }
        pass(random.nextInt(300));
      }
      peer.connection.close();
    }

    SampleBlock last = null;
    for (SampleBlock block : blocks("wild")) {
      if (last != null && last.getStreamId().equals(block.getStreamId())) {
        assertThat(block.getFirstIndex())
            .isGreaterThanOrEqualTo(last.getFirstIndex() + length(last));
        assertThat(last.getLast()).isFalse();
      }
      last = block;
    }
    assertThat(last).isNotNull();
  }
}
