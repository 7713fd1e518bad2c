package dev.leadline.ecg.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "asystole_s | 60 | asystole_s is 60, but must be from 2.5 to 10",
        "tachycardia_bpm | NaN | tachycardia_bpm is NaN, but must be from",
        "vt_beats | 4.5 | must be a whole number",
        "tachycardia_bpm | 150 | tachycardia_bpm (150) must be below extreme_tachycardia_bpm (140)",
        "pause_s | 4 | pause_s (4) must be below asystole_s (4)",
        "heart_rate | 100 | there is no limit called heart_rate; the limits are asystole_s"
      })
  void aNonsensicalLimitIsRefusedWithTheReason(String key, double value, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Limits.STANDARD.with(Map.of(key, value)))
        .withMessageContaining(reason);
  }

  @Test
  void limitsThatMoveTogetherAreCheckedTogether() {
    Limits athlete =
        Limits.STANDARD.with(Map.of("bradycardia_bpm", 38.0, "extreme_bradycardia_bpm", 30.0));

    assertThat(athlete.get(Limit.BRADYCARDIA_BPM)).isEqualTo(38);
    assertThat(athlete.get(Limit.TACHYCARDIA_BPM)).isEqualTo(120);
  }
}
