package dev.leadline.ecg.rhythm;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** Fits a {@link Network} by cross-entropy, with Adam, weight decay and jittered features. */
final class Trainer {
  private static final int SEED = 1;
  private static final int BATCH = 64;
  private static final float LEARNING_RATE = 0.006f;
  private static final float DECAY = 0.05f;
  private static final float JITTER = 0.25f;

  /** Examples with several windows wait until the network can tell which is likeliest. */
  private static final double WARM_UP_SHARE = 0.15;

  private final List<Example> examples;
  private final Random random = new Random(SEED);
  private final double[] cumulativeWeight;
  private final float[] mean;
  private final float[] spread;
  private final Layer hidden;
  private final Layer output;
  private final Network network;
  private long jitterState = 1;

  Trainer(List<Example> examples, int hiddenUnits) {
    this.examples = examples;
    int features = examples.get(0).windows().get(0)[0].length;
    cumulativeWeight = examples.stream().mapToDouble(Example::weight).toArray();
    for (int i = 1; i < cumulativeWeight.length; i++) {
      cumulativeWeight[i] += cumulativeWeight[i - 1];
    }
    mean = new float[features];
    spread = new float[features];
    measureFeatures();
    hidden = new Layer(hiddenUnits, features);
    output = new Layer(examples.get(0).targets().length + 1, hiddenUnits);
    network = new Network(hidden.weights, output.weights);
  }

  /** Returns the fitted weights, as the text that {@link Network#parse} reads. */
  String fit(int steps) {
    for (int step = 0; step < steps; step++) {
      for (int i = 0; i < BATCH; i++) {
        Example example = draw();
        if (example.windows().size() == 1 || step > WARM_UP_SHARE * steps) {
          learn(standardised(likeliest(example), JITTER), example.targets());
        }
      }
      float rate = LEARNING_RATE * Math.min(step / 100f, 1 - (float) step / steps);
      hidden.step(rate);
      output.step(rate);
    }
    for (float[] unit : hidden.weights) {
      for (int i = 0; i < mean.length; i++) {
        unit[i] /= spread[i];
        unit[mean.length] -= unit[i] * mean[i];
      }
    }
    return hidden.text("hidden") + output.text("output");
  }

  private Example draw() {
    double at = random.nextDouble() * cumulativeWeight[cumulativeWeight.length - 1];
    int found = Arrays.binarySearch(cumulativeWeight, at);
    return examples.get(found >= 0 ? found : -found - 1);
  }

  private float[][] likeliest(Example example) {
    List<float[][]> windows = example.windows();
    if (windows.size() == 1) {
      return windows.get(0);
    }
    float[] odds = new float[windows.size()];
    Integer[] order = new Integer[odds.length];
    for (int i = 0; i < odds.length; i++) {
      odds[i] = network.logOdds(0, 0, standardised(windows.get(i), 0))[0];
      order[i] = i;
    }
    Arrays.sort(order, Comparator.comparingDouble(i -> -odds[i]));
    return windows.get(order[random.nextInt(3) / 2]);
  }

  private void learn(float[][] rows, double[] targets) {
    float[][] activations = new float[rows.length][];
    float[][] answers = new float[rows.length][];
    Arrays.setAll(activations, lead -> network.activations(rows[lead]));
    Arrays.setAll(answers, lead -> network.answers(activations[lead]));
    float[] shares = Network.shares(answers);
    float[] pooled = Network.pooled(answers, shares);
    for (int lead = 0; lead < rows.length; lead++) {
      float[] errors = new float[targets.length + 1];
      for (int k = 0; k < targets.length; k++) {
        if (!Double.isNaN(targets[k])) {
          errors[k] = shares[lead] * (float) (Series.probability(pooled[k]) - targets[k]);
          errors[targets.length] += errors[k] * (answers[lead][k] - pooled[k]);
        }
      }
      float[] hiddenErrors = new float[activations[lead].length];
      for (int unit = 0; unit < hiddenErrors.length; unit++) {
        for (int k = 0; k < errors.length && activations[lead][unit] > 0; k++) {
          hiddenErrors[unit] += errors[k] * output.weights[k][unit];
        }
      }
      output.blame(activations[lead], errors);
      hidden.blame(rows[lead], hiddenErrors);
    }
  }

  private float[][] standardised(float[][] rows, float jitter) {
    float[][] scaled = new float[rows.length][mean.length];
    for (int lead = 0; lead < rows.length; lead++) {
      for (int i = 0; i < mean.length; i++) {
        jitterState = jitterState * 6364136223846793005L + 1442695040888963407L;
        float uniform = (jitterState >> 40) / (float) (1 << 23);
        scaled[lead][i] = (rows[lead][i] - mean[i]) / spread[i] + 1.73f * jitter * uniform;
      }
    }
    return scaled;
  }

  private void measureFeatures() {
    int draws = 20_000;
    for (int n = 0; n < draws; n++) {
      float[] row = draw().windows().get(0)[0];
      for (int i = 0; i < row.length; i++) {
        mean[i] += row[i] / draws;
        spread[i] += row[i] * row[i] / draws;
      }
    }
    for (int i = 0; i < mean.length; i++) {
      spread[i] = Math.max(0.03f, Series.sqrt(spread[i] - mean[i] * mean[i]));
    }
  }

  private final class Layer {
    final float[][] weights;
    private final float[][] gradient;
    private final float[][] momentum;
    private final float[][] power;

    Layer(int units, int inputs) {
      weights = new float[units][inputs + 1];
      gradient = new float[units][inputs + 1];
      momentum = new float[units][inputs + 1];
      power = new float[units][inputs + 1];
      for (float[] unit : weights) {
        for (int i = 0; i < inputs; i++) {
          unit[i] = (float) (random.nextGaussian() / Math.sqrt(2 * inputs));
        }
      }
    }

    void blame(float[] inputs, float[] errors) {
      for (int unit = 0; unit < errors.length; unit++) {
        float error = errors[unit];
        if (Math.abs(error) > 1e-5f) {
          float[] sums = gradient[unit];
          for (int i = 0; i < inputs.length; i++) {
            sums[i] += error * inputs[i];
          }
          sums[inputs.length] += error;
        }
      }
    }

    void step(float rate) {
      for (int unit = 0; unit < weights.length; unit++) {
        for (int i = 0; i < weights[unit].length; i++) {
          float slope = gradient[unit][i] + 1e-9f;
          gradient[unit][i] = 0;
          momentum[unit][i] += 0.1f * (slope - momentum[unit][i]);
          power[unit][i] += 0.005f * (slope * slope - power[unit][i]);
          float decay = i < weights[unit].length - 1 ? DECAY * weights[unit][i] : 0;
          weights[unit][i] -=
              rate * (momentum[unit][i] / (Series.sqrt(power[unit][i]) + 1e-4f) + decay);
        }
      }
    }

    String text(String name) {
      StringBuilder text = new StringBuilder();
      for (float[] unit : weights) {
        text.append(name);
        for (float weight : unit) {
          if (!Float.isFinite(weight)) {
            throw new IllegalStateException("the fit has diverged");
          }
          text.append(String.format(Locale.ROOT, " %.4f", weight));
        }
        text.append('\n');
      }
      return text.toString();
    }
  }
}
