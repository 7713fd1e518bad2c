package dev.leadline.cli;

import dev.leadline.ecg.limits.Limits;
import dev.leadline.processor.AnalysisSettings;
import dev.leadline.reports.results.AnalysisJob;
import dev.leadline.service.LimitSettings;
import dev.leadline.service.Settings;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say how recordings are read and analysed. */
public final class EngineOptions {
  @Option(
      names = "--detector",
      paramLabel = "NAME",
      description = "leadline (the default), or pan-tompkins as a baseline.")
  private @Nullable String detector;

  @Mixin private RecordingOptions recording;
  @Mixin private ConfigOptions config;

  /** Returns what they ask for, with the settings that a command's own flags stand for. */
  public AnalysisJob.Plan plan(Map<String, String> fromFlags) {
    Map<String, String> flags = new HashMap<>(fromFlags);
    if (detector != null) {
      flags.put("engine.detector", detector);
    }
    Settings settings = config.settings(flags);
    return new AnalysisJob.Plan(
        recording.readOptions(),
        ecg -> AnalysisSettings.engine(settings, ecg.rateHz(), ecg.profile(), ecg.channels()),
        LimitSettings.read(settings, Limits.STANDARD::with));
  }
}
