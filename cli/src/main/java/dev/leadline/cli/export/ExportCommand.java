package dev.leadline.cli.export;

import dev.leadline.cli.ConfigOptions;
import dev.leadline.cli.FileErrors;
import dev.leadline.cli.KafkaSettings;
import dev.leadline.cli.analyze.ProgressBar;
import dev.leadline.console.audit.AuditTrail;
import dev.leadline.recordings.source.Notes;
import dev.leadline.recordings.source.Text;
import dev.leadline.schemas.Cluster;
import dev.leadline.schemas.Topics;
import dev.leadline.service.Failure;
import dev.leadline.service.Host;
import dev.leadline.service.Settings;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code leadline export}. */
@Command(
    name = "export",
    sortOptions = false,
    description = "Writes a patient's or a device's ECG and results from Kafka to files.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class ExportCommand implements Runnable {
  /** A measurement is due every 5 s, so a part longer than this that has none was not analysed. */
  private static final double SURELY_MEASURED_SECONDS = 15;

  private static final class Subject {
    @Option(
        names = "--patient",
        paramLabel = "ID",
        description = "The patient, on whichever devices they wore.")
    @Nullable String patientId;

    @Option(names = "--device", paramLabel = "ID", description = "The device, whoever wore it.")
    @Nullable String deviceId;

    String id() {
      return Objects.requireNonNull(patientId == null ? deviceId : patientId);
    }

    @Override
    public String toString() {
      return (patientId == null ? "device " : "patient ") + id();
    }
  }

  @ArgGroup(multiplicity = "1")
  private Subject subject;

  @Option(
      names = "--from",
      paramLabel = "TIME",
      description =
          "As 2026-03-01T14:30 (local), with Z or +01:00, or as 15m, 2h or 1d ago (default: all that is kept).")
  private @Nullable String from;

  @Option(names = "--to", paramLabel = "TIME", description = "The end, likewise (default: now).")
  private @Nullable String to;

  @Option(
      names = "--format",
      required = true,
      split = ",",
      paramLabel = "FORMAT",
      description = "One or more of ${COMPLETION-CANDIDATES}.")
  private List<Format> formats;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write to.")
  private Path out;

  @Option(
      names = "--bootstrap-servers",
      paramLabel = "HOST:PORT",
      description = "The Kafka cluster (default: ${DEFAULT-VALUE}, as of serve and demo).")
  private String bootstrapServers = Host.LOOPBACK + ":9092";

  @Mixin private ConfigOptions config;
  @Spec private CommandSpec spec;

  private final Notes notes = new Notes();

  @Override
  public void run() {
    TimeRange range = TimeRange.parse(from, to, Instant.now(), ZoneId.systemDefault());
    Settings settings = config.settings();
    Cluster cluster = KafkaSettings.connect(bootstrapServers, settings);
    ProgressBar progress = new ProgressBar(spec.commandLine().getErr(), ProgressBar.onTerminal());
    List<String> lines;
    try (TopicReader topics = new TopicReader(cluster, progress);
        Scratch scratch = new Scratch(Files.createDirectories(out))) {
      List<Part> parts = gather(topics, range, scratch);
      List<String> devices = parts.stream().map(part -> part.stint.deviceId()).distinct().toList();
      String what = "%s as %s, %s".formatted(subject, EnumSet.copyOf(formats), covered(parts));
      AuditTrail.recordExport(cluster, settings, devices, what);
      lines = write(parts, scratch, progress);
    } catch (IOException e) {
      throw FileErrors.failure(out, e);
    } catch (KafkaException e) {
      throw Failure.of(
          "cannot read from Kafka at %s: %s; check the cluster, and export again"
              .formatted(bootstrapServers, e.getMessage()),
          e);
    }
    PrintWriter terminal = spec.commandLine().getOut();
    notes.all().forEach(note -> terminal.println("Note: " + note));
    lines.forEach(line -> terminal.println(Text.oneLine(line)));
    terminal.flush();
  }

  private List<Part> gather(TopicReader topics, TimeRange range, Scratch scratch)
      throws IOException {
    List<Stint> stints =
        subject.patientId == null
            ? Stint.ofDevice(topics, subject.id())
            : Stint.ofPatient(topics, subject.id());
    if (stints.isEmpty()) {
      throw Failure.usage(
          "Kafka has no admission of %s; give the id that the console shows, not the name, or use --device"
              .formatted(subject));
    }
    List<Part> parts = new ArrayList<>();
    for (List<Stint> onDevice :
        stints.stream().collect(Collectors.groupingBy(Stint::deviceId)).values()) {
      parts.addAll(new Gathering(topics, onDevice, range, scratch).parts());
    }
    if (parts.isEmpty()) {
      throw Failure.usage(
          "Kafka has no samples of %s from %s; check the id, the times and their zone, and how long %s is kept"
              .formatted(subject, range, Topics.SAMPLES));
    }
    topics
        .topicsWithDamage()
        .forEach(topic -> notes.add("Damaged records in %s were left out.", topic));
    parts.sort(Comparator.comparing(part -> part.start));
    return parts;
  }

  private static TimeRange covered(List<Part> parts) {
    return new TimeRange(
        parts.get(0).start, Collections.max(parts.stream().map(Part::end).toList()));
  }

  private List<String> write(List<Part> parts, Scratch scratch, ProgressBar progress)
      throws IOException {
    ExportFolder folder = new ExportFolder(out, scratch);
    List<String> lines = new ArrayList<>();
    for (Part part : parts) {
      progress.draw((double) lines.size() / parts.size(), "writing the files       ");
      Path stem = folder.draft(subject.id(), part, EnumSet.copyOf(formats), notes);
      if (part.measurements.size() == 0
          && part.lengthSeconds() - part.gapSeconds() > SURELY_MEASURED_SECONDS) {
        notes.add("%s has not been analysed; check that the processor is running.", stem);
      }
      lines.add(summary(stem, part));
    }
    folder.publish();
    return lines;
  }

  private static String summary(Path stem, Part part) {
    String patientId = part.stint.patientId();
    return String.format(
        Locale.ROOT,
        "Wrote %s.*: %s on %s, %.1f s%s, %d beats",
        stem,
        patientId == null ? "nobody admitted" : "patient " + patientId,
        part.stint.deviceId(),
        part.lengthSeconds(),
        part.gapSeconds() > 0
            ? String.format(Locale.ROOT, " with %.1f s of gaps", part.gapSeconds())
            : "",
        part.beats.size());
  }
}
