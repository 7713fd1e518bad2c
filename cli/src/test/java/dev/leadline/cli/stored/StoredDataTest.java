package dev.leadline.cli.stored;

import static dev.leadline.cli.LeadlineProcess.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.Engine;
import dev.leadline.ecg.EngineListener;
import dev.leadline.ecg.Finding;
import dev.leadline.ecg.alerts.AlertType;
import dev.leadline.ecg.alerts.Episode;
import dev.leadline.ecg.alerts.Rules;
import dev.leadline.ecg.limits.Limits;
import dev.leadline.schemas.Topic;
import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.AlertRecord;
import dev.leadline.schemas.avro.BeatRecord;
import dev.leadline.service.security.Accounts;
import dev.leadline.service.security.CredentialFile;
import dev.leadline.service.security.Role;
import dev.leadline.testing.Script;
import java.io.File;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.specific.SpecificRecordBase;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** This release opens what each release has stored, and carries on from it. */
@ExtendWith(Frozen.class)
class StoredDataTest {
  private static final String EVERY_SET = "dev.leadline.cli.stored.Frozen#sets";
  private static final int HEADER_BYTES = 5;

  @ParameterizedTest
  @MethodSource(EVERY_SET)
  void eachTopicsRecordKeepsItsValues(Path set) throws IOException {
    File[] files = set.resolve(Frozen.RECORDS).toFile().listFiles();
    assertThat(files).isNotEmpty();
    for (File file : files) {
      Topic<?> topic =
          Frozen.topics().stream()
              .filter(one -> file.getName().equals(one + ".bin"))
              .findAny()
              .orElseThrow(() -> new AssertionError("no topic reads " + file));
      byte[] stored = Files.readAllBytes(file.toPath());
      Schema written =
          new Schema.Parser().parse(Frozen.schema(ByteBuffer.wrap(stored).getInt(1)).toFile());

      assertThat(generic(rewritten(topic, stored), topic.schema(), topic.schema()))
          .as(topic.name())
          .isEqualTo(generic(stored, written, topic.schema()));
    }
  }

  @ParameterizedTest
  @MethodSource(EVERY_SET)
  void aSavedEngineMissesNoBeat(Path set) throws IOException {
    Engine engine = Engine.restore(Files.readAllBytes(set.resolve(Frozen.ENGINE)));
    List<Double> found = new ArrayList<>();
    EngineListener listener =
        finding -> {
          if (finding instanceof Beat beat && beat.seconds() > Stay.STOP_SECONDS) {
            found.add(beat.seconds());
          }
        };
    assertThat(engine.nextIndex()).isEqualTo(Stay.STOP_SECONDS * (long) Script.RATE_HZ);

    double[][] whole = {Stay.SIGNAL.microvolts()};
    engine.accept(0, whole, whole[0].length, listener);
    engine.finish(listener);

    assertSameBeats(
        found, Stay.SIGNAL.beats().stream().filter(at -> at > Stay.STOP_SECONDS).toList());
  }

  @ParameterizedTest
  @MethodSource(EVERY_SET)
  void aSavedEngineRepeatsNoBeatAndRaisesNoAlert(Path set) throws IOException {
    List<Finding> findings = carryOn(set, Stay.SIGNAL.microvolts());

    // The last beat before the stop was 0.46 s old, and so already reported.
    assertThat(findings)
        .filteredOn(Beat.class::isInstance)
        .isNotEmpty()
        .allMatch(beat -> ((Beat) beat).seconds() > Stay.STOP_SECONDS);
    assertThat(alerts(findings)).isEmpty();
  }

  @ParameterizedTest
  @MethodSource(EVERY_SET)
  void aSavedEngineStillKnowsThatThereIsAHeart(Path set) throws IOException {
    double[] still = new Script().asystole(Stay.END_SECONDS).microvolts();

    assertThat(alerts(carryOn(set, still))).containsExactly(AlertType.ASYSTOLE);
  }

  /** An engine that learnt its baseline afresh would take the smaller beats for the usual ones. */
  @ParameterizedTest
  @MethodSource(EVERY_SET)
  void aSavedEngineKeepsItsWearersBaseline(Path set) throws IOException {
    double[] smaller =
        Arrays.stream(new Script().sinus(70, 180).microvolts()).map(uv -> 0.4 * uv).toArray();

    assertThat(alerts(carryOn(set, smaller))).containsExactly(AlertType.ELECTRODE_SHIFT);
  }

  @ParameterizedTest
  @MethodSource(EVERY_SET)
  void usersAndTokensAreStillKnown(Path set) {
    Accounts accounts = CredentialFile.accounts(set.resolve(Frozen.CREDENTIALS)).read();

    assertThat(accounts.verify("ada", Stay.PASSWORD)).isTrue();
    assertThat(accounts.tokens().get("pager").role()).isEqualTo(Role.VIEWER);
    assertThat(CredentialFile.devices(set.resolve(Frozen.CREDENTIALS)).read().devices())
        .containsOnlyKeys(Stay.DEVICE);
  }

  /** Only the processor's checkpoint has the patient's id, and only alerting's has the alert. */
  @ParameterizedTest
  @MethodSource(EVERY_SET)
  void aPipelineCarriesOnFromItsCheckpointsAndSpool(Path set, @TempDir Path data) throws Exception {
    unzip(set.resolve(Frozen.DATA_DIRECTORY), data);
    try (Stay stay = new Stay(data)) {
      stay.send(Stay.STOP_SECONDS, Stay.END_SECONDS);

      assertThat(assertAllFound(stay, Stay.DEVICE, Stay.SIGNAL))
          .allMatch(beat -> Stay.PATIENT.equals(beat.getPatientId()));
      assertAllFound(stay, Stay.SPOOLED_DEVICE, Stay.SPOOLED_SIGNAL);

      String id = stay.awaitAsystole("CLEARED").get(0).getId();
      await().atMost(PATIENCE).until(() -> stay.call("GET", "alerts?state=open", "").contains(id));
      stay.call(
          "POST",
          "alerts/" + URLEncoder.encode(id, StandardCharsets.UTF_8) + "/acknowledgement",
          "{}");
      List<AlertRecord> life = stay.awaitAsystole("ACKNOWLEDGED");
      assertThat(life)
          .map(AlertRecord::getRevision)
          .isEqualTo(IntStream.rangeClosed(1, life.size()).boxed().toList());
      // Alerting has now read all of the stay. Alerts by the wall clock may tell of the stop.
      assertThat(stay.values(Topics.ALERTS))
          .map(Topics.ALERTS.serde()::decode)
          .filteredOn(alert -> alert.getOnsetSeconds() != null)
          .map(AlertRecord::getId)
          .containsOnly(id);
      await()
          .atMost(PATIENCE)
          .untilAsserted(
              () -> assertThat(stay.call("GET", "patients/" + Stay.DEVICE, "")).contains("Ada"));
    }
  }

  /** Gives a set's engine what a stream holds from its position on. */
  private static List<Finding> carryOn(Path set, double[] stream) throws IOException {
    Engine engine = Engine.restore(Files.readAllBytes(set.resolve(Frozen.ENGINE)));
    List<Finding> findings = new ArrayList<>();
    engine.accept(0, new double[][] {stream}, stream.length, findings::add);
    engine.finish(findings::add);
    return findings;
  }

  private static List<AlertType> alerts(List<Finding> findings) {
    Rules rules = new Rules(Script.RATE_HZ, Limits.STANDARD);
    List<Episode> reports = new ArrayList<>();
    findings.forEach(finding -> rules.accept(finding, reports::add));
    rules.finish(reports::add);
    return reports.stream().map(Episode::type).distinct().toList();
  }

  private static List<BeatRecord> assertAllFound(Stay stay, String device, Script signal) {
    List<Double> real = signal.beats();
    List<BeatRecord> beats = stay.awaitBeats(device, real.get(real.size() - 1) - 0.1);
    assertSameBeats(beats.stream().map(BeatRecord::getSeconds).toList(), real);
    return beats;
  }

  private static void assertSameBeats(List<Double> found, List<Double> real) {
    assertThat(found)
        .zipSatisfy(real, (one, other) -> assertThat(one).isCloseTo(other, within(0.02)));
  }

  private static <V extends SpecificRecordBase> byte[] rewritten(Topic<V> topic, byte[] stored) {
    return topic.serde().encode(topic.serde().decode(stored));
  }

  private static Object generic(byte[] value, Schema writer, Schema reader) throws IOException {
    return new GenericDatumReader<>(writer, reader)
        .read(
            null,
            DecoderFactory.get()
                .binaryDecoder(value, HEADER_BYTES, value.length - HEADER_BYTES, null));
  }

  private static void unzip(Path file, Path directory) throws IOException {
    try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(file))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        Path target = directory.resolve(entry.getName());
        Files.createDirectories(target.getParent());
        Files.copy(zip, target);
      }
    }
  }
}
