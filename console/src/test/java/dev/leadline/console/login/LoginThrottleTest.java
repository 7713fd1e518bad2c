package dev.leadline.console.login;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LoginThrottleTest {
  private static final Instant NOW = Instant.parse("2030-01-01T00:00:00Z");
  private final LoginThrottle guesses = new LoginThrottle();

  @Test
  void theWaitDoublesAfterFiveFailuresUpToAQuarterOfAnHour() {
    List<Long> waits = new ArrayList<>();
    for (int i = 0; i < 16; i++) {
      guesses.failed("ann", "a", NOW);
      waits.add(guesses.waitFor("ann", "a", NOW).toSeconds());
    }

    assertThat(waits).startsWith(0L, 0L, 0L, 0L, 1L, 2L, 4L).endsWith(512L, 900L, 900L);
    assertThat(guesses.waitFor("ann", "b", NOW)).isZero();
    assertThat(guesses.waitFor("bo", "a", NOW)).isZero();
  }

  @Test
  void manyNamesOrAddressesAreSlowedButNotAUserAtHerOwnStation() {
    guesses.succeeded("ann", "station");
    for (int i = 0; i < 50; i++) {
      guesses.failed("ann", "address " + i, NOW);
      guesses.failed("name " + i, "a", NOW);
    }

    assertThat(guesses.waitFor("ann", "another", NOW)).hasMinutes(1);
    assertThat(guesses.waitFor("bo", "a", NOW)).hasMinutes(1);
    assertThat(guesses.waitFor("ann", "station", NOW)).isZero();
  }
}
