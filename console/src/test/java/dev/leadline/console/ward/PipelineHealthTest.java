package dev.leadline.console.ward;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.console.ward.PipelineHealth.Problem;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PipelineHealthTest {
  /** News of a problem takes a tick of the live feed, and the network, to reach a screen. */
  private static final Duration NOTICED_WITHIN = Duration.ofMillis(4_500);

  private Instant now = Instant.parse("2030-01-01T00:00:00Z");
  private final PipelineHealth progress = new PipelineHealth(() -> now);

  @BeforeEach
  void expectTwoPartitions() {
    progress.expect(2);
  }

  @Test
  void thePipelineIsWellOnlyOnceEveryPartitionHasReported() {
    progress.gatewayPulse(now);
    progress.pipelinePulse("0", now);
    assertThat(progress.problem()).isEqualTo(Problem.ANALYSIS_DELAYED);

    progress.pipelinePulse("1", now.minusMillis(700));
    assertThat(progress.problem()).isNull();
    assertThat(progress.lag()).hasMillis(700);
  }

  @Test
  void oneStalledPartitionIsNoticedInTime() {
    pulseAll(now);
    now = now.plus(NOTICED_WITHIN);
    progress.gatewayPulse(now);
    progress.pipelinePulse("0", now);

    assertThat(progress.problem()).isEqualTo(Problem.ANALYSIS_DELAYED);
  }

  @Test
  void aStoppedGatewayIsNoticedInTimeEvenIfItsClockRanAhead() {
    pulseAll(now.plusSeconds(600));
    now = now.plus(NOTICED_WITHIN);

    assertThat(progress.problem()).isEqualTo(Problem.GATEWAY_STOPPED);
  }

  private void pulseAll(Instant upTo) {
    progress.gatewayPulse(upTo);
    progress.pipelinePulse("0", upTo);
    progress.pipelinePulse("1", upTo);
  }
}
