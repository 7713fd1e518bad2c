package dev.leadline.processor;

import dev.leadline.ecg.EngineSettings;
import dev.leadline.ecg.EngineSettings.Detector;
import dev.leadline.ecg.EngineSettings.Mains;
import dev.leadline.ecg.Montage;
import dev.leadline.service.Setting;
import dev.leadline.service.Settings;
import java.util.List;
import java.util.Locale;

/** The settings of the engine, which mean the same for a file and for a live device. */
public final class AnalysisSettings {
  private static final Setting<Detector> DETECTOR =
      new Setting<>(
          "engine.detector",
          "leadline",
          AnalysisSettings::detector,
          "The beat detector: `leadline`, or the baseline `pan-tompkins`.");
  private static final Setting<Mains> MAINS =
      new Setting<>(
          "engine.mains",
          "auto",
          AnalysisSettings::mains,
          "The mains frequency: `auto`, `50` or `60`.");
  private static final Setting<String> LEADS =
      Setting.family(
          "engine.leads.",
          "A profile's own leads, such as `engine.leads.armband = Lead 1 = Ch8 - Ch10; ...`.");

  public static final List<Setting<?>> SETTINGS = List.of(DETECTOR, MAINS, LEADS);

  private AnalysisSettings() {}

  /**
   * Returns the engine's settings for a stream.
   *
   * @throws IllegalArgumentException if the engine cannot take its rate or channels
   */
  public static EngineSettings engine(
      Settings settings, double rateHz, String profile, List<String> channels) {
    Montage montage =
        Montage.of(profile, channels, settings.family(LEADS).getOrDefault(profile, ""));
    return new EngineSettings(rateHz, montage, settings.get(DETECTOR), settings.get(MAINS));
  }

  private static Detector detector(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "leadline" -> Detector.LEADLINE;
      case "pan-tompkins" -> Detector.PAN_TOMPKINS;
      default -> throw new IllegalArgumentException("must be leadline or pan-tompkins");
    };
  }

  private static Mains mains(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "auto" -> Mains.AUTO;
      case "50" -> Mains.HZ_50;
      case "60" -> Mains.HZ_60;
      default -> throw new IllegalArgumentException("must be auto, 50 or 60");
    };
  }
}
