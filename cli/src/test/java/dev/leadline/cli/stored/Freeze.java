package dev.leadline.cli.stored;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.cli.Cli;
import dev.leadline.ecg.Engine;
import dev.leadline.ecg.EngineSettings;
import dev.leadline.ecg.Montage;
import dev.leadline.gateway.Gateway;
import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.Recordings;
import dev.leadline.schemas.Cluster;
import dev.leadline.schemas.Topic;
import dev.leadline.service.Host;
import dev.leadline.service.Settings;
import dev.leadline.simulator.Fleet;
import dev.leadline.simulator.Fleet.Replay;
import dev.leadline.testing.Script;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.util.RandomData;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Writes the frozen formats, for {@code .ci/freeze-formats}. Its name keeps it out of the suite.
 */
class Freeze {
  private static final boolean REPLACE = Boolean.getBoolean("freeze.replace");

  @TempDir Path scratch;

  @Test
  void write() throws Exception {
    Path fresh = Files.createDirectories(scratch.resolve("set"));
    Path data = scratch.resolve("data");
    Cluster stopped = beginStay(data, Files.createDirectories(fresh.resolve(Frozen.RECORDS)));
    spool(data, stopped);
    zip(data, fresh.resolve(Frozen.DATA_DIRECTORY));
    Files.write(fresh.resolve(Frozen.ENGINE), engine());
    credentials(fresh.resolve(Frozen.CREDENTIALS));

    int newest = Frozen.sets().size();
    Path target = Frozen.set(REPLACE ? Math.max(1, newest) : newest + 1);
    Utils.delete(target.toFile());
    for (Path file : files(fresh)) {
      Path copy = target.resolve(fresh.relativize(file));
      Files.createDirectories(copy.getParent());
      Files.write(copy, Files.readAllBytes(file));
    }
    for (Topic<?> topic : Frozen.topics()) {
      Path file = Frozen.schema(topic.schemaId());
      if (REPLACE || !Files.exists(file)) {
        Files.createDirectories(file.getParent());
        Files.writeString(file, topic.schema().toString(true) + "\n");
      }
    }
  }

  /**
   * Leaves checkpoints, samples to replay after them, and an alert that nobody has acknowledged.
   */
  private static Cluster beginStay(Path data, Path records) throws Exception {
    try (Stay stay = new Stay(data)) {
      stay.pipeline().ready().join();
      Cluster cluster = stay.pipeline().cluster();
      // Or else the broker would find them all out of date on the day that they are opened.
      cluster.retain(
          Frozen.topics().stream()
              .filter(topic -> topic.retention() != null)
              .collect(
                  Collectors.toMap(topic -> topic, topic -> ChronoUnit.FOREVER.getDuration())));
      stay.call(
          "POST",
          "patients",
          "{'deviceId':'%s','patientId':'%s','name':'Ada'}".formatted(Stay.DEVICE, Stay.PATIENT));
      stay.send(0, Stay.CHECKPOINT_SECONDS);
      stay.awaitAsystole("CLEARED");
      stay.call("PUT", "patients/" + Stay.DEVICE + "/limits", "{'tachycardia_bpm':130}");
      stay.send(Stay.CHECKPOINT_SECONDS, Stay.STOP_SECONDS);
      stay.awaitBeats(Stay.DEVICE, Stay.STOP_SECONDS - 3);
      for (Topic<?> topic : Frozen.topics()) {
        byte[] fullest =
            stay.values(topic).stream()
                .max(Comparator.comparingInt(value -> value.length))
                .orElse(madeUp(topic));
        Files.write(records.resolve(topic.name() + ".bin"), fullest);
      }
      return cluster;
    }
  }

  private void spool(Path data, Cluster stopped) throws IOException {
    Path file = scratch.resolve("spooled.csv");
    Recordings.write(
        file, Script.RATE_HZ, List.of("ECG"), new double[][] {Stay.SPOOLED_SIGNAL.microvolts()});
    Replay replay = new Replay(Stay.SPOOLED_DEVICE, Recordings.openEcg(file, ReadOptions.DEFAULTS));
    try (Host host = new Host(Settings.DEFAULTS, data, InstantSource.system());
        Gateway gateway = Gateway.start(host, stopped, 0);
        Fleet fleet =
            Fleet.replay(
                List.of(replay),
                new InetSocketAddress(InetAddress.getLoopbackAddress(), gateway.devicePort()),
                50)) {
      fleet.done().join();
    }
  }

  private static byte[] engine() {
    Engine engine =
        new Engine(EngineSettings.of(Script.RATE_HZ, Montage.of("generic", List.of("ECG"))));
    double[][] signal = {Stay.SIGNAL.microvolts()};
    engine.accept(0, signal, Stay.STOP_SECONDS * Script.RATE_HZ, finding -> {});
    return engine.save();
  }

  private void credentials(Path directory) throws IOException {
    Path password = Files.writeString(scratch.resolve("password"), Stay.PASSWORD);
    String where = "--set=security.dir=" + directory;
    assertThat(
            List.of(
                Cli.run(
                    "user", "add", "ada", "--role=operator", "--password-file", password, where),
                Cli.run("token", "add", "pager", "--role=viewer", where),
                Cli.run("device", "add", Stay.DEVICE, where)))
        .allMatch(result -> result.status() == 0);
  }

  /** Returns a record for a topic that the stay does not write. */
  private static byte[] madeUp(Topic<?> topic) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.writeBytes(ByteBuffer.allocate(1 + Integer.BYTES).putInt(1, topic.schemaId()).array());
    new GenericDatumWriter<>(topic.schema())
        .write(
            new RandomData(topic.schema(), 1, 1L).iterator().next(),
            EncoderFactory.get().directBinaryEncoder(bytes, null));
    return bytes.toByteArray();
  }

  private static void zip(Path directory, Path file) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Path one : files(directory)) {
        zip.putNextEntry(new ZipEntry(directory.relativize(one).toString()));
        Files.copy(one, zip);
      }
    }
  }

  private static List<Path> files(Path directory) throws IOException {
    try (Stream<Path> all = Files.walk(directory)) {
      return all.filter(Files::isRegularFile)
          .filter(file -> !file.toString().endsWith("lock"))
          .sorted()
          .toList();
    }
  }
}
