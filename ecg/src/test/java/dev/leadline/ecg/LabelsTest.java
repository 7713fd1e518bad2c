package dev.leadline.ecg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadline.ecg.Beat.Label;
import dev.leadline.ecg.EngineSettings.Detector;
import dev.leadline.ecg.EngineSettings.Mains;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LabelsTest {
  @Test
  void bigeminyFromTheStartIsLabelledTheRightWayRound() {
    Signal signal = new Signal(250, 60);
    for (double at = 0.5; at < 59; at += 1.6) {
      signal.beat(Signal.NORMAL, at, 1).beat(Signal.VENTRICULAR, at + 0.5, 1);
    }
    Heard heard = Heard.from(signal.noise(8, 1));
    heard.assertBeatsOf(signal, 0, 60);
    assertThat(heard.beats(3, 60))
        .allSatisfy(
            beat -> assertThat(beat.label()).isEqualTo(beat.rrSeconds() < 0.6 ? Label.V : Label.N));
  }

  @ParameterizedTest
  @ValueSource(doubles = {120, 180, 250})
  void ventricularTachycardiaStaysVentricularForFiveMinutes(double bpm) {
    Signal signal =
        new Signal(250, 340)
            .rhythm(Signal.NORMAL, 72, 0, 20)
            .rhythm(Signal.VENTRICULAR, bpm, 19.5, 320)
            .rhythm(Signal.NORMAL, 72, 320.5, 340);
    Heard heard = Heard.from(signal.noise(8, 1));
    // The run's first beat, at 20 s, lands on a T wave and may be lost in it.
    assertThat(heard.beats(0, 19.9)).hasSize(24);
    assertThat(heard.beats(20.1, 340))
        .hasSameSizeAs(signal.beats.stream().filter(at -> at > 20.1).toList());
    assertThat(heard.beats(19.9, 320)).extracting(Beat::label).containsOnly(Label.V);
    assertThat(heard.beats(320.5, 340)).extracting(Beat::label).containsOnly(Label.N);
  }

  @Test
  void anEarlyNarrowBeatIsSupraventricular() {
    Signal signal =
        new Signal(250, 40)
            .rhythm(Signal.NORMAL, 60, 0, 20)
            .beat(Signal.NORMAL.subList(1, 5), 20.05, 1)
            .rhythm(Signal.NORMAL, 60, 20.7, 40);
    assertThat(Heard.from(signal.noise(8, 1)).all(Beat.class))
        .filteredOn(beat -> beat.label() != Label.N)
        .singleElement()
        .satisfies(beat -> assertThat(beat.seconds()).isCloseTo(20.05, within(0.01)))
        .returns(Label.S, Beat::label);
  }

  @Test
  void normalBeatsComeWithinHalfASecondAndAllWithinTwo() {
    Signal signal =
        new Signal(250, 60).rhythm(Signal.NORMAL, 72, 0, 40).beat(Signal.VENTRICULAR, 40.2, 1);
    Heard heard = Heard.from(signal.noise(8, 1));
    assertThat(heard.beats(10, 40))
        .allMatch(beat -> beat.seenIndex() / 250.0 - beat.seconds() < 0.5);
    assertThat(heard.beats(40, 60))
        .singleElement()
        .matches(beat -> beat.seenIndex() / 250.0 - beat.seconds() < 2);
  }

  @Test
  void panTompkinsMarksTheRPeakOfAnInvertedLeadAndInventsNothing() {
    Signal signal = new Signal(360, 90).rhythm(Signal.NORMAL, 72, 0, 60).noise(8, 1).times(-1);
    Montage montage = Montage.of("generic", List.of("II"));
    Heard.from(new EngineSettings(360, montage, Detector.PAN_TOMPKINS, Mains.AUTO), signal)
        .assertBeatsOf(signal, 0, 90);
  }
}
