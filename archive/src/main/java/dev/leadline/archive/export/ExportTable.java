package dev.leadline.archive.export;

import static dev.leadline.archive.export.TableColumn.exact;
import static dev.leadline.archive.export.TableColumn.figure;
import static dev.leadline.archive.export.TableColumn.text;
import static dev.leadline.archive.export.TableColumn.time;
import static dev.leadline.archive.export.TableColumn.whole;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.leadline.archive.export.ScratchFolder.IoConsumer;
import dev.leadline.recordings.CsvCells;
import dev.leadline.schemas.avro.Acknowledgement;
import dev.leadline.schemas.avro.AlertRecord;
import dev.leadline.schemas.avro.BeatRecord;
import dev.leadline.schemas.avro.LeadRecord;
import dev.leadline.schemas.avro.MeasurementRecord;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A part's samples or results as rows and columns, the same in CSV and in Parquet. */
record ExportTable<R>(String name, List<TableColumn<R>> columns, Rows<R> rows) {
  private static final int EXACT_DECIMALS = 6;
  private static final int FIGURE_DECIMALS = 3;

  /** Gives each row in turn. */
  @FunctionalInterface
  interface Rows<R> {
    void forEach(IoConsumer<R> sink) throws IOException;
  }

  private record Sample(DecodedBlock block, long index) {}

  private record Reading(MeasurementRecord all, LeadRecord lead) {}

  /** Returns the beats, the measurements and the alerts. */
  static List<ExportTable<?>> results(ExportPart part) {
    return List.of(beats(part), measurements(part), alerts(part));
  }

  /** Returns a row for each sample that arrived, so none in a gap. */
  static ExportTable<?> samples(ExportPart part) {
    List<TableColumn<Sample>> columns = new ArrayList<>();
    columns.add(exact("time_s", sample -> part.seconds(sample.index)));
    columns.add(time("time_utc", sample -> sample.block.timeOf(sample.index)));
    columns.add(whole("sample_index", Sample::index));
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (int c = 0; c < part.channels.size(); c++) {
      int channel = c;
      String name = part.channels.get(c).name();
      while (!taken.add(name)) {
        name += "_" + (c + 1);
      }
      columns.add(exact(name + "_uv", s -> known(s.block.microvolts(channel, s.index))));
    }
    Rows<Sample> rows =
        sink ->
            part.blocks.forEach(
                record -> {
                  DecodedBlock block = new DecodedBlock(record);
                  for (long index = block.firstIndex(); index < block.endIndex(); index++) {
                    sink.accept(new Sample(block, index));
                  }
                });
    return of("samples", part, columns, rows);
  }

  private static ExportTable<BeatRecord> beats(ExportPart part) {
    List<TableColumn<BeatRecord>> columns =
        List.of(
            exact("time_s", beat -> part.fromStart(beat.getSeconds())),
            time("time_utc", BeatRecord::getAt),
            whole("sample_index", BeatRecord::getIndex),
            text("label", BeatRecord::getLabel),
            figure("confidence", BeatRecord::getConfidence),
            figure("rr_ms", BeatRecord::getRrMs),
            figure("heart_rate_bpm", BeatRecord::getHeartRateBpm));
    return of("beats", part, columns, part.beats::forEach);
  }

  private static ExportTable<Reading> measurements(ExportPart part) {
    List<TableColumn<Reading>> columns =
        List.of(
            exact("time_s", r -> part.fromStart(r.all.getSeconds())),
            time("time_utc", r -> r.all.getAt()),
            figure("heart_rate_bpm", r -> r.all.getHeartRateBpm()),
            text("rhythm", r -> r.all.getRhythm()),
            figure("af_burden_percent", r -> r.all.getAfBurdenPercent()),
            figure("sdnn_ms", r -> r.all.getHrv().getSdnnMs()),
            figure("rmssd_ms", r -> r.all.getHrv().getRmssdMs()),
            figure("pnn50_percent", r -> r.all.getHrv().getPnn50Percent()),
            figure("lf_ms2", r -> r.all.getHrv().getLfMs2()),
            figure("hf_ms2", r -> r.all.getHrv().getHfMs2()),
            text("lead", r -> r.lead.getLead()),
            text("grade", r -> r.lead.getGrade()),
            text("cause", r -> r.lead.getCause()),
            figure("frame_snr", r -> r.lead.getFrameSnr()),
            figure("qrs_uv", r -> r.lead.getQrsMicrovolts()),
            figure("pr_ms", r -> r.lead.getPrMs()),
            figure("qrs_ms", r -> r.lead.getQrsMs()),
            figure("qt_ms", r -> r.lead.getQtMs()),
            figure("qtc_ms", r -> r.lead.getQtcMs()),
            figure("st_uv", r -> r.lead.getStMicrovolts()));
    Rows<Reading> rows =
        sink ->
            part.measurements.forEach(
                measurement -> {
                  for (LeadRecord lead : measurement.getLeads()) {
                    sink.accept(new Reading(measurement, lead));
                  }
                });
    return of("measurements", part, columns, rows);
  }

  private static ExportTable<AlertRecord> alerts(ExportPart part) {
    List<TableColumn<AlertRecord>> columns =
        List.of(
            text("type", AlertRecord::getType),
            text("priority", AlertRecord::getPriority),
            exact("onset_s", alert -> onsetSeconds(part, alert)),
            time("onset_utc", AlertRecord::getOnsetAt),
            time("raised_utc", AlertRecord::getRaisedAt),
            time("cleared_utc", AlertRecord::getClearedAt),
            text("message", AlertRecord::getMessage),
            time("acknowledged_utc", acknowledged(Acknowledgement::getAt)),
            text("acknowledged_by", acknowledged(Acknowledgement::getBy)),
            text("note", acknowledged(Acknowledgement::getNote)));
    Rows<AlertRecord> rows =
        sink -> {
          for (AlertRecord alert : part.alerts) {
            sink.accept(alert);
          }
        };
    return of("alerts", part, columns, rows);
  }

  private static double onsetSeconds(ExportPart part, AlertRecord alert) {
    return alert.getOnsetSeconds() != null && alert.getStreamId().equals(part.streamId)
        ? part.fromStart(alert.getOnsetSeconds())
        : TimeRange.secondsBetween(part.start, alert.getOnsetAt());
  }

  private static TableColumn.Cell<AlertRecord> acknowledged(
      TableColumn.Cell<Acknowledgement> cell) {
    return alert -> alert.getAcknowledgement() == null ? null : cell.of(alert.getAcknowledgement());
  }

  private static @Nullable Double known(double value) {
    return Double.isFinite(value) ? value : null;
  }

  /** Every row says whose it is, so that the tables of many parts can be read as one. */
  private static <R> ExportTable<R> of(
      String name, ExportPart part, List<TableColumn<R>> own, Rows<R> rows) {
    List<TableColumn<R>> columns = new ArrayList<>(own);
    columns.add(text("patient_id", row -> part.period.patientId()));
    columns.add(text("device_id", row -> part.period.deviceId()));
    columns.add(text("stream_id", row -> part.streamId));
    return new ExportTable<>(name, columns, rows);
  }

  /** Writes the table as CSV in UTF-8. */
  void writeCsv(OutputStream bytes) throws IOException {
    Writer out = new OutputStreamWriter(bytes, UTF_8);
    out.write(columns.stream().map(TableColumn::name).collect(Collectors.joining(",", "", "\n")));
    rows.forEach(row -> out.append(line(row)));
    out.flush();
  }

  private StringBuilder line(R row) {
    StringBuilder line = new StringBuilder();
    for (TableColumn<R> column : columns) {
      Object cell = column.cell().of(row);
      if (cell != null) {
        switch (column.kind()) {
          case TEXT -> line.append(CsvCells.text(cell.toString()));
          case TIME -> line.append(TimeRange.text((Instant) cell));
          case LONG -> line.append(cell);
          case FLOAT -> CsvCells.number(line, (Float) cell, FIGURE_DECIMALS);
          case DOUBLE -> CsvCells.number(line, (Double) cell, EXACT_DECIMALS);
        }
      }
      line.append(',');
    }
    line.setCharAt(line.length() - 1, '\n');
    return line;
  }
}
