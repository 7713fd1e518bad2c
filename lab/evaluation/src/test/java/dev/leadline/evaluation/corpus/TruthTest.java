package dev.leadline.evaluation.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.ecg.Beat.Label;
import dev.leadline.ecg.rhythm.Sign;
import dev.leadline.evaluation.Reference.Mark;
import dev.leadline.evaluation.alerts.Span;
import dev.leadline.evaluation.corpus.Truth.Presence;
import dev.leadline.testing.Needs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class TruthTest {
  private final Truth truth =
      Truth.of(DoubleStream.of(1, 2, 6, 7).mapToObj(at -> new Mark(at, Label.N)).toList())
          .with(Sign.QRS, Presence.UNKNOWN, List.of(new Span(8, 30)))
          .with(Sign.VENTRICULAR, Presence.THROUGHOUT, List.of(new Span(10, 20)))
          .with(Sign.FIBRILLATION, Presence.SOMEWHERE, List.of(new Span(10, 20)));

  @Test
  void aHeartIsStillOnlyWhereBeatsAreKnownToBeAbsent() {
    assertThat(truth.of(Sign.STILL, 2.5, 4)).isOne();
    assertThat(truth.of(Sign.STILL, 5, 6.5)).isZero();
    assertThat(truth.of(Sign.STILL, 12, 13.5)).isZero();
    assertThat(truth.of(Sign.STILL, 22, 23.5)).isNaN();
  }

  @Test
  void aWindowAcrossAnOnsetTeachesNothing() {
    assertThat(truth.of(Sign.VENTRICULAR, 7, 9)).isZero();
    assertThat(truth.of(Sign.VENTRICULAR, 9, 11)).isNaN();
    assertThat(truth.of(Sign.VENTRICULAR, 11, 13)).isOne();
  }

  @Test
  void aPartMovesWithItsSpeedAndDoesNotPromiseWhatWasCutOff() {
    Truth part = truth.part(new Span(5, 15), 2, 0);

    assertThat(part.beats()).extracting(Mark::seconds).containsExactly(0.5, 1.0);
    assertThat(part.spans(Sign.VENTRICULAR, Presence.THROUGHOUT)).containsExactly(new Span(2.5, 5));
    assertThat(part.spans(Sign.FIBRILLATION, Presence.SOMEWHERE)).isEmpty();
    assertThat(part.of(Sign.FIBRILLATION, 3, 4)).isNaN();
  }

  @Test
  void allOfOnePersonIsInOneFold() throws IOException {
    Path data = Needs.shared("data");

    assertThat(Folds.of(data, "mitdb", "202")).isEqualTo(Folds.of(data, "mitdb", "201"));
    assertThat(Folds.of(data, "nstdb", "118e_6")).isEqualTo(Folds.of(data, "mitdb", "118"));
    assertThat(Folds.of(data, "vt-alarms", "v101l"))
        .isEqualTo(Folds.of(data, "bedside-alarms", "a103l"));
    assertThat(Folds.of(data, "exercise", "04_01_beh"))
        .isEqualTo(Folds.of(data, "exercise", "04_03_klud"));
    assertThat(Folds.of(data, "mitdb", List.of("100", "101", "102"))).containsExactly(0, 1, 2);
  }
}
