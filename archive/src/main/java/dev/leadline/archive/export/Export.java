package dev.leadline.archive.export;

import dev.leadline.recordings.source.Notes;
import dev.leadline.recordings.source.Text;
import dev.leadline.schemas.Cluster;
import dev.leadline.schemas.Topics;
import dev.leadline.service.Failure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/** One export: what Kafka holds of a patient or a device in a time range, as files in a folder. */
public final class Export {
  /** A measurement is due every 5 s, so a part longer than this that has none was not analysed. */
  private static final double SURELY_MEASURED_SECONDS = 15;

  /** A patient, on whichever devices they wore, or a device, whoever wore it. */
  public record Subject(boolean isPatient, String id) {
    @Override
    public String toString() {
      return (isPatient ? "patient " : "device ") + id;
    }
  }

  private final Subject subject;
  private final TimeRange range;
  private final Set<ExportFormat> formats;
  private final BiConsumer<Double, String> progress;
  private final Notes notes = new Notes();

  /** {@code progress} gets a share from 0 to 1, and what is being done. */
  public Export(
      Subject subject,
      TimeRange range,
      List<ExportFormat> formats,
      BiConsumer<Double, String> progress) {
    this.subject = subject;
    this.range = range;
    this.formats = EnumSet.copyOf(formats);
    this.progress = progress;
  }

  /**
   * Writes the files, and returns the lines to tell the user.
   *
   * @param audit gets the devices and a description before any file is written, and may refuse by
   *     throwing
   */
  public List<String> run(Cluster cluster, Path out, BiConsumer<List<String>, String> audit)
      throws IOException {
    try (TopicReader topics = new TopicReader(cluster, progress);
        ScratchFolder scratch = new ScratchFolder(Files.createDirectories(out))) {
      List<ExportPart> parts = gather(topics, scratch);
      audit.accept(
          parts.stream().map(part -> part.period.deviceId()).distinct().toList(),
          "%s as %s, %s".formatted(subject, formats, covered(parts)));
      List<String> written = write(parts, new ExportFolder(out, scratch));
      List<String> lines = new ArrayList<>();
      notes.all().forEach(note -> lines.add("Note: " + note));
      written.forEach(line -> lines.add(Text.oneLine(line)));
      return lines;
    }
  }

  private List<ExportPart> gather(TopicReader topics, ScratchFolder scratch) throws IOException {
    List<WearPeriod> periods =
        subject.isPatient()
            ? WearPeriod.ofPatient(topics, subject.id())
            : WearPeriod.ofDevice(topics, subject.id());
    if (periods.isEmpty()) {
      throw Failure.usage(
          "Kafka has no admission of %s; give the id that the console shows, not the name, or use --device"
              .formatted(subject));
    }
    List<ExportPart> parts = new ArrayList<>();
    for (List<WearPeriod> onDevice :
        periods.stream().collect(Collectors.groupingBy(WearPeriod::deviceId)).values()) {
      parts.addAll(new PartGatherer(topics, onDevice, range, scratch).parts());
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

  private static TimeRange covered(List<ExportPart> parts) {
    return new TimeRange(
        parts.get(0).start, Collections.max(parts.stream().map(ExportPart::end).toList()));
  }

  private List<String> write(List<ExportPart> parts, ExportFolder folder) throws IOException {

    List<String> lines = new ArrayList<>();
    for (ExportPart part : parts) {
      progress.accept((double) lines.size() / parts.size(), "writing the files       ");
      Path stem = folder.draft(subject.id(), part, formats, notes);
      if (part.measurements.size() == 0
          && part.lengthSeconds() - part.gapSeconds() > SURELY_MEASURED_SECONDS) {
        notes.add("%s has not been analysed; check that the processor is running.", stem);
      }
      lines.add(summary(stem, part));
    }
    folder.publish();
    return lines;
  }

  private static String summary(Path stem, ExportPart part) {
    String patientId = part.period.patientId();
    return String.format(
        Locale.ROOT,
        "Wrote %s.*: %s on %s, %.1f s%s, %d beats",
        stem,
        patientId == null ? "nobody admitted" : "patient " + patientId,
        part.period.deviceId(),
        part.lengthSeconds(),
        part.gapSeconds() > 0
            ? String.format(Locale.ROOT, " with %.1f s of gaps", part.gapSeconds())
            : "",
        part.beats.size());
  }

  /** What a part can be written as. */
  public enum ExportFormat {
    WFDB,
    EDF,
    BDF,
    CSV,
    PARQUET,
    FHIR;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
