package dev.leadline.ecg.quality;

import dev.leadline.ecg.Quality;
import dev.leadline.ecg.Quality.Cause;
import dev.leadline.ecg.Quality.Grade;
import dev.leadline.ecg.filter.Derivation;
import dev.leadline.ecg.filter.FrontEnd;
import dev.leadline.ecg.filter.GridBlock;
import dev.leadline.ecg.filter.History;
import dev.leadline.ecg.state.Snapshot;
import java.util.Arrays;
import java.util.List;

/**
 * Grades each lead once a second, against the size of its own QRS.
 *
 * <p>Muscle noise is measured above 20 Hz and motion below 2 Hz, either side of the band that
 * ventricular fibrillation fills, so neither fibrillation nor asystole is taken for noise.
 */
public final class QualityMeter {
  private static final Quality.Lead GOOD = new Quality.Lead(Grade.GOOD, Cause.NONE);
  private static final double HUM_SECONDS = 0.1;
  private static final double MOST_MISSING_SHARE = 0.3;
  private static final double CLIPPED_SHARE = 0.08;
  private static final double LOST_TO_CLIPPING_SHARE = 0.4;
  private static final double RAILED_SHARE = 0.75;
  private static final double LOW_QRS_MICROVOLTS = 30;

  /** Noise as a share of the QRS: where waves are lost, and where beats are. */
  private static final double MUSCLE_USABLE = 0.04;

  private static final double MUSCLE_UNUSABLE = 0.2;
  private static final double MOTION_USABLE = 0.6;
  private static final double MOTION_UNUSABLE = 2.5;
  private static final double MAINS_USABLE = 0.25;
  private static final double MAINS_UNUSABLE = 25;

  /** While the detector is this sure of its beats, no lead's noise makes it unusable. */
  private static final double CLEAR_BEATS = 0.8;

  private final FrontEnd frontEnd;
  private final Derivation derivation;
  private final History filtered;
  private final History wide;
  private final RawWatch[] watches;
  private final NoiseLevels levels;
  private final int humValues;
  private final float[] humPower;
  private final float[] qrsMicrovolts;
  private final Quality.Lead[] latest;
  private int values;

  public QualityMeter(FrontEnd frontEnd, History filtered, History wide) {
    this.frontEnd = frontEnd;
    this.filtered = filtered;
    this.wide = wide;
    derivation = frontEnd.derivation();
    watches = new RawWatch[derivation.signals()];
    Arrays.setAll(watches, signal -> new RawWatch());
    levels = new NoiseLevels(frontEnd.rateHz());
    humValues = (int) Math.round(HUM_SECONDS * frontEnd.rateHz());
    humPower = new float[derivation.leads()];
    qrsMicrovolts = new float[derivation.leads()];
    Arrays.fill(qrsMicrovolts, Float.NaN);
    latest = new Quality.Lead[derivation.leads()];
    Arrays.fill(latest, unusable(Cause.MISSING));
  }

  /** Takes a part of a block. Hum is steady, so it is measured at the start of a second only. */
  public void values(GridBlock block, int from, int to) {
    for (int signal = 0; signal < watches.length; signal++) {
      watches[signal].add(block.raw[signal], from, to);
    }
    int humTo = Math.min(to, from + humValues - values);
    for (int lead = 0; from < humTo && lead < humPower.length; lead++) {
      for (int i = from; i < humTo; i++) {
        float hum = hum(block, lead, i);
        humPower[lead] += hum * hum;
      }
    }
    values += to - from;
  }

  /** Returns whether any value has come since the last grading. */
  public boolean pending() {
    return values > 0;
  }

  /** Learns the size of each lead's QRS from a beat at this position of the filtered grid. */
  public void beat(long position) {
    for (int lead = 0; lead < qrsMicrovolts.length; lead++) {
      float size = levels.qrsMicrovolts(filtered, lead, position);
      float known = qrsMicrovolts[lead];
      if (size > 0) {
        qrsMicrovolts[lead] = known > 0 ? known + (Math.min(size, 2 * known) - known) / 8 : size;
      }
    }
  }

  /** Grades the values since the last call, given the detector's {@code clarity}. */
  public List<Quality.Lead> grade(double clarity) {
    for (int lead = 0; lead < latest.length; lead++) {
      latest[lead] = grade(lead, clarity);
    }
    for (RawWatch watch : watches) {
      watch.clear();
    }
    Arrays.fill(humPower, 0);
    values = 0;
    return List.of(latest);
  }

  /** Returns a lead's last grade. */
  public Quality.Lead latest(int lead) {
    return latest[lead];
  }

  /** Returns whether a lead was neither missing, off nor flat when last graded. */
  public boolean hasSignal(int lead) {
    Cause cause = latest[lead].cause();
    return cause != Cause.MISSING && cause != Cause.LEAD_OFF && cause != Cause.FLAT;
  }

  /** Returns whether some lead had a signal when last graded, and noise spoiled all that had. */
  public boolean tooNoisy() {
    boolean any = false;
    for (int lead = 0; lead < latest.length; lead++) {
      if (latest[lead].grade() != Grade.UNUSABLE) {
        return false;
      }
      any |= hasSignal(lead);
    }
    return any;
  }

  public void state(Snapshot snapshot) {
    for (RawWatch watch : watches) {
      watch.state(snapshot);
    }
    snapshot.array(humPower);
    snapshot.array(qrsMicrovolts);
    Arrays.setAll(latest, lead -> snapshot.one(Quality.Lead.class, latest[lead]));
    values = snapshot.of(values);
  }

  private float hum(GridBlock block, int lead, int value) {
    float sum = 0;
    for (int term = 0; term < derivation.terms(lead); term++) {
      int signal = derivation.signal(lead, term);
      float hum = (float) (block.raw[signal][value] - block.wide[signal][value]);
      sum += Float.isNaN(hum) ? 0 : derivation.weight(lead, term) * hum;
    }
    return sum;
  }

  private Quality.Lead grade(int lead, double clarity) {
    double missing = 0;
    double clipped = 0;
    boolean flat = false;
    for (int term = 0; term < derivation.terms(lead); term++) {
      int signal = derivation.signal(lead, term);
      if (frontEnd.isLeadOff(signal)) {
        return unusable(Cause.LEAD_OFF);
      }
      missing = Math.max(missing, watches[signal].missingShare());
      clipped = Math.max(clipped, watches[signal].clippedShare());
      flat |= watches[signal].flat();
    }
    if (missing > MOST_MISSING_SHARE || values < 2 * humValues) {
      return unusable(Cause.MISSING);
    } else if (flat) {
      return unusable(Cause.FLAT);
    } else if (clipped > (clarity >= CLEAR_BEATS ? RAILED_SHARE : LOST_TO_CLIPPING_SHARE)) {
      return unusable(Cause.CLIPPED);
    }
    Quality.Lead noise = gradeNoise(lead, clarity);
    return noise.grade() == Grade.GOOD && clipped > CLIPPED_SHARE ? usable(Cause.CLIPPED) : noise;
  }

  private Quality.Lead gradeNoise(int lead, double clarity) {
    levels.measure(filtered, wide, lead);
    double qrs = qrsMicrovolts[lead];
    boolean calm = levels.motionMicrovolts() < MOTION_USABLE * qrs;
    // The swing can only lessen the motion, so in a calm second it is not worth measuring.
    double swing = calm ? 0 : levels.swingMicrovolts(filtered, lead);
    qrs = qrs > 0 ? qrs : swing;
    double muscle = levels.muscleMicrovolts() / qrs;
    double motion = levels.motionMicrovolts() / Math.max(qrs, swing / 2);
    double mains = Math.sqrt(humPower[lead] / humValues) / qrs;
    Cause cause = Cause.NONE;
    if (muscle > MUSCLE_UNUSABLE || motion > MOTION_UNUSABLE || mains > MAINS_UNUSABLE) {
      cause =
          mains > MAINS_UNUSABLE
              ? Cause.MAINS
              : muscle > MUSCLE_UNUSABLE ? Cause.MUSCLE : Cause.MOTION;
      return clarity >= CLEAR_BEATS ? usable(cause) : unusable(cause);
    }
    if (qrsMicrovolts[lead] < LOW_QRS_MICROVOLTS) {
      cause = Cause.LOW_AMPLITUDE;
    } else if (mains > MAINS_USABLE) {
      cause = Cause.MAINS;
    } else if (muscle > MUSCLE_USABLE || motion > MOTION_USABLE) {
      cause = muscle / MUSCLE_USABLE > motion / MOTION_USABLE ? Cause.MUSCLE : Cause.MOTION;
    }
    return cause == Cause.NONE ? GOOD : usable(cause);
  }

  private static Quality.Lead usable(Cause cause) {
    return new Quality.Lead(Grade.USABLE, cause);
  }

  private static Quality.Lead unusable(Cause cause) {
    return new Quality.Lead(Grade.UNUSABLE, cause);
  }
}
