package dev.leadline.ecg.rhythm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadline.ecg.Montage;
import dev.leadline.ecg.state.Snapshot;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TraceTest {
  private final float[] points = new float[100];

  @ParameterizedTest
  @ValueSource(doubles = {100, 128.3, 200, 360, 512})
  void aWaveIsTheSameAtAnyRate(double rateHz) {
    float[] expected = new float[points.length];

    assertThat(sine(250, 0, 4).copy(0, 250, expected)).isTrue();
    assertThat(sine(rateHz, 0, 4).copy(0, 250, points)).isTrue();
    assertThat(points).containsExactly(expected, within(25f));
    assertThat(Series.peak(points)).isGreaterThan(900);
  }

  @Test
  void aStreamMayStartAtAnyIndex() {
    double year = 365 * 86400;

    assertThat(sine(250, year, year + 4).copy(0, Math.round((year + 2) * 100), points)).isTrue();
    assertThat(Series.peak(points)).isBetween(900f, 1050f);
  }

  @Test
  void aGapIsNeverPassedOffAsSignal() {
    Trace trace = sine(250, 0, 6);
    for (int position = 7 * 250; position < 9 * 250; position++) {
      add(trace, position, 0);
    }

    assertThat(trace.copy(0, 550, points)).isFalse();
    assertThat(trace.sample(0, 5.95, 1, new float[10])).isFalse();
    assertThat(trace.copy(0, 750, points)).isTrue();
  }

  @Test
  void theAnalyzerOfOneLeadSavesToUnderFiveKilobytes() {
    RhythmAnalyzer analyzer = new RhythmAnalyzer(500, Montage.of("generic", List.of("ECG")));

    assertThat(Snapshot.save(1, analyzer::state).length).isLessThan(5000);
  }

  private static Trace sine(double rateHz, double fromSeconds, double toSeconds) {
    Trace trace = new Trace(rateHz, 1);
    for (long n = (long) (fromSeconds * rateHz); n < toSeconds * rateHz; n++) {
      add(trace, n, 1000 * Math.sin(2 * Math.PI * 5 * n / rateHz));
    }
    return trace;
  }

  private static void add(Trace trace, long position, double microvolts) {
    trace.add(position, new float[][] {{(float) microvolts}}, 0, 1, Long.MAX_VALUE);
  }
}
