package dev.leadline.archive.export;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.service.Failure;
import java.time.Instant;
import java.time.ZoneId;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeRangeTest {
  private static final Instant NOW = Instant.parse("2026-07-02T12:00:00Z");
  private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

  @ParameterizedTest
  @CsvSource({
    "2026-07-01T14:30, 2026-07-01T12:30:00Z",
    "2026-07-01 14:30:05.5, 2026-07-01T12:30:05.5Z",
    "2026-07-01T14:30Z, 2026-07-01T14:30:00Z",
    "2026-07-01T14:30-05:00, 2026-07-01T19:30:00Z",
    "2026-01-01, 2025-12-31T23:00:00Z",
    "90s, 2026-07-02T11:58:30Z",
    "-15m, 2026-07-02T11:45:00Z",
    "1d, 2026-07-01T12:00:00Z"
  })
  void aTimeIsLocalUnlessItSaysOtherwise(String words, Instant expected) {
    assertThat(TimeRange.parse(words, null, NOW, BERLIN).from()).isEqualTo(expected);
  }

  @Property(seed = "1", tries = 300)
  void anyTextGivesARangeOrAFailure(
      @ForAll @Chars({'0', '2', '9', '-', '+', ':', 'T', 'Z', 'd', ' '}) String words) {
    try {
      TimeRange range = TimeRange.parse(words, null, NOW, BERLIN);
      assertThat(range.from()).isBefore(range.to());
    } catch (Failure e) {
      assertThat(e).hasMessageContaining("--from");
    }
  }
}
