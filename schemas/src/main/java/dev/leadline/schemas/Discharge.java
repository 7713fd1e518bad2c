package dev.leadline.schemas;

import java.time.Duration;

/** What alerting and the console must agree on about a discharge. */
public final class Discharge {
  /** For how long the device raises no alerts: time to take it off and switch it off. */
  public static final Duration PAUSE = Duration.ofMinutes(1);

  private Discharge() {}
}
