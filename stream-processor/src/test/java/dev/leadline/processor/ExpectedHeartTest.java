package dev.leadline.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.ecg.Finding;
import dev.leadline.ecg.alerts.AlertType;
import dev.leadline.ecg.alerts.Episode;
import dev.leadline.ecg.alerts.Rules;
import dev.leadline.ecg.limits.Limits;
import dev.leadline.schemas.Topic;
import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.Analysis;
import dev.leadline.schemas.avro.Assignment;
import dev.leadline.schemas.avro.Observation;
import dev.leadline.schemas.avro.SampleBlock;
import dev.leadline.service.Settings;
import dev.leadline.testing.Script;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.TopologyTestDriver;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a stream that begins in a quiet standstill raises, after what went before. */
class ExpectedHeartTest {
  private static final String STILL = "still";
  private static final int BEATING_SECONDS = 20;

  @AutoClose
  private final TopologyTestDriver driver =
      new TopologyTestDriver(
          StreamProcessor.topology(
              Settings.DEFAULTS, new SimpleMeterRegistry(), (partition, from, to, reader) -> {}));

  @ParameterizedTest
  @CsvSource({
    "ada, ada, 5, ASYSTOLE",
    "ada, ada, 115, ASYSTOLE",
    "ada, ada, 125, NOISY_SIGNAL",
    "ada, bob, 5, NOISY_SIGNAL",
    "ada, , 5, NOISY_SIGNAL",
    ", ada, 5, NOISY_SIGNAL",
    ", , 5, NOISY_SIGNAL"
  })
  void aHeartIsExpectedOnlySoonAndOfTheSameAdmittedPatient(
      String first, String second, int secondsBetween, AlertType expected) {
    send(Topics.ASSIGNMENTS, assignment(first));
    play(beating());
    send(Topics.ASSIGNMENTS, assignment(second));
    play(standstill(BEATING_SECONDS + secondsBetween));

    assertThat(alerts(observations())).map(Episode::type).containsOnly(expected);
  }

  @Test
  void aStreamThatWasCutOffLeavesItsHeartExpected() {
    send(Topics.ASSIGNMENTS, assignment("ada"));
    play(beating().subList(0, BEATING_SECONDS - 1));
    play(standstill(BEATING_SECONDS));

    assertThat(alerts(observations())).map(Episode::type).containsOnly(AlertType.ASYSTOLE);
  }

  @Test
  void aMomentsConnectionInBetweenChangesNothing() {
    send(Topics.ASSIGNMENTS, assignment("ada"));
    play(beating());
    play(stream("moment", new Script().asystole(1), 25));
    play(standstill(30));

    assertThat(alerts(observations())).map(Episode::type).containsOnly(AlertType.ASYSTOLE);
  }

  @Test
  void aDeviceThatHadBeenTakenOffFindsNoEcg() {
    send(Topics.ASSIGNMENTS, assignment("ada"));
    play(stream("worn", new Script().sinus(70, BEATING_SECONDS).flat(40), 0));
    play(standstill(65));

    assertThat(alerts(observations()))
        .map(episode -> episode.evidence().message())
        .containsOnly("No ECG was found on 1 of 1 lead.");
  }

  @Test
  void aCheckpointKeepsTheExpectation() {
    Results results = new Results(false);
    DeviceAnalysis before = new DeviceAnalysis(Blocks.DEVICE, Settings.DEFAULTS);
    before.assign(assignment("ada"), results);
    beating().forEach(block -> before.accept(block, results));
    DeviceAnalysis after = DeviceAnalysis.restore(Blocks.DEVICE, Settings.DEFAULTS, before.save());
    standstill(30).forEach(block -> after.accept(block, results));

    List<Observation> observations =
        results.items().stream()
            .filter(item -> item.topic().equals(Topics.OBSERVATIONS))
            .map(item -> Topics.OBSERVATIONS.serde().decode(item.value()))
            .toList();
    assertThat(alerts(observations)).map(Episode::type).containsOnly(AlertType.ASYSTOLE);
  }

  private static List<SampleBlock> beating() {
    return stream("beating", new Script().sinus(70, BEATING_SECONDS), 0);
  }

  private static List<SampleBlock> standstill(int startSeconds) {
    return stream(STILL, new Script().asystole(25), startSeconds);
  }

  private static List<SampleBlock> stream(String id, Script script, int startSeconds) {
    List<SampleBlock> blocks = Blocks.of(id, script, Script.RATE_HZ);
    for (SampleBlock block : blocks) {
      block.setFirstSampleAt(block.getFirstSampleAt().plusSeconds(startSeconds));
      block.setReceivedAt(block.getReceivedAt().plusSeconds(startSeconds));
    }
    return blocks;
  }

  private static Assignment assignment(String patientId) {
    return Assignment.newBuilder()
        .setDeviceId(Blocks.DEVICE)
        .setPatientId(patientId)
        .setSince(Blocks.START)
        .setAt(Blocks.START)
        .build();
  }

  private void play(List<SampleBlock> blocks) {
    blocks.forEach(block -> send(Topics.SAMPLES, block));
  }

  private <V extends SpecificRecordBase> void send(Topic<V> topic, V value) {
    driver
        .createInputTopic(topic.name(), new StringSerializer(), new ByteArraySerializer())
        .pipeInput(Blocks.DEVICE, topic.serde().encode(value));
  }

  private List<Observation> observations() {
    return driver
        .createOutputTopic(
            Topics.OBSERVATIONS.name(),
            new StringDeserializer(),
            Topics.OBSERVATIONS.serde().deserializer())
        .readValuesToList();
  }

  /** Applies alerting's rules to the stream that begins in a standstill. */
  private static List<Episode> alerts(List<Observation> observations) {
    Rules rules = new Rules(Script.RATE_HZ, Limits.STANDARD);
    List<Episode> reports = new ArrayList<>();
    for (Observation observation : observations) {
      if (observation.getBody() instanceof Analysis analysis
          && analysis.getStreamId().equals(STILL)) {
        Finding.decode(analysis.getFindings().array())
            .forEach(finding -> rules.accept(finding, reports::add));
      }
    }
    return reports;
  }
}
