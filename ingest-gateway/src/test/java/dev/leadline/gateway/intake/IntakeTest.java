package dev.leadline.gateway.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.leadline.gateway.decode.DeviceKinds;
import dev.leadline.gateway.frame.Frame;
import dev.leadline.gateway.frame.FrameReader;
import dev.leadline.gateway.frame.Hello;
import dev.leadline.gateway.frame.Samples;
import dev.leadline.gateway.frame.Signal;
import dev.leadline.gateway.spool.Entry;
import dev.leadline.gateway.spool.Spool;
import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.DeviceStatus;
import dev.leadline.schemas.avro.Pulse;
import dev.leadline.schemas.avro.SampleBlock;
import dev.leadline.service.security.Credential;
import dev.leadline.service.security.DeviceTokens;
import dev.leadline.service.security.Tokens;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The intake on a real spool, with a clock that the test moves. */
class IntakeTest {
  private static final Instant START = Instant.parse("2030-01-01T00:00:00Z");
  private static final Signal SIGNAL = Signal.of("generic", 200, List.of("ECG"), 1);

  @TempDir Path folder;
  private final MeterRegistry meters = new SimpleMeterRegistry();
  private final List<DeviceStatus> statuses = new ArrayList<>();
  private Instant now = START;
  private Spool spool;
  private Intake intake;

  /** A link, and the device at its other end. */
  private final class Peer implements Link {
    final List<Frame> replies = new ArrayList<>();
    final List<String> problems = new ArrayList<>();
    final Hello hello;
    final Connection connection;
    boolean paused;
    boolean closed;
    long index;

    Peer(String id, long stream) {
      this(id, stream, "", Source.FRAMES);
    }

    Peer(String id, long stream, String token, Source source) {
      hello = new Hello(id, SIGNAL, 16, stream, true, 0, 0, 0, token);
      connection = intake.open(this, source);
    }

    Peer hello(long oldest, long next) {
      connection.accept(hello.at(oldest, next).encode());
      index = next;
      return this;
    }

    void samples(int count, int leadOffMask) {
      connection.accept(Samples.of(hello, index, leadOffMask, 80, new int[count]).encode());
      index += count;
    }

    @Override
    public String name() {
      return "test link";
    }

    @Override
    public void send(byte[] bytes) {
      new FrameReader().accept(bytes, replies::add);
    }

    @Override
    public void explain(String problem) {
      problems.add(problem);
    }

    @Override
    public boolean pause(boolean now) {
      paused = now;
      return true;
    }

    @Override
    public void close() {
      closed = true;
    }
  }

  @BeforeEach
  void start() throws IOException {
    start(Map.of(), 64 << 20);
  }

  private void start(Map<String, Progress> earlier, long spoolBytes) throws IOException {
    spool = Spool.open(folder, spoolBytes, entry -> {});
    Intake.Limits limits = new Intake.Limits(3, 1 << 20, 15);
    intake = new Intake("g", spool, earlier, statuses::add, limits, () -> now, meters);
  }

  @AfterEach
  void stop() {
    spool.close();
  }

  @Test
  void aDeviceNeedsItsOwnTokenAndCannotTakeAnothersPlace() {
    requireTokens("a", "b");
    Peer a = new Peer("a", 1, "token of a", Source.FRAMES).hello(0, 0);
    pass(3_000);

    for (String token : List.of("", "token of b", "token of c")) {
      Peer other = new Peer("a", 2, token, Source.FRAMES).hello(0, 0);
      assertThat(other.closed).isTrue();
      assertThat(other.replies)
          .containsExactly(new Frame.Refusal(Frame.Refusal.BAD_TOKEN, Admission.refusal("a")));
    }
    assertThat(a.closed).isFalse();
    assertThat(a.hello.toString()).doesNotContain("token");
  }

  @Test
  void revokingATokenEndsThatLinkAlone() {
    Peer early = new Peer("c", 3).hello(0, 0);
    requireTokens("a", "b");
    Peer a = new Peer("a", 1, "token of a", Source.FRAMES).hello(0, 0);
    Peer b = new Peer("b", 2, "token of b", Source.FRAMES).hello(0, 0);

    requireTokens("b");
    pass(100, a, b);

    assertThat(List.of(early.closed, a.closed, b.closed)).containsExactly(true, true, false);
  }

  @Test
  void aDeviceThatTheSettingsNameNeedsNoTokenForThatNameOnly() {
    requireTokens("a");
    Source wired = new Source("bed", Source.FRAMES.profile(), true);

    assertThat(new Peer("bed", 1, "", wired).hello(0, 0).closed).isFalse();
    assertThat(new Peer("a", 2, "", wired).hello(0, 0).closed).isTrue();
    assertThat(new Peer("a", 3, "", new Source("a", wired.profile())).hello(0, 0).closed).isTrue();
  }

  @Test
  void linksWithoutATokenCannotCrowdOutOneWithIt() {
    requireTokens("a", "b");
    Peer a = new Peer("a", 1, "token of a", Source.FRAMES).hello(0, 0);
    Peer mute = new Peer("x", 2);
    Peer later = new Peer("y", 3);

    Peer b = new Peer("b", 4, "token of b", Source.FRAMES).hello(0, 0);

    assertThat(List.of(a.closed, mute.closed, later.closed, b.closed))
        .containsExactly(false, true, false, false);
  }

  private void requireTokens(String... deviceIds) {
    DeviceTokens tokens = new DeviceTokens(new TreeMap<>());
    for (String id : deviceIds) {
      tokens.devices().put(id, Credential.of(Tokens.digest("token of " + id), null));
    }
    intake.admitBy(() -> new Admission(tokens, ""));
  }

  /** Lets time pass, while some devices send in real time. */
  private void pass(int millis, Peer... sending) {
    for (int left = millis; left > 0; left -= 50) {
      now = now.plusMillis(50);
      List.of(sending).forEach(peer -> peer.samples(10, 0));
      intake.tick();
    }
  }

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
    start(Map.of("a", new Progress(Hello.streamId(1), 100, false)), 64 << 20);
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
