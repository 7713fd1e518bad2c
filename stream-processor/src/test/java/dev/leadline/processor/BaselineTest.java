package dev.leadline.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.ecg.ElectrodeShift;
import dev.leadline.ecg.Finding;
import dev.leadline.schemas.AvroSerde;
import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.Analysis;
import dev.leadline.schemas.avro.Assignment;
import dev.leadline.schemas.avro.Observation;
import dev.leadline.schemas.avro.Reassignment;
import dev.leadline.schemas.avro.SampleBlock;
import dev.leadline.service.Settings;
import dev.leadline.testing.Script;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BaselineTest {
  private final AvroSerde<Observation> serde = Topics.OBSERVATIONS.serde();
  private final Results results = new Results(false);
  private DeviceAnalysis analysis = new DeviceAnalysis(Blocks.DEVICE, Settings.DEFAULTS);

  @ParameterizedTest
  @CsvSource({"ada, ada, true", "ada, bob, false", ",, false"})
  void aBaselineOutlivesAStreamOnlyForTheSameAdmittedWearer(
      String first, String second, boolean shifted) {
    assign(first, null);
    play(stream("before", 50, 1));
    analysis = DeviceAnalysis.restore(Blocks.DEVICE, Settings.DEFAULTS, analysis.save());
    assign(second, null);
    play(stream("after", 120, 0.4));

    assertThat(shifts().findAny().isPresent()).isEqualTo(shifted);
  }

  @Test
  void aResetHoldsFromARecordedSampleAndIsNotRepeated() {
    assign("ada", null);
    play(stream("before", 50, 1));
    List<SampleBlock> after = stream("after", 130, 0.4);
    play(after.subList(0, 120));

    assign("ada", Blocks.START);
    play(after.subList(120, 125));
    assign("ada", Blocks.START);

    assertThat(bodies(Reassignment.class).filter(Reassignment::getBaselineReset))
        .extracting(Reassignment::getFromIndex)
        .containsExactly(120L * Script.RATE_HZ);
    assertThat(shifts()).last().matches(shift -> shift.endSeconds() == 120);
  }

  private static List<SampleBlock> stream(String id, int seconds, double gain) {
    List<SampleBlock> blocks = Blocks.of(id, new Script().sinus(70, seconds), Script.RATE_HZ);
    blocks.forEach(block -> block.getChannels().get(0).setMicrovoltsPerCount(gain));
    return blocks;
  }

  private void play(List<SampleBlock> blocks) {
    blocks.forEach(block -> analysis.accept(block, results));
  }

  private void assign(String patientId, Instant resetAt) {
    analysis.assign(
        Assignment.newBuilder()
            .setDeviceId(Blocks.DEVICE)
            .setPatientId(patientId)
            .setSince(Blocks.START)
            .setAt(Blocks.START)
            .setBaselineResetAt(resetAt)
            .build(),
        results);
  }

  private Stream<ElectrodeShift> shifts() {
    return bodies(Analysis.class)
        .flatMap(each -> Finding.decode(each.getFindings().array()).stream())
        .filter(ElectrodeShift.class::isInstance)
        .map(ElectrodeShift.class::cast);
  }

  private <T> Stream<T> bodies(Class<T> kind) {
    return results.items().stream()
        .filter(item -> item.topic().equals(Topics.OBSERVATIONS))
        .map(item -> serde.decode(item.value()).getBody())
        .filter(kind::isInstance)
        .map(kind::cast);
  }
}
