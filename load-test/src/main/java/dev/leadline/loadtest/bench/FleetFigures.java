package dev.leadline.loadtest.bench;

import dev.leadline.loadtest.bench.FleetBench.LoadTrial;
import dev.leadline.schemas.Topics;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A fleet benchmark's report under the names that it prints. What is unknown is null. */
public final class FleetFigures {
  private static final double MEGABYTE = 1e6;
  private static final double SECONDS_PER_HOUR = 3600;

  private final Map<String, @Nullable Object> figures = new LinkedHashMap<>();

  public FleetFigures(FleetBench.Load load, boolean passThrough, FleetBench.Report report) {
    LoadTrial trial = report.trial();
    figures.put("profile", load.profile().label());
    figures.put("pass_through", passThrough);
    figures.put("frame_ms", rounded(1000 * load.frameSeconds(), 1));
    figures.put("patients", trial.patients());
    figures.put("seconds", trial.length().toSeconds());
    figures.put("warm_up_seconds", load.warmUp().toSeconds());
    figures.put("held", report.held());
    figures.put("samples_sent", trial.samplesSent());
    figures.put("samples_lost", report.samplesLost());
    figures.put("samples_duplicated", report.samplesDuplicated());
    figures.put("beats_duplicated", report.beatsDuplicated());
    figures.put("results_timed", trial.results());
    figures.put("transit_p50_ms", rounded(trial.transitP50Ms(), 1));
    figures.put("transit_p99_ms", rounded(trial.transitP99Ms(), 1));
    figures.put("transit_max_ms", rounded(trial.transitMaxMs(), 1));
    figures.put("monitoring_delayed_raised", report.delayAlerts());
    figures.put("caught_up", report.caughtUp());
    addUsage(trial);
  }

  public void addSearch(FleetBench.Report report) {
    figures.put("limit", limit(report));
    figures.put("trials", trials(report));
  }

  public void addCeiling(FleetBench.Report report, FleetBench.Report ceiling) {
    figures.put("ceiling", limit(ceiling));
    figures.put("share_of_ceiling", rounded((double) limit(report) / limit(ceiling), 2));
    figures.put("ceiling_trials", trials(ceiling));
  }

  /** Returns the figures by name, in the order in which they are printed. */
  public Map<String, @Nullable Object> byName() {
    return figures;
  }

  public String text() {
    List<String> lines = new ArrayList<>();
    figures.forEach(
        (name, value) -> {
          if (value instanceof Map<?, ?> parts) {
            lines.add(name);
            parts.forEach((part, figure) -> lines.add("  %-44s %s".formatted(part, figure)));
          } else if (name.endsWith("trials") && value instanceof List<?> trials) {
            lines.add(name);
            trials.forEach(trial -> lines.add("  " + trial));
          } else {
            lines.add("%-30s %s".formatted(name, value == null ? "unknown" : value));
          }
        });
    return String.join(System.lineSeparator(), lines);
  }

  private void addUsage(LoadTrial trial) {
    ResourceUsage usage = trial.usage();
    double patientHours = trial.patients() * trial.length().toSeconds() / SECONDS_PER_HOUR;
    figures.put("cpu_cores", rounded(usage.cores(), 2));
    figures.put(
        "cpu_seconds_per_patient_hour",
        rounded(usage.cores() * SECONDS_PER_HOUR / trial.patients(), 2));
    figures.put("bench_cpu_cores", rounded(usage.benchCores(), 2));
    figures.put(
        "memory_mb", megabytes(usage.residentBytes()).stream().max(Long::compare).orElse(null));
    figures.put("memory_mb_by_minute", megabytes(usage.residentBytes()));
    figures.put("least_heap_mb_by_minute", megabytes(usage.heapBytes()));
    Map<String, Long> byTopic = new TreeMap<>();
    usage
        .diskBytes()
        .forEach((topic, bytes) -> byTopic.put(topic, Math.round(bytes / patientHours)));
    byTopic.values().removeIf(bytes -> bytes == 0);
    long raw = usage.diskBytes().getOrDefault(Topics.SAMPLES.name(), 0L);
    figures.put("disk_bytes_per_sample", rounded((double) raw / trial.samplesSent(), 2));
    figures.put("disk_bytes_per_patient_hour", byTopic.values().stream().reduce(0L, Long::sum));
    figures.put("disk_bytes_per_patient_hour_by_topic", byTopic);
  }

  private static int limit(FleetBench.Report report) {
    return report.held() ? report.trial().patients() : 0;
  }

  private static List<Map<String, @Nullable Object>> trials(FleetBench.Report report) {
    List<Map<String, @Nullable Object>> rows = new ArrayList<>();
    for (LoadTrial trial : report.trials()) {
      Map<String, @Nullable Object> row = new LinkedHashMap<>();
      row.put("patients", trial.patients());
      row.put("held", trial.held());
      row.put("transit_p99_ms", trial.complete() ? rounded(trial.transitP99Ms(), 1) : null);
      row.put("cpu_cores", rounded(trial.usage().cores(), 2));
      row.put("bench_cpu_cores", rounded(trial.usage().benchCores(), 2));
      rows.add(row);
    }
    return rows;
  }

  private static List<Long> megabytes(List<Long> bytes) {
    return bytes.stream().map(each -> Math.round(each / MEGABYTE)).toList();
  }

  static @Nullable Double rounded(double value, int decimals) {
    double scale = Math.pow(10, decimals);
    return Double.isFinite(value) ? Math.round(value * scale) / scale : null;
  }
}
