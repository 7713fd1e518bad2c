package dev.leadline.ecg;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.ecg.Quality.Cause;
import dev.leadline.ecg.Quality.Grade;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class QualityTest {
  private static void assertGraded(Signal signal, Grade grade, Cause cause) {
    assertThat(Heard.from(signal).grades(0, 35, 60))
        .hasSize(25)
        .containsOnly(new Quality.Lead(grade, cause));
  }

  private static Signal from30Seconds(DoubleUnaryOperator added) {
    return Signal.sinus(250).map((at, value) -> at < 30 ? value : value + added.applyAsDouble(at));
  }

  @Test
  void aCleanLeadIsGoodOnTheChestAndOnTheArm() {
    assertGraded(Signal.sinus(250), Grade.GOOD, Cause.NONE);
    assertGraded(Signal.sinus(2048).times(0.056), Grade.GOOD, Cause.NONE);
  }

  @Test
  void asystoleIsNeitherFlatNorNoise() {
    assertGraded(
        new Signal(250, 60).rhythm(Signal.NORMAL, 72, 0, 20).noise(8, 1), Grade.GOOD, Cause.NONE);
  }

  @Test
  void aStuckLeadIsFlat() {
    assertGraded(
        Signal.sinus(250).map((at, value) -> at < 30 ? value : 900), Grade.UNUSABLE, Cause.FLAT);
  }

  @Test
  void aLeadThatSwingsFromRailToRailIsClipped() {
    Signal signal = from30Seconds(at -> 30_000 * Math.sin(7 * at));
    assertGraded(
        signal.map((at, value) -> Math.max(-3000, Math.min(3000, value))),
        Grade.UNUSABLE,
        Cause.CLIPPED);
  }

  @Test
  void muscleNoiseFirstSpoilsTheWavesAndThenTheBeats() {
    Random random = new Random(1);
    assertGraded(from30Seconds(at -> 170 * random.nextGaussian()), Grade.USABLE, Cause.MUSCLE);
    assertGraded(from30Seconds(at -> 2500 * random.nextGaussian()), Grade.UNUSABLE, Cause.MUSCLE);
  }

  @Test
  void aSwingingBaselineIsMotion() {
    assertGraded(from30Seconds(at -> 3000 * Math.sin(6 * at)), Grade.USABLE, Cause.MOTION);
  }

  @Test
  void humIsNamedWhileTheNotchCopes() {
    assertGraded(Signal.sinus(250).hum(60, 1000), Grade.USABLE, Cause.MAINS);
  }

  @Test
  void samplesInOtherUnitsAreNamedOnce() {
    assertThat(Heard.from(Signal.sinus(250).times(1e-3)).warnings)
        .singleElement()
        .asString()
        .contains("in millivolts");
    assertThat(Heard.from(Signal.sinus(250).times(1e-6)).warnings)
        .singleElement()
        .asString()
        .contains("in volts");
    assertThat(Heard.from(Signal.sinus(250).times(0.03)).warnings).isEmpty();
    assertThat(Heard.from(Signal.sinus(250).times(0)).warnings).isEmpty();
  }

  @Test
  void aTinyQrsIsLowAmplitude() {
    assertGraded(Signal.sinus(250).times(0.022), Grade.USABLE, Cause.LOW_AMPLITUDE);
  }

  @Test
  void beatsReturnAfterALeadThatWasOffAndRailed() {
    Signal signal = Signal.sinus(512).map((at, value) -> at >= 10 && at < 20 ? 400_000 : value);
    Engine engine = new Engine(EngineSettings.of(512, Montage.of("generic", List.of("II"))));
    Heard heard = new Heard();
    for (int second = 0; second < 60; second++) {
      engine.deviceStatus(second / 10 == 1 ? 1 : 0, -1, heard);
      double[] block = Arrays.copyOfRange(signal.microvolts, 512 * second, 512 * (second + 1));
      engine.accept(512L * second, new double[][] {block}, block.length, heard);
    }
    heard.assertBeatsOf(signal, 21, 58);
  }

  @Test
  void aChannelThatIsOffSpoilsOnlyTheLeadsThatUseIt() {
    Engine engine =
        new Engine(EngineSettings.of(250, Montage.of("armband", List.of("Ch8", "Ch9", "Ch10"))));
    Signal signal = Signal.sinus(250);
    Heard heard = new Heard();
    engine.deviceStatus(0b010, 80, heard);
    engine.deviceStatus(0b010, 80, heard);
    double[][] block = {
      signal.microvolts, signal.microvolts, Signal.sinus(250).times(-1).microvolts
    };
    engine.accept(0, block, signal.microvolts.length, heard);
    heard.assertBeatsOf(signal, 0, 58);
    assertThat(heard.all(Battery.class)).containsExactly(new Battery(0, 80));
    assertThat(heard.all(Quality.class).get(30).leads())
        .extracting(Quality.Lead::cause)
        .containsExactly(
            Cause.NONE, Cause.LEAD_OFF, Cause.LEAD_OFF, Cause.LEAD_OFF, Cause.NONE, Cause.LEAD_OFF);
  }
}
