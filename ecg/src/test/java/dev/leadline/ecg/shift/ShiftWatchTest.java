package dev.leadline.ecg.shift;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.ecg.ElectrodeShift;
import dev.leadline.ecg.Engine;
import dev.leadline.ecg.EngineListener;
import dev.leadline.ecg.EngineSettings;
import dev.leadline.ecg.Montage;
import dev.leadline.testing.Script;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ShiftWatchTest {
  private final List<ElectrodeShift> shifts = new ArrayList<>();
  private final EngineListener listener =
      finding -> {
        if (finding instanceof ElectrodeShift shift) {
          shifts.add(shift);
        }
      };
  private Engine engine = engine("ECG");

  @Test
  void aLastingChangeIsReportedWithinTwoMinutesAndEndsWhenTheBeatReturns() {
    play(sinus(70, 60));
    play(moved(50));
    engine = Engine.restore(engine.save());
    play(moved(70));
    assertThat(shifts).isNotEmpty().allMatch(shift -> Double.isNaN(shift.endSeconds()));
    assertThat(shifts.get(0).startSeconds()).isBetween(50.0, 72.0);

    play(sinus(70, 90));
    assertThat(shifts.get(shifts.size() - 1).endSeconds()).isGreaterThan(180);
  }

  @Test
  void aChangeOfRateNoiseEctopyAndABriefDepartureAreNoShift() {
    Random random = new Random(1);
    double[] bigeminy = sinus(40, 150);
    Arrays.setAll(
        bigeminy, i -> bigeminy[i] - 1500 * Math.exp(-Math.pow((i % 375 - 230) / 12.0, 2)));

    play(sinus(60, 60));
    play(sinus(150, 150));
    play(Arrays.stream(sinus(70, 150)).map(value -> value + 300 * random.nextGaussian()).toArray());
    play(bigeminy);
    play(moved(40));
    play(sinus(70, 100));

    assertThat(shifts).isEmpty();
  }

  @Test
  void aResetEndsTheShiftAndTheNewBeatBecomesTheBaseline() {
    play(sinus(70, 60));
    play(moved(120));
    shifts.clear();

    engine.resetBaseline(listener);
    play(moved(180));

    assertThat(shifts).singleElement().matches(shift -> shift.endSeconds() == 180);
  }

  @Test
  void aBaselineCarriesOverOnlyToTheSameLeads() {
    play(sinus(70, 60));
    byte[] baseline = engine.baseline();

    engine = engine("V5");
    engine.adoptBaseline(baseline);
    play(moved(120));
    assertThat(shifts).isEmpty();

    engine = engine("ECG");
    engine.adoptBaseline(baseline);
    play(moved(120));
    assertThat(shifts).isNotEmpty();
  }

  private void play(double[] microvolts) {
    engine.accept(engine.nextIndex(), new double[][] {microvolts}, microvolts.length, listener);
  }

  private static Engine engine(String lead) {
    return new Engine(EngineSettings.of(Script.RATE_HZ, Montage.of("generic", List.of(lead))));
  }

  private static double[] sinus(double bpm, double seconds) {
    return new Script().sinus(bpm, seconds).microvolts();
  }

  /** The same beats with a smaller R and a deeper S. */
  private static double[] moved(double seconds) {
    double[] usual = sinus(70, seconds);
    return IntStream.range(0, usual.length)
        .mapToDouble(i -> 0.7 * usual[i] - 0.35 * usual[Math.max(0, i - 8)])
        .toArray();
  }
}
