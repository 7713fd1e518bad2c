package dev.leadline.archive.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.leadline.archive.export.Export.ExportFormat;
import dev.leadline.archive.export.ScratchFolder.IoConsumer;
import dev.leadline.ecg.Beat;
import dev.leadline.recordings.edf.EdfWriter;
import dev.leadline.recordings.source.BeatMarks;
import dev.leadline.recordings.source.Extent;
import dev.leadline.recordings.source.Notes;
import dev.leadline.recordings.source.Recording;
import dev.leadline.recordings.source.Text;
import dev.leadline.recordings.table.CsvWriter;
import dev.leadline.recordings.wfdb.BeatAnnotations;
import dev.leadline.recordings.wfdb.WfdbWriter;
import dev.leadline.reports.Json;
import dev.leadline.schemas.avro.BeatRecord;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes one part's files as drafts, which take their names only when all are complete. */
final class PartFiles {
  private static final int FORMAT_VERSION = 1;

  private final ExportPart part;
  private final String name;
  private final ScratchFolder scratch;
  private final Recording recording;
  private final List<String> files = new ArrayList<>();
  private @Nullable List<Extent> extents;

  PartFiles(ExportPart part, String name, ScratchFolder scratch, Notes notes) {
    this.part = part;
    this.name = name;
    this.scratch = scratch;
    recording = part.recording(Path.of(name), notes);
  }

  /** Returns the names of the drafts. */
  List<String> write(Set<ExportFormat> formats) throws IOException {
    for (ExportFormat format : formats) {
      switch (format) {
        case WFDB -> wfdb();
        case EDF, BDF -> edf(format);
        case CSV -> csv();
        case PARQUET -> parquet();
        case FHIR -> draft(".fhir.json", out -> FhirBundle.write(part, out));
      }
    }
    Map<String, Object> about = about();
    about.put("channels", part.channels.stream().map(channel -> channel.name()).toList());
    about.put("files", List.copyOf(files));
    draft(".about.json", out -> out.write(Json.EXACT.text(about).getBytes(UTF_8)));
    return files;
  }

  private Map<String, Object> about() {
    Map<String, Object> about = new LinkedHashMap<>();
    about.put("format_version", FORMAT_VERSION);
    about.put("patient_id", part.period.patientId());
    about.put("device_id", part.period.deviceId());
    about.put("stream_id", part.streamId);
    about.put("profile", part.profile);
    about.put("start_utc", TimeRange.text(part.start));
    about.put("end_utc", TimeRange.text(part.end()));
    about.put("rate_hz", part.rateHz);
    about.put("first_index", part.firstIndex);
    about.put("duration_s", part.lengthSeconds());
    about.put("gaps_s", part.gapSeconds());
    about.put("beats", part.beats.size());
    return about;
  }

  private void wfdb() throws IOException {
    WfdbWriter writer = new WfdbWriter(recording, extents());
    ByteArrayOutputStream header = new ByteArrayOutputStream();
    draft(".dat", signals -> writer.write(name, header, signals));
    for (Map.Entry<String, Object> fact : about().entrySet()) {
      if (fact.getValue() != null) {
        String comment = Text.oneLine("# " + fact.getKey() + ": " + fact.getValue());
        header.writeBytes((comment + "\n").getBytes(UTF_8));
      }
    }
    draft(".hea", header::writeTo);
    draft(".qrs", out -> BeatAnnotations.write(this::marks, out));
  }

  private void edf(ExportFormat format) throws IOException {
    String patient = Objects.requireNonNullElse(part.period.patientId(), "");
    EdfWriter.Extras extras = new EdfWriter.Extras(patient, part.period.deviceId(), this::marks);
    draft(
        "." + format,
        new EdfWriter(recording, extents(), format == ExportFormat.BDF, extras)::write);
  }

  private void csv() throws IOException {
    draft(".csv", out -> CsvWriter.write(recording, extents(), out));
    for (ExportTable<?> table : ExportTable.results(part)) {
      draft("." + table.name() + ".csv", table::writeCsv);
    }
  }

  private void parquet() throws IOException {
    List<ExportTable<?>> tables = new ArrayList<>(ExportTable.results(part));
    tables.add(0, ExportTable.samples(part));
    for (ExportTable<?> table : tables) {
      draft("." + table.name() + ".parquet", out -> ParquetTable.write(table, out));
    }
  }

  private BeatMarks marks() throws IOException {
    ScratchFolder.Pass<BeatRecord> beats = part.beats.read();
    return new BeatMarks() {
      @Override
      public @Nullable Mark next() throws IOException {
        BeatRecord beat = beats.next();
        return beat == null
            ? null
            : new Mark(
                beat.getIndex() - part.firstIndex, Beat.Label.valueOf(beat.getLabel().name()));
      }

      @Override
      public void close() throws IOException {
        beats.close();
      }
    };
  }

  private List<Extent> extents() throws IOException {
    if (extents == null) {
      extents = Extent.of(recording);
    }
    return extents;
  }

  private void draft(String ending, IoConsumer<OutputStream> content) throws IOException {
    files.add(name + ending);
    try (OutputStream out =
        new BufferedOutputStream(Files.newOutputStream(scratch.file(name + ending)))) {
      content.accept(out);
    }
  }
}
