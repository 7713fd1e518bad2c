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
import org.jspecify.annotations.Nullable;

/**
 * Grades each lead once a second, against the size of its own QRS.
 *
 * <p>Cheap measures of noise pass most seconds, and name the cause in the others: muscle noise is
 * measured above 20 Hz and motion below 2 Hz. Whether noise would hide the beats is left to a
 * {@link Visibility}, which knows the difference between it and a heart that has stopped or is
 * fibrillating.
 */
public final class QualityMeter {
  private static final Quality.Lead GOOD = new Quality.Lead(Grade.GOOD, Cause.NONE);
  private static final double HUM_SECONDS = 0.1;
  private static final double MOST_MISSING_SHARE = 0.3;
  private static final double CLIPPED_SHARE = 0.08;
  private static final double LOST_TO_CLIPPING_SHARE = 0.4;
  private static final double RAILED_SHARE = 0.75;
  private static final double LOW_QRS_MICROVOLTS = 30;

  /** Noise as a share of the QRS: where waves are lost, where beats may be, and where they are. */
  private static final double MUSCLE_USABLE = 0.04;

  private static final double MUSCLE_DOUBTFUL = 0.07;
  private static final double MUSCLE_UNUSABLE = 0.2;
  private static final double MOTION_USABLE = 0.6;
  private static final double MOTION_UNUSABLE = 2.5;
  private static final double MAINS_USABLE = 0.25;
  private static final double MAINS_UNUSABLE = 25;

  /** A second that swings this many times as far as the QRS holds something else too. */
  private static final double SWING_DOUBTFUL = 1.7;

  /** Below this clarity of the detector every lead is in doubt. */
  private static final double PLAIN_BEATS = 0.9;

  /** From this one on, the leads together show the beats even if none does alone. */
  private static final double CLEAR_BEATS = 0.8;

  private static final double HIDDEN_LOG_ODDS = -0.2;

  /** What gross noise counts as where the waveform is not asked. */
  private static final double GROSS_LOG_ODDS = 1;

  /** No clarity makes up for this much noise. */
  private static final double BURIED_LOG_ODDS = 2.5;

  /** A measurement sums up this many seconds, of which so many unusable ones spoil it. */
  private static final int RECENT_SECONDS = 5;

  private static final int SPOILING_SECONDS = 2;

  /** So does a single one with this much noise. */
  private static final double SPOILING_LOG_ODDS = 0.8;

  private final FrontEnd frontEnd;
  private final Derivation derivation;
  private final History filtered;
  private final History wide;
  private final RawWatch[] watches;
  private final NoiseLevels levels;
  private final RailWatch rails;
  private final int humValues;
  private final float[] humPower;
  private final float[] qrsMicrovolts;
  private final Quality.Lead[] latest;

  /**
   * By lead: a bit for each recent second that was unusable, the newest lowest, and why the last
   * was.
   */
  private final int[] spoiled;

  private final int[] buried;
  private final Quality.Lead[] lastSpoiled;
  private final double[] hidden;
  private int values;

  public QualityMeter(FrontEnd frontEnd, History filtered, History wide) {
    this.frontEnd = frontEnd;
    this.filtered = filtered;
    this.wide = wide;
    derivation = frontEnd.derivation();
    watches = new RawWatch[derivation.signals()];
    Arrays.setAll(watches, signal -> new RawWatch());
    levels = new NoiseLevels(frontEnd.rateHz());
    rails = new RailWatch(derivation.leads());
    humValues = (int) Math.round(HUM_SECONDS * frontEnd.rateHz());
    humPower = new float[derivation.leads()];
    qrsMicrovolts = new float[derivation.leads()];
    Arrays.fill(qrsMicrovolts, Float.NaN);
    latest = new Quality.Lead[derivation.leads()];
    Arrays.fill(latest, unusable(Cause.MISSING));
    spoiled = new int[latest.length];
    buried = new int[latest.length];
    lastSpoiled = latest.clone();
    hidden = new double[latest.length];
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

  /** Grades the values since the last call by the cheap measures alone, which pass much noise. */
  public List<Quality.Lead> grade(double clarity) {
    return grade(clarity, null);
  }

  /** Grades the values since the last call, given the detector's {@code clarity}. */
  public List<Quality.Lead> grade(double clarity, @Nullable Visibility visibility) {
    int clearest = 0;
    for (int lead = 0; lead < latest.length; lead++) {
      hidden[lead] = Double.NaN;
      latest[lead] = grade(lead, clarity, visibility);
      clearest =
          hidden[lead] < hidden[clearest] || Double.isNaN(hidden[clearest]) ? lead : clearest;
    }
    if (watches.length > 1
        && tooNoisy()
        && clarity >= CLEAR_BEATS
        && hidden[clearest] < BURIED_LOG_ODDS) {
      latest[clearest] = usable(latest[clearest].cause());
    }
    for (int lead = 0; lead < latest.length; lead++) {
      if (visibility != null
          && visibility.noHeartFound()
          && latest[lead].grade() != Grade.UNUSABLE
          && !visibility.showsVentricularRhythm(lead)) {
        latest[lead] = unusable(Cause.NONE);
      }
      remember(lead);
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

  /** Returns a lead's grade over the last 5 s: unusable if it is now, or was for a good part. */
  public Quality.Lead recent(int lead) {
    boolean lost = Integer.bitCount(spoiled[lead]) >= SPOILING_SECONDS || buried[lead] != 0;
    return lost ? lastSpoiled[lead] : latest[lead];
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
    if (snapshot.version() > 1) {
      snapshot.array(spoiled);
      snapshot.array(buried);
      rails.state(snapshot);
      Arrays.setAll(lastSpoiled, lead -> snapshot.one(Quality.Lead.class, lastSpoiled[lead]));
    }
  }

  private void remember(int lead) {
    boolean unusable = latest[lead].grade() == Grade.UNUSABLE;
    int kept = (1 << RECENT_SECONDS) - 1;
    spoiled[lead] = (spoiled[lead] << 1 | (unusable ? 1 : 0)) & kept;
    buried[lead] =
        (buried[lead] << 1 | (unusable && hidden[lead] >= SPOILING_LOG_ODDS ? 1 : 0)) & kept;
    lastSpoiled[lead] = unusable ? latest[lead] : lastSpoiled[lead];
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

  private Quality.Lead grade(int lead, double clarity, @Nullable Visibility visibility) {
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
    }
    return gradeNoise(lead, clipped, clarity, visibility);
  }

  private Quality.Lead gradeNoise(
      int lead, double clipped, double clarity, @Nullable Visibility visibility) {
    levels.measure(filtered, wide, lead);
    if (rails.rests(lead, levels, wide, qrsMicrovolts[lead])) {
      return unusable(Cause.FLAT);
    }
    double swing = levels.swingMicrovolts();
    double qrs = qrsMicrovolts[lead] > 0 ? qrsMicrovolts[lead] : swing;
    double muscle = levels.muscleMicrovolts() / qrs;
    double motion = levels.motionMicrovolts() / Math.max(qrs, swing / 2);
    double mains = Math.sqrt(humPower[lead] / humValues) / qrs;
    Cause worst = muscle / MUSCLE_USABLE > motion / MOTION_USABLE ? Cause.MUSCLE : Cause.MOTION;
    boolean disturbed =
        motion > MOTION_USABLE
            || swing > SWING_DOUBTFUL * qrs
            || clipped > CLIPPED_SHARE
            || !(qrsMicrovolts[lead] > 0);
    boolean noisy =
        muscle > MUSCLE_DOUBTFUL
            || mains > MAINS_UNUSABLE
            || clarity < PLAIN_BEATS
            || latest[lead].grade() == Grade.UNUSABLE;
    boolean railed = clipped > (clarity >= CLEAR_BEATS ? RAILED_SHARE : LOST_TO_CLIPPING_SHARE);
    if (!disturbed && clarity >= PLAIN_BEATS && swing > qrs / 2) {
      rails.showedBeats(lead, levels.levelMicrovolts());
    }
    // Steady noise on a spare lead is not worth the reader's time.
    boolean asked = visibility != null && (disturbed || (noisy && visibility.judged(lead)));
    if (visibility != null && asked) {
      hidden[lead] = visibility.hiddenLogOdds(lead);
    } else if (muscle > MUSCLE_UNUSABLE || motion > MOTION_UNUSABLE || mains > MAINS_UNUSABLE) {
      hidden[lead] = GROSS_LOG_ODDS;
    }
    if ((railed || hidden[lead] > HIDDEN_LOG_ODDS)
        && !(visibility != null && asked && visibility.showsVentricularRhythm(lead))) {
      hidden[lead] = railed ? Double.POSITIVE_INFINITY : hidden[lead];
      return unusable(
          clipped > CLIPPED_SHARE ? Cause.CLIPPED : mains > MAINS_UNUSABLE ? Cause.MAINS : worst);
    } else if (qrsMicrovolts[lead] < LOW_QRS_MICROVOLTS) {
      return usable(Cause.LOW_AMPLITUDE);
    } else if (mains > MAINS_USABLE) {
      return usable(Cause.MAINS);
    } else if (muscle > MUSCLE_USABLE || motion > MOTION_USABLE) {
      return usable(worst);
    }
    return clipped > CLIPPED_SHARE ? usable(Cause.CLIPPED) : GOOD;
  }

  private static Quality.Lead usable(Cause cause) {
    return new Quality.Lead(Grade.USABLE, cause);
  }

  private static Quality.Lead unusable(Cause cause) {
    return new Quality.Lead(Grade.UNUSABLE, cause);
  }
}
