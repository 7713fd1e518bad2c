package dev.leadline.processor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadline.schemas.SamplesMark;
import dev.leadline.schemas.Topic;
import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.Analysis;
import dev.leadline.schemas.avro.Assignment;
import dev.leadline.schemas.avro.BeatRecord;
import dev.leadline.schemas.avro.Control;
import dev.leadline.schemas.avro.FilteredBlock;
import dev.leadline.schemas.avro.Observation;
import dev.leadline.schemas.avro.Pulse;
import dev.leadline.schemas.avro.Reassignment;
import dev.leadline.schemas.avro.SampleBlock;
import dev.leadline.service.Settings;
import dev.leadline.testing.Script;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class StreamProcessorTest {
  private static final Script SINUS = new Script().sinus(60, 30);

  private final SimpleMeterRegistry meters = new SimpleMeterRegistry();
  private final List<SampleBlock> blocks = Blocks.of("s", SINUS, 50);
  @AutoClose private TopologyTestDriver driver = driver(Map.of());

  @Test
  void publishesEachBeatWithAnIdAndTimeFromItsSampleIndex() {
    send(blocks);

    List<BeatRecord> beats = read(Topics.BEATS);
    assertThat(beats).hasSameSizeAs(SINUS.beats());
    BeatRecord tenth = beats.get(10);
    assertThat(tenth.getSeconds()).isCloseTo(10.4, within(0.01));
    assertThat(tenth.getId()).isEqualTo("bed-1:s:" + tenth.getIndex());
    assertThat(Duration.between(Blocks.START, tenth.getAt()).toMillis())
        .isBetween(10_390L, 10_410L);
    assertThat(read(Topics.MEASUREMENTS).get(4).getHeartRateBpm()).isCloseTo(60f, within(0.5f));
  }

  @Test
  void theTrueRateScalesIntervalsButMovesNoBeat() {
    blocks.forEach(block -> block.setTrueRateHz(Script.RATE_HZ * 1.02));
    send(blocks);

    BeatRecord tenth = read(Topics.BEATS).get(10);
    assertThat(tenth.getSeconds()).isCloseTo(10.4, within(0.01));
    assertThat(tenth.getRrMs()).isCloseTo(1000 / 1.02f, within(3f));
    assertThat(tenth.getHeartRateBpm()).isCloseTo(60 * 1.02f, within(0.3f));
  }

  @Test
  void samplesThatAreSentAgainGiveNoBeatTwice() {
    send(blocks.subList(0, 100));
    send(Blocks.of("s", SINUS, 70));
    send(blocks);

    assertThat(read(Topics.BEATS)).hasSameSizeAs(SINUS.beats());
  }

  @Test
  void filteredBlocksCoverTheStreamWithoutOverlap() {
    send(blocks);

    long next = 0;
    for (FilteredBlock block : read(Topics.FILTERED)) {
      assertThat(block.getFirstIndex()).isEqualTo(next);
      next += block.getLeads().get(0).getMicrovolts().size();
    }
    assertThat(next).isEqualTo(30 * Script.RATE_HZ);
  }

  @Test
  void aDeviceThatLacksItsProfilesChannelsIsStillWatched() {
    blocks.forEach(block -> block.setProfile("armband"));
    send(blocks);

    assertThat(read(Topics.BEATS)).hasSameSizeAs(SINUS.beats());
  }

  @Test
  void theFilteredTopicCanBeSwitchedOff() {
    driver.close();
    driver = driver(Map.of("processor.filtered", "false"));
    send(blocks);

    assertThat(read(Topics.FILTERED)).isEmpty();
    assertThat(read(Topics.BEATS)).hasSameSizeAs(SINUS.beats());
  }

  @Test
  void aNewWearerGetsANewEngineFromARecordedSample() {
    send(blocks.subList(0, 75));
    send(
        Topics.ASSIGNMENTS,
        Blocks.DEVICE,
        Assignment.newBuilder()
            .setDeviceId(Blocks.DEVICE)
            .setPatientId("p")
            .setSince(Blocks.START)
            .setAt(Blocks.START)
            .build());
    send(blocks.subList(75, 150));

    List<BeatRecord> beats = read(Topics.BEATS);
    assertThat(beats).allMatch(beat -> "p".equals(beat.getPatientId()) == beat.getSeconds() > 15);
    assertThat(
            beats.stream()
                .filter(beat -> beat.getSeconds() > 15)
                .findFirst()
                .orElseThrow()
                .getRrMs())
        .isNull();
    assertThat(bodies(Reassignment.class))
        .extracting(Reassignment::getFromIndex)
        .containsExactly(3750L);
  }

  @Test
  void aPulseKeepsItsPlaceAmongTheDevicesObservations() {
    Pulse pulse = new Pulse("gateway", Blocks.START, Blocks.START);
    send(blocks.subList(0, 20));
    send(Topics.CONTROL, Topics.NO_DEVICE, new Control(pulse));

    assertThat(read(Topics.OBSERVATIONS))
        .hasSizeGreaterThan(1)
        .last()
        .isEqualTo(new Observation(pulse));
  }

  @Test
  void pulsesThatOvertookTheirSamplesWaitForThemInOrder() {
    send(blocks.subList(0, 10));
    Pulse early = sendPulse(4, 19);
    Pulse unmarked = sendPulse(5, SamplesMark.NONE);
    send(blocks.subList(10, 19));
    assertThat(bodies(Pulse.class)).isEmpty();

    send(blocks.subList(19, 20));
    assertThat(bodies(Object.class)).endsWith(early, unmarked);
  }

  @Test
  void aPulseWhoseSamplesNeverComeIsGivenUp() {
    sendPulse(0, 500);
    Pulse second = sendPulse(30, SamplesMark.NONE);
    assertThat(bodies(Pulse.class)).isEmpty();

    Pulse third = sendPulse(31, SamplesMark.NONE);
    assertThat(bodies(Pulse.class)).containsExactly(second, third);
  }

  @Test
  void aDeviceThatSendsOnlyMissingSamplesShowsNoSignOfLife() {
    List<SampleBlock> fading = Blocks.of("s", new Script().sinus(60, 10).gap(20), 50);
    send(fading.subList(0, fading.size() - 1));

    assertThat(bodies(Analysis.class))
        .isNotEmpty()
        .allMatch(analysis -> analysis.getReceivedAt().isBefore(Blocks.START.plusSeconds(12)));
  }

  @Test
  void recordsThatMakeNoSenseAreCountedAndTheDeviceGoesOn() {
    send(blocks.subList(0, 75));
    for (Topic<?> topic : List.of(Topics.SAMPLES, Topics.CONTROL, Topics.ASSIGNMENTS)) {
      sendBytes(topic, Blocks.DEVICE, new byte[] {1, 2, 3});
      sendBytes(topic, Blocks.DEVICE, null);
      sendBytes(topic, null, new byte[] {0});
    }
    SampleBlock next = blocks.get(75);
    send(List.of(SampleBlock.newBuilder(next).setChannels(List.of()).build()));
    send(List.of(SampleBlock.newBuilder(next).setRateHz(300).build()));
    send(
        List.of(
            SampleBlock.newBuilder(next).setStreamId("t").setRateHz(5).setTrueRateHz(5).build()));
    send(blocks.subList(75, 150));

    assertThat(
            meters.find("leadline.records.skipped").counters().stream()
                .mapToDouble(c -> c.count())
                .sum())
        .isEqualTo(12);
    assertThat(read(Topics.REJECTED)).hasSize(12).allMatch(each -> !each.getReason().isEmpty());
    assertThat(read(Topics.BEATS)).hasSameSizeAs(SINUS.beats());
  }

  private TopologyTestDriver driver(Map<String, String> settings) {
    return new TopologyTestDriver(
        StreamProcessor.topology(
            new Settings(settings), meters, (partition, first, last, reader) -> {}));
  }

  private void send(List<SampleBlock> some) {
    some.forEach(block -> send(Topics.SAMPLES, Blocks.DEVICE, block));
  }

  private <V extends SpecificRecordBase> void send(Topic<V> topic, String key, V value) {
    sendBytes(topic, key, topic.serde().encode(value));
  }

  private Pulse sendPulse(int second, long mark) {
    Pulse pulse = new Pulse("gateway", Blocks.START.plusSeconds(second), Blocks.START);
    byte[] value = Topics.CONTROL.serde().encode(new Control(pulse));
    TestRecord<String, byte[]> record = new TestRecord<>(Topics.NO_DEVICE, value, pulse.getUpTo());
    if (mark != SamplesMark.NONE) {
      SamplesMark.put(record.headers(), mark);
    }
    driver
        .createInputTopic(Topics.CONTROL.name(), new StringSerializer(), new ByteArraySerializer())
        .pipeInput(record);
    return pulse;
  }

  private void sendBytes(Topic<?> topic, String key, byte[] value) {
    driver
        .createInputTopic(topic.name(), new StringSerializer(), new ByteArraySerializer())
        .pipeInput(key, value);
  }

  private <V extends SpecificRecordBase> List<V> read(Topic<V> topic) {
    return driver
        .createOutputTopic(topic.name(), new StringDeserializer(), topic.serde().deserializer())
        .readValuesToList();
  }

  private <B> List<B> bodies(Class<B> type) {
    return read(Topics.OBSERVATIONS).stream()
        .map(Observation::getBody)
        .filter(type::isInstance)
        .map(type::cast)
        .toList();
  }
}
