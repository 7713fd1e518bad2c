package dev.leadline.console.api;

import dev.leadline.console.ward.Progress;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Whether what the console shows can be trusted.
 *
 * @param loadingAlerts whether alerts from before the console's start are still being read
 */
record StatusView(
    Instant at,
    @Nullable Long lagMs,
    Progress.@Nullable Problem problem,
    @Nullable String message,
    boolean loadingAlerts) {

  static StatusView of(Station station) {
    Duration lag = station.progress().lag();
    Progress.Problem problem = station.progress().problem();
    return new StatusView(
        station.clock().instant(),
        lag == null ? null : lag.toMillis(),
        problem,
        problem == null ? null : problem.message(),
        !station.ward().alerts().complete());
  }
}
