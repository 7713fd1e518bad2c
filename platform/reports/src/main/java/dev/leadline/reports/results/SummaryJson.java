package dev.leadline.reports.results;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.leadline.recordings.CsvCells;
import dev.leadline.reports.holter.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;

/** Writes summary.json. */
final class SummaryJson {
  private static final int FORMAT_VERSION = 1;
  private static final JsonFactory FACTORY = new JsonFactory();

  private final JsonGenerator json;

  private SummaryJson(JsonGenerator json) {
    this.json = json;
  }

  static void write(Path file, Summary summary) throws IOException {
    try (JsonGenerator json = FACTORY.createGenerator(Files.newBufferedWriter(file))) {
      json.useDefaultPrettyPrinter().writeStartObject();
      json.writeNumberField("format_version", FORMAT_VERSION);
      new SummaryJson(json).fields(summary);
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  private void fields(Summary summary) throws IOException {
    source(summary.source());
    number("duration_s", summary.seconds());
    number("usable_percent", summary.usablePercent());
    number("heart_rate_bpm", summary.heartRateBpm());
    number("af_burden_percent", summary.afBurdenPercent());
    json.writeObjectFieldStart("hrv");
    json.writeNumberField("nn_intervals", summary.hrv().intervals());
    number("mean_nn_ms", summary.hrv().meanMs());
    number("sdnn_ms", summary.hrv().sdnnMs());
    number("rmssd_ms", summary.hrv().rmssdMs());
    number("pnn50_percent", summary.hrv().pnn50Percent());
    number("lf_ms2", summary.hrv().lfMs2());
    number("hf_ms2", summary.hrv().hfMs2());
    json.writeEndObject();
    json.writeObjectFieldStart("beats");
    json.writeNumberField("total", summary.beatCount());
    for (var count : summary.beats().entrySet()) {
      json.writeNumberField(count.getKey().name(), count.getValue());
    }
    json.writeEndObject();
    json.writeObjectFieldStart("alerts");
    for (var type : summary.episodesByType().entrySet()) {
      json.writeNumberField(type.getKey().name(), type.getValue().size());
    }
    json.writeEndObject();
    texts("notes", summary.source().notes());
  }

  private void source(Summary.Source source) throws IOException {
    LocalDateTime start = source.start();
    json.writeStringField("recording", source.name());
    json.writeStringField(
        "start", start == null ? null : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(start));
    json.writeNumberField("rate_hz", source.rateHz());
    texts("leads", source.leads());
    json.writeBooleanField("calibrated", source.calibrated());
  }

  private void number(String key, double value) throws IOException {
    json.writeFieldName(key);
    if (Double.isFinite(value)) {
      json.writeNumber(CsvCells.number(new StringBuilder(), value, 2).toString());
    } else {
      json.writeNull();
    }
  }

  private void texts(String key, List<String> texts) throws IOException {
    json.writeFieldName(key);
    json.writeArray(texts.toArray(String[]::new), 0, texts.size());
  }
}
