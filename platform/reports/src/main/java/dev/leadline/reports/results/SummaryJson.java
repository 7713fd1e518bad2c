package dev.leadline.reports.results;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.leadline.recordings.CsvCells;
import dev.leadline.reports.Json;
import dev.leadline.reports.holter.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Map;

/** Writes summary.json. */
final class SummaryJson {
  private static final int FORMAT_VERSION = 1;
  private static final Json JSON =
      Json.EXACT.withNumbers(value -> CsvCells.number(new StringBuilder(), value, 2).toString());

  private SummaryJson() {}

  static void write(Path file, Summary summary) throws IOException {
    Summary.Source source = summary.source();
    LocalDateTime start = source.start();
    ObjectNode json = Json.versioned(FORMAT_VERSION, Map.of());
    json.put("recording", source.name());
    json.put("start", start == null ? null : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(start));
    json.putRawValue("rate_hz", new RawValue(Double.toString(source.rateHz())));
    source.leads().forEach(json.putArray("leads")::add);
    json.put("calibrated", source.calibrated());
    json.put("duration_s", summary.seconds());
    json.put("usable_percent", summary.usablePercent());
    json.put("heart_rate_bpm", summary.heartRateBpm());
    json.put("af_burden_percent", summary.afBurdenPercent());
    json.putObject("hrv")
        .put("nn_intervals", summary.hrv().intervals())
        .put("mean_nn_ms", summary.hrv().meanMs())
        .put("sdnn_ms", summary.hrv().sdnnMs())
        .put("rmssd_ms", summary.hrv().rmssdMs())
        .put("pnn50_percent", summary.hrv().pnn50Percent())
        .put("lf_ms2", summary.hrv().lfMs2())
        .put("hf_ms2", summary.hrv().hfMs2());
    ObjectNode beats = json.putObject("beats").put("total", summary.beatCount());
    summary.beats().forEach((label, count) -> beats.put(label.name(), count));
    ObjectNode alerts = json.putObject("alerts");
    summary.episodesByType().forEach((type, all) -> alerts.put(type.name(), all.size()));
    source.notes().forEach(json.putArray("notes")::add);
    Files.writeString(file, JSON.text(json) + "\n");
  }
}
