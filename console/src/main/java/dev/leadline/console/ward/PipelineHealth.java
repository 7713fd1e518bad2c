package dev.leadline.console.ward;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Whether the pipeline is alive, judged from the pulses that pass through it. */
public final class PipelineHealth {
  /** Leaves a second of the promised five for the news to reach a screen. */
  private static final Duration LONGEST_LAG = Duration.ofSeconds(4);

  /** Gateways pulse twice a second, straight into Kafka. */
  private static final Duration LONGEST_GATEWAY_PAUSE = Duration.ofMillis(2_500);

  /** What is wrong, as near to the cause as a console can tell. */
  public enum Problem {
    BROKER_UNREACHABLE("Kafka does not answer. No waveforms or alerts are arriving."),
    GATEWAY_STOPPED("No gateway is passing on device data. Patients are not being watched."),
    ANALYSIS_DELAYED("Analysis has stopped or fallen behind. Alerts are late or missing.");

    private final String message;

    Problem(String message) {
      this.message = message;
    }

    public String message() {
      return message;
    }
  }

  private final InstantSource clock;
  private final Map<String, Instant> upToByPartition = new HashMap<>();
  private int partitions = 1;
  private Instant gatewayUpTo = Instant.EPOCH;
  private boolean brokerAnswers = true;

  public PipelineHealth(InstantSource clock) {
    this.clock = clock;
  }

  /** Returns how far the slowest partition's alerts are behind; null until each has reported. */
  public synchronized @Nullable Duration lag() {
    if (upToByPartition.size() < partitions) {
      return null;
    }
    Instant slowest = upToByPartition.values().stream().min(Instant::compareTo).orElseThrow();
    return Duration.between(slowest, clock.instant());
  }

  /** Returns what is wrong, or null if all is well. */
  public synchronized @Nullable Problem problem() {
    if (!brokerAnswers) {
      return Problem.BROKER_UNREACHABLE;
    }
    Duration lag = lag();
    if (lag != null && lag.compareTo(LONGEST_LAG) <= 0) {
      return null;
    }
    return gatewayUpTo.plus(LONGEST_GATEWAY_PAUSE).isBefore(clock.instant())
        ? Problem.GATEWAY_STOPPED
        : Problem.ANALYSIS_DELAYED;
  }

  synchronized void expect(int samplePartitions) {
    partitions = samplePartitions;
  }

  synchronized void brokerAnswers(boolean answers) {
    brokerAnswers = answers;
  }

  synchronized void gatewayPulse(Instant upTo) {
    if (upTo.isAfter(gatewayUpTo)) {
      gatewayUpTo = notAhead(upTo);
    }
  }

  synchronized void pipelinePulse(String partition, Instant upTo) {
    upToByPartition.put(partition, notAhead(upTo));
  }

  /** A gateway whose clock runs ahead must not put off the moment at which it is missed. */
  private Instant notAhead(Instant upTo) {
    Instant now = clock.instant();
    return upTo.isAfter(now) ? now : upTo;
  }
}
