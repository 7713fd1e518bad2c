package dev.leadline.torso.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InterstitiumTest {
  private static final Myocardium MUSCLE = new Myocardium();

  @Test
  void aRestingHeartTakesOnTheFieldOfTheBodyRoundIt() {
    // A field of 1 V/m along the heart.
    float[] field = new float[MUSCLE.cells.size()];
    for (int cell = 0; cell < field.length; cell++) {
      field[cell] = (float) MUSCLE.cells.get(cell).point().z();
    }
    Interstitium outside = new Interstitium(MUSCLE);

    for (int sweep = 0; sweep < 100; sweep++) {
      outside.settle(new float[field.length], field);
    }

    double meanError =
        IntStream.range(0, field.length)
            .mapToDouble(cell -> Math.abs(outside.volts[cell] - field[cell]))
            .average()
            .orElseThrow();
    assertThat(meanError).isLessThan(Myocardium.CELL_METRES / 2);
  }
}
