package dev.leadline.evaluation.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadline.ecg.qrs.Network;
import dev.leadline.ecg.qrs.NetworkPass;
import dev.leadline.ecg.rhythm.Model;
import dev.leadline.evaluation.corpus.SeededRandom;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TrainerTest {
  private static final int[] SPACING = {0, 1, 3, 0};
  private static final int STEPS = 21;

  private final SeededRandom random = new SeededRandom(1, 1);
  private final Network network =
      Trainer.untrained(random, new int[] {5, 7, 6, 6, 2}, new int[] {1, 2, 3, 1});
  private final float[][] features = noise(5);

  @Test
  void theEngineGetsTheAnswersThatWereFitted() {
    for (float[][] layer : network.weights()) {
      layer[layer.length - 1][0] = 0.3f;
    }
    float[][] fitted = new Trainer(network, SPACING, 0).forward(features);

    NetworkPass pass = new NetworkPass(network, SPACING, 1);
    for (int step = 0; step < STEPS; step++) {
      float[] column = new float[features.length];
      for (int i = 0; i < column.length; i++) {
        column[i] = features[i][step];
      }
      assertThat(pass.next(column))
          .containsExactly(new float[] {fitted[0][step], fitted[1][step]}, within(1e-5f));
    }
  }

  @Test
  void theGradientIsHowTheLossMovesWithEachWeight() {
    float[][] errors = noise(2);
    Trainer trainer = new Trainer(network, SPACING, 0);
    trainer.forward(features);
    trainer.backward(errors);

    int weights = 0;
    int agreeing = 0;
    for (int layer = 0; layer < SPACING.length; layer++) {
      for (int row = 0; row < network.weights()[layer].length; row++) {
        float[] own = network.weights()[layer][row];
        for (int i = 0; i < own.length; i++, weights++) {
          own[i] += 5e-4f;
          double above = loss(errors);
          own[i] -= 1e-3f;
          double slope = (above - loss(errors)) / 1e-3;
          own[i] += 5e-4f;
          agreeing += Math.abs(slope - trainer.gradient()[layer][row][i]) < 0.01 ? 1 : 0;
        }
      }
    }
    // A nudge may carry a unit across its kink, where the slope has no one value.
    assertThat(agreeing).isGreaterThan(weights * 95 / 100);
  }

  @Test
  void poolingLearnsWhichLeadToBelieve() {
    List<WindowExample> examples = new ArrayList<>();
    for (int i = 0; i < 400; i++) {
      float sign = (float) random.sign();
      float[][] rows = {{100 + 5 * sign, 1}, {100 + 5 * (float) random.sign(), 0}};
      examples.add(
          new WindowExample(0, List.<float[][]>of(rows), new double[] {sign > 0 ? 1 : 0}, 1));
    }

    Model model = Model.pooling(PoolingFit.fit(examples, 12, 400, 0.01, random));

    assertThat(model.logOdds(0, 0, new float[][] {{95, 0}, {105, 1}})[0]).isGreaterThan(2);
    assertThat(model.logOdds(0, 0, new float[][] {{105, 0}, {95, 1}})[0]).isLessThan(-2);
  }

  private double loss(float[][] errors) {
    float[][] outputs = new Trainer(network, SPACING, 0).forward(features);
    double sum = 0;
    for (int step = 0; step < STEPS; step++) {
      sum += errors[0][step] * outputs[0][step] + errors[1][step] * outputs[1][step];
    }
    return sum;
  }

  private float[][] noise(int rows) {
    float[][] values = new float[rows][STEPS];
    for (float[] row : values) {
      for (int i = 0; i < STEPS; i++) {
        row[i] = (float) random.normal();
      }
    }
    return values;
  }
}
