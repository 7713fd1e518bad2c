package dev.leadline.ecg.quality;

import dev.leadline.ecg.filter.History;
import java.util.Arrays;

/** Measures the last second of one lead. It keeps nothing between measurements. */
final class NoiseLevels {
  private static final int PARTS = 8;
  private static final double QRS_HALF_SECONDS = 0.07;

  /** A second difference over this step peaks near 40 Hz, and is 20 dB down at 8 Hz. */
  private static final double MUSCLE_STEP_SECONDS = 0.012;

  /** Brings the mean size of that difference to about the RMS of pre-filtered white noise. */
  private static final double MUSCLE_SCALE = 0.55;

  private final float[] values;
  private final float[] parts = new float[PARTS];
  private final int muscleStep;
  private final int qrsHalf;
  private double muscle;
  private double motion;
  private double swing;
  private double level;

  NoiseLevels(double rateHz) {
    values = new float[(int) rateHz];
    muscleStep = (int) Math.max(1, Math.round(MUSCLE_STEP_SECONDS * rateHz));
    qrsHalf = (int) (QRS_HALF_SECONDS * rateHz);
  }

  /** Returns the peak-to-peak size round a position; not above zero if it is not held. */
  float qrsMicrovolts(History filtered, int lead, long position) {
    return filtered.read(lead, position - qrsHalf, 2 * qrsHalf, values) ? range(2 * qrsHalf) : 0;
  }

  void measure(History filtered, History wide, int lead) {
    int count = readSecond(filtered, lead);
    swing = range(count);
    int length = (count - 2 * muscleStep) / PARTS;
    for (int part = 0; part < PARTS; part++) {
      float sum = 0;
      for (int i = part * length; i < (part + 1) * length; i++) {
        sum += Math.abs(values[i] - 2 * values[i + muscleStep] + values[i + 2 * muscleStep]);
      }
      parts[part] = sum / length;
    }
    // A quiet part, so that QRS complexes do not count even at 200 bpm.
    Arrays.sort(parts);
    muscle = MUSCLE_SCALE * parts[2];
    motion = drift(readSecond(wide, lead));
  }

  double muscleMicrovolts() {
    return muscle;
  }

  /** Returns how far the baseline moved. */
  double motionMicrovolts() {
    return motion;
  }

  /** Returns the pre-filtered lead's peak-to-peak size. */
  double swingMicrovolts() {
    return swing;
  }

  /** Returns the baseline in the middle of the second. */
  double levelMicrovolts() {
    return level;
  }

  /** Measures the peak-to-peak size of a lead's last second. */
  double rangeMicrovolts(History history, int lead) {
    return range(readSecond(history, lead));
  }

  private int readSecond(History history, int lead) {
    int count = (int) Math.min(values.length, history.end() - history.start());
    history.read(lead, history.end() - count, count, values);
    return count;
  }

  /** The range of the means over three eighths of a second, each a period or two of any VF. */
  private double drift(int count) {
    int length = count / PARTS;
    for (int part = 0; part < PARTS; part++) {
      float sum = 0;
      for (int i = part * length; i < (part + 1) * length; i++) {
        sum += values[i];
      }
      parts[part] = sum / length;
    }
    level = parts[PARTS / 2];
    for (int part = 0; part < PARTS - 2; part++) {
      values[part] = (parts[part] + parts[part + 1] + parts[part + 2]) / 3;
    }
    return range(PARTS - 2);
  }

  private float range(int count) {
    float lowest = Float.POSITIVE_INFINITY;
    float highest = Float.NEGATIVE_INFINITY;
    for (int i = 0; i < count; i++) {
      if (values[i] < lowest) {
        lowest = values[i];
      }
      if (values[i] > highest) {
        highest = values[i];
      }
    }
    return highest - lowest;
  }
}
