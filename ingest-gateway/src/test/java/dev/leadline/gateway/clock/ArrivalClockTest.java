package dev.leadline.gateway.clock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArrivalClockTest {
  private static final double NOMINAL_HZ = 130;
  private static final double DAY_SECONDS = 86_400;
  private static final double START_SECONDS = 1.8e9;

  /** A link that takes 10 ms and then a random 30 ms more, and stalls for 3 s every 10 minutes. */
  private static final class Run {
    final StreamClock clock = StreamClock.estimated(NOMINAL_HZ);
    double worstMillis;
    double worstRatePpm;

    /** Errors count from a given second on. {@code wallStep} is added to the wall clock. */
    Run(
        int samplesPerPacket,
        DoubleUnaryOperator drift,
        DoubleUnaryOperator wallStep,
        double countFrom,
        double seconds) {
      SplittableRandom random = new SplittableRandom(1);
      double arrival = 0;
      long index = -1;
      for (double taken = 0; taken < seconds; ) {
        double rateHz = NOMINAL_HZ * (1 + drift.applyAsDouble(taken));
        index += samplesPerPacket;
        taken += samplesPerPacket / rateHz;
        double stall = Math.max(0, 3 - (taken + 300) % 600);
        arrival = Math.max(arrival, taken + stall + 0.01 + 0.03 * random.nextExponential());
        double offset = START_SECONDS + wallStep.applyAsDouble(taken);
        clock.observe(index, Math.round((offset + arrival) * 1e6));
        if (taken >= countFrom) {
          double error = clock.microsAt(index) / 1e6 - offset - taken;
          worstMillis = Math.max(worstMillis, Math.abs(error) * 1e3);
        }
        if (taken >= Math.max(600, countFrom) && clock.trueRateHz().isPresent()) {
          double ppm = (clock.trueRateHz().orElseThrow() / rateHz - 1) * 1e6;
          worstRatePpm = Math.max(worstRatePpm, Math.abs(ppm));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0.01, 73", "-0.01, 73", "0.01, 13", "-0.01, 13", "0, 73"})
  void mappedTimeStaysWithin100MsOverADay(double drift, int samplesPerPacket) {
    // Warmth moves the rate by a further 50 ppm each way, every hour.
    Run run =
        new Run(
            samplesPerPacket,
            t -> drift + 50e-6 * Math.sin(2 * Math.PI * t / 3600),
            t -> 0,
            0,
            DAY_SECONDS);
    System.out.printf(
        "drift %+.0f%%, %d samples a packet: worst %.0f ms, %.0f ppm%n",
        drift * 100, samplesPerPacket, run.worstMillis, run.worstRatePpm);

    assertThat(run.worstMillis).isLessThan(100);
    assertThat(run.worstRatePpm).isLessThan(100);
    assertThat(run.clock.trueRateHz()).isPresent();
  }

  @ParameterizedTest
  @CsvSource({"3600", "-3600", "0.5", "-0.5"})
  void settingTheWallClockMovesTheTimeAndNotTheRate(double step) {
    Run run = new Run(73, t -> 0.01, t -> t < 1000 ? 0 : step, 1030, 2000);

    assertThat(run.worstMillis).isLessThan(100);
    assertThat(run.clock.trueRateHz().orElseThrow()).isCloseTo(131.3, within(0.02));
    assertThat(run.worstRatePpm).isLessThan(300);
  }

  @ParameterizedTest
  @CsvSource({"1", "-0.4"})
  void aRateFarFromNominalIsNamedAndNotTakenForDrift(double error) {
    Run run = new Run(13, t -> error, t -> 0, 0, 100);

    assertThat(run.clock.trueRateHz()).isEmpty();
    assertThat(run.clock.wrongRateHz().orElseThrow()).isCloseTo(130 * (1 + error), within(2.0));
  }

  @Test
  void aBacklogAtTheStartIsDatedBackOnceItHasCaughtUp() {
    StreamClock clock = StreamClock.estimated(100);
    long now = 1_000_000_000;
    for (long index = 9; index < 6000; index += 10) {
      clock.observe(index, now += 100);
    }

    assertThat(clock.microsAt(0)).isCloseTo(now - 59_990_000, within(10_000L));
  }
}
