package dev.leadline.ecg.quality;

import dev.leadline.ecg.filter.History;
import dev.leadline.ecg.state.Snapshot;
import java.util.Arrays;

/**
 * Tells a lead that rests on a rail from a heart that is still. A monitor's filters leave a little
 * ripple there, so the samples are not constant; but they lie far from where the beats were.
 */
final class RailWatch {
  /** A rail is at least this far from the baseline, both in QRS heights and in microvolts. */
  private static final double LEAST_QRS_HEIGHTS = 3;

  private static final double LEAST_MICROVOLTS = 1500;

  /** A lead on it spans less than this share of the QRS in a second. */
  private static final double MOST_RANGE_SHARE = 0.06;

  private final double[] baselines;

  RailWatch(int leads) {
    baselines = new double[leads];
    Arrays.fill(baselines, Double.NaN);
  }

  /** Takes the level of a second in which a lead plainly showed beats. */
  void showedBeats(int lead, double levelMicrovolts) {
    baselines[lead] = levelMicrovolts;
  }

  boolean rests(int lead, NoiseLevels levels, History wide, double qrsMicrovolts) {
    double distance = Math.abs(levels.levelMicrovolts() - baselines[lead]);

    return distance > Math.max(LEAST_MICROVOLTS, LEAST_QRS_HEIGHTS * qrsMicrovolts)
        && levels.rangeMicrovolts(wide, lead) < MOST_RANGE_SHARE * qrsMicrovolts;
  }

  void state(Snapshot snapshot) {
    snapshot.array(baselines);
  }
}
