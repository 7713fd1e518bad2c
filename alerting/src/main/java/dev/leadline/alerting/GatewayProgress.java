package dev.leadline.alerting;

import dev.leadline.schemas.avro.Pulse;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;

/**
 * How far each gateway's samples have come through one partition.
 *
 * <p>A device is silent only if its gateway's pulse has arrived with no samples before it. So when
 * Leadline lags or stops, the pulses stop too, and no device is blamed.
 */
final class GatewayProgress {
  /** A gateway this far behind another counts as gone, and its devices as silent. */
  private static final Duration GONE_AFTER = Duration.ofSeconds(30);

  /** Devices have this long to connect again after their gateway starts. */
  static final Duration RECONNECT_TIME = Duration.ofSeconds(10);

  private static final Comparator<Pulse> BY_PROGRESS = Comparator.comparing(Pulse::getUpTo);

  private final Map<String, Pulse> pulses = new HashMap<>();

  void accept(Pulse pulse) {
    pulses.put(pulse.getGatewayId(), pulse);
    Instant oldestAlive = pulse.getUpTo().minus(GONE_AFTER);
    pulses.values().removeIf(other -> other.getUpTo().isBefore(oldestAlive));
  }

  /** Notes after a restart that a gateway was at work, so that it is missed if it has gone. */
  void expect(String gatewayId, Instant heardAt) {
    pulses.merge(
        gatewayId,
        new Pulse(gatewayId, heardAt, heardAt),
        (one, other) -> BY_PROGRESS.compare(one, other) >= 0 ? one : other);
  }

  /** Returns the pulse of the gateway that is furthest behind. Call it after {@link #accept}. */
  Pulse slowest() {
    return Collections.min(pulses.values(), BY_PROGRESS);
  }

  /**
   * Returns how long a device is known to have sent nothing. Call it after {@link #accept}.
   *
   * @param gatewayId the gateway that last served it; if that has gone, any may have taken it over
   */
  Duration silence(String gatewayId, Instant heardAt) {
    Pulse own = pulses.get(gatewayId);
    Pulse pulse = own == null ? slowest() : own;
    return settled(pulse) || heardAt.isAfter(pulse.getListeningSince())
        ? Duration.between(heardAt, pulse.getUpTo())
        : Duration.ZERO;
  }

  /** Returns whether the gateway's devices have had time to connect. */
  static boolean settled(Pulse pulse) {
    return !pulse.getUpTo().isBefore(pulse.getListeningSince().plus(RECONNECT_TIME));
  }
}
