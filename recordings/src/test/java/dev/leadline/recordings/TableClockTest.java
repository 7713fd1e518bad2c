package dev.leadline.recordings;

import static dev.leadline.recordings.Examples.lines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableClockTest {
  private static final int ROWS = 8000;

  @Property(tries = 25, seed = "9")
  void jitterAndBurstsAreNoGap(
      @ForAll @IntRange(min = 1, max = 125) int burst, @ForAll @IntRange(max = 3) int jitterMs)
      throws IOException {
    Random random = new Random(burst);
    Samples.Ecg ecg =
        read(
            6,
            i -> Math.floorDiv(i, burst) * burst * 0.004 + random.nextDouble() * jitterMs / 1000);
    assertThat(ecg.microvolts().size()).as(ecg.notes()).isEqualTo(ROWS);
    assertThat(ecg.rateHz()).isCloseTo(250, within(0.2));
  }

  @Property(tries = 15, seed = "9")
  void aJumpThatLastsIsAGapOfItsLength(
      @ForAll @IntRange(min = 1, max = ROWS - 1) int row,
      @ForAll @IntRange(min = 1, max = 50_000) int lost)
      throws IOException {
    Samples.Ecg ecg = read(6, i -> (i < row ? i : i + lost) / 360.0);
    assertThat(ecg.rateHz()).isEqualTo(360);
    assertThat(ecg.microvolts().size()).isEqualTo(ROWS + lost);
    assertThat(ecg.microvolts().indexOf(Double.NaN)).isEqualTo(row);
  }

  @Test
  void aStallThatLaterRowsMakeUpIsNoGap() throws IOException {
    Samples.Ecg ecg = read(4, i -> i * 0.004 + (i >= 3000 && i < 3500 ? (3500 - i) * 0.002 : 0));
    assertThat(ecg.microvolts().size()).isEqualTo(ROWS);
    assertThat(ecg.rateHz()).isEqualTo(250);
  }

  @Test
  void aLostBurstIsAGap() throws IOException {
    assertThat(read(3, i -> (Math.floorDiv(i, 125) + (i < 4000 ? 0 : 1)) * 0.5).microvolts().size())
        .isEqualTo(ROWS + 125);
  }

  @ParameterizedTest
  @CsvSource({"360,3", "512,3", "700,3", "950,3", "2048,3", "128,2", "250,0"})
  void coarseTimesStillGiveTheRate(double rateHz, int places) throws IOException {
    Samples.Ecg ecg = read(places, i -> i / rateHz);
    assertThat(ecg.microvolts().size()).as(ecg.notes()).isEqualTo(ROWS);
    assertThat(ecg.rateHz()).isEqualTo(rateHz);
  }

  @Test
  void rowsSentTwiceAreReadOnce() throws IOException {
    Samples.Ecg ecg = read(3, i -> (i < 4000 ? i : i - 100) * 0.004);
    assertThat(ecg.microvolts().size()).isEqualTo(ROWS - 100);
    assertThat(ecg.notes()).contains("repeat");
  }

  @Test
  void aClockThatIsResetOrRunsBackwardsIsRefused() {
    assertThatThrownBy(() -> read(3, i -> i % 6000 * 0.004))
        .hasMessageContaining("line 6002")
        .hasMessageContaining("--rate");
    assertThatThrownBy(() -> read(3, i -> (ROWS - i) * 0.004)).hasMessageContaining("sort");
  }

  private static Samples.Ecg read(int places, IntToDoubleFunction seconds) throws IOException {
    Path file = Files.createTempFile("clock", ".csv");
    try {
      String rows =
          lines(
              ROWS,
              i ->
                  CsvCells.number(new StringBuilder(), seconds.applyAsDouble(i), places)
                      + ","
                      + Examples.microvolts(i));
      return Samples.ecg(Files.writeString(file, "time_s,ECG (uV)\n" + rows));
    } finally {
      Files.delete(file);
    }
  }
}
