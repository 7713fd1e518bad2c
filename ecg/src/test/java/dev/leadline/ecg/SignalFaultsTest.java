package dev.leadline.ecg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadline.ecg.Beat.Label;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The signals on which other ECG tools are known to fail. */
class SignalFaultsTest {
  @ParameterizedTest
  @ValueSource(doubles = {100, 130.2, 200, 250, 360, 497, 1000, 2048})
  void marksTheRPeakAtAnyRate(double rateHz) {
    Signal signal = Signal.sinus(rateHz);
    Heard heard = Heard.from(signal);
    heard.assertBeatsOf(signal, 0, 60);
    assertThat(heard.all(Beat.class)).extracting(Beat::label).containsOnly(Label.N);
    assertThat(heard.last().heartRateBpm()).isCloseTo(72, within(0.1));
    assertThat(heard.last().hrv().sdnnMs()).isLessThan(1.5);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-5, -1, -0.05, 0.04, 5})
  void findsBeatsOfEitherPolarityFrom50MicrovoltsTo5Millivolts(double gain) {
    Signal signal = Signal.sinus(250).times(gain);
    Heard.from(signal).assertBeatsOf(signal, 0, 60);
  }

  @ParameterizedTest
  @ValueSource(doubles = {20, 35, 140, 220, 260, 300})
  void countsEveryBeatFrom20To300Bpm(double bpm) {
    Signal signal = new Signal(250, 60).rhythm(Signal.normal(150), bpm, 0, 60).noise(8, 1);
    Heard heard = Heard.from(signal);
    heard.assertBeatsOf(signal, 0, 60);
    assertThat(heard.all(Beat.class)).extracting(Beat::label).doesNotContain(Label.V);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1200, 1800, -1200})
  void aTWaveTallerThanRIsNoBeat(double tMicrovolts) {
    Signal signal = new Signal(250, 60).rhythm(Signal.normal(tMicrovolts), 72, 0, 60).noise(8, 1);
    Heard.from(signal).assertBeatsOf(signal, 0, 60);
  }

  @Test
  void theMarkDoesNotFlipBetweenAnRAndAnSOfEqualSize() {
    List<Signal.Wave> biphasic =
        List.of(new Signal.Wave(800, 0, 0.011), new Signal.Wave(-800, 0.04, 0.011));
    Heard heard = Heard.from(new Signal(250, 60).rhythm(biphasic, 72, 0, 60).noise(25, 1));
    assertThat(heard.beats(2, 60))
        .hasSizeGreaterThan(65)
        .allSatisfy(beat -> assertThat(beat.rrSeconds()).isCloseTo(60 / 72.0, within(0.005)));
  }

  @ParameterizedTest
  @CsvSource({"250, 50", "250, 60", "250, 50.2", "100, 60", "128, 60", "2048, 50"})
  void humAsLargeAsTheQrsHidesNoBeat(double rateHz, double mainsHz) {
    Signal signal = Signal.sinus(rateHz).hum(mainsHz, 1000);
    Heard.from(signal).assertBeatsOf(signal, 2, 60);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 4})
  void followsAChangeOfSizeWithoutLosingABeat(double gain) {
    Signal signal =
        Signal.sinus(250).map((seconds, value) -> seconds < 30.1 ? value : gain * value);
    Heard heard = Heard.from(signal);
    heard.assertBeatsOf(signal, 0, 60);
    assertThat(heard.all(Beat.class)).extracting(Beat::label).doesNotContain(Label.V);
  }

  @Test
  void oneMissingSampleCostsOneInterval() {
    Signal signal = Signal.sinus(250);
    signal.microvolts[5000] = Double.NaN;
    Heard heard = Heard.from(signal);
    heard.assertBeatsOf(signal, 0, 60);
    assertThat(heard.all(Gap.class)).containsExactly(new Gap(5002, 20, 20.004));
    assertThat(heard.beats(1, 60)).filteredOn(beat -> Double.isNaN(beat.rrSeconds())).hasSize(1);
  }

  @Test
  void nothingIsMeasuredAcrossADropout() {
    Signal signal =
        new Signal(250, 130)
            .rhythm(Signal.NORMAL, 75, 0, 59.6)
            .rhythm(Signal.NORMAL, 60, 70, 130)
            .noise(8, 1);
    Heard heard = Heard.from(signal.map((at, value) -> at >= 59.6 && at < 70 ? Double.NaN : value));
    heard.assertBeatsOf(signal, 0, 130);
    assertThat(heard.beats(70, 71))
        .singleElement()
        .satisfies(beat -> assertThat(beat.rrSeconds()).isNaN());
    assertThat(heard.last().hrv().rmssdMs()).isLessThan(2);
    assertThat(heard.grades(0, 60, 70)).isEmpty();
  }

  @Test
  void aShortStripHasAHeartRate() {
    Heard heard = Heard.from(new Signal(250, 2.8).rhythm(Signal.NORMAL, 72, 0, 2.8).noise(8, 1));
    assertThat(heard.last().heartRateBpm()).isCloseTo(72, within(1.0));
  }

  @Test
  void aFlatLineHasNoBeats() {
    assertThat(Heard.from(new Signal(250, 60).map((at, value) -> -1500)).all(Beat.class)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 8, 30})
  void asystoleHasNoBeatsHoweverLongItLasts(double noiseMicrovolts) {
    Signal signal = new Signal(250, 600).rhythm(Signal.NORMAL, 72, 0, 30).noise(noiseMicrovolts, 1);
    Heard.from(signal).assertBeatsOf(signal, 0, 600);
  }

  @Test
  void pWavesAloneDoNotHideAStandstill() {
    Signal signal =
        new Signal(250, 120)
            .rhythm(Signal.NORMAL, 72, 0, 30)
            .rhythm(Signal.P_ALONE, 72, 30, 120)
            .noise(8, 1);
    Heard heard = Heard.from(signal);
    heard.assertBeatsOf(signal, 0, 50);
    // Of 108 P waves, one is taken for a beat.
    assertThat(heard.beats(30, 120)).hasSizeLessThanOrEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {250, 360, 1000})
  void pacemakerSpikesMarkBeatsPacedAndDoNotHideAsystole(double rateHz) {
    Signal signal = new Signal(rateHz, 60).rhythm(Signal.VENTRICULAR, 60, 0, 30).noise(8, 1);
    for (double at = 0.42; at < 60; at++) {
      signal.microvolts[(int) (at * rateHz)] += 4000;
      signal.microvolts[(int) (at * rateHz) + 1] += rateHz > 300 ? 3000 : 0;
    }
    Heard heard = Heard.from(signal);
    heard.assertBeatsOf(signal, 0, 60);
    assertThat(heard.beats(5, 30)).extracting(Beat::label).containsOnly(Label.Q);
  }

  @Test
  void aPowerOnTransientAndLostContactAreForgotten() {
    Signal signal = new Signal(250, 60).rhythm(Signal.NORMAL, 72, 16, 60).noise(8, 1);
    signal.map(
        (at, value) ->
            value + (at < 0.4 ? 0 : 50_000 * Math.exp(-6 * (at - 0.4)) * Math.cos(30 * at)));
    Heard.from(signal).assertBeatsOf(signal, 3, 60);
  }

  @Test
  void beatsReturnAtOnceWhenHeavyNoiseStops() {
    Random random = new Random(1);
    Signal signal =
        Signal.sinus(250)
            .map((at, value) -> value + (at > 10 && at < 30 ? 20_000 * random.nextGaussian() : 0));
    Heard.from(signal).assertBeatsOf(signal, 32, 60);
  }

  @Test
  void oneCleanLeadOutweighsANoisyOneAndADeadOne() {
    Signal clean = Signal.sinus(250).times(0.3);
    Heard heard = Heard.from(Signal.sinus(250).noise(2000, 2), new Signal(250, 60), clean);
    heard.assertBeatsOf(clean, 0, 60);
    assertThat(heard.last().bestLead()).isEqualTo(2);
  }

  @Test
  void absurdValuesDoNotPoisonWhatFollows() {
    Signal signal = Signal.sinus(250);
    signal.microvolts[2500] = Double.POSITIVE_INFINITY;
    Arrays.fill(signal.microvolts, 2600, 2700, -1e300);
    Heard heard = Heard.from(signal);
    heard.assertBeatsOf(signal, 20, 60);
    assertThat(heard.last().leads().get(0).ratios().snr()).isFinite();
  }
}
