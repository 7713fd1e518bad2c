package dev.leadline.console.live;

import dev.leadline.ecg.EngineSettings;
import java.util.List;

/** Says how a stream's leads are derived and filtered, which must be as the processor does it. */
@FunctionalInterface
public interface LeadChoice {
  /** Returns the settings for a stream of these channels. */
  EngineSettings of(double rateHz, String profile, List<String> channels);
}
