package dev.leadline.ecg.rhythm;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.Finding;
import dev.leadline.ecg.Standstill;
import dev.leadline.ecg.state.Snapshot;
import java.util.function.Consumer;

/**
 * Tells beats that are missing from the heart from those that are only missing from the detector.
 * The ventricles are still only while some lead is clear enough to show the wearer's QRS, and the
 * clear leads together show none. P waves, flutter waves and pacing spikes do not count.
 */
final class StandstillWatch {
  /** The waveform is not read until a beat is this overdue, as it never is above about 45 bpm. */
  private static final double OVERDUE_SECONDS = 1.8;

  /** A window that starts within this time of a beat may still hold its QRS. */
  private static final double QRS_SECONDS = 0.08;

  /** Stillness that is seen this soon after a beat began with that beat. */
  private static final double T_WAVE_SECONDS = 0.7;

  /** It takes plain evidence to begin a standstill, and evidence against it to end one. */
  private static final float BEGINNING_LOG_ODDS = 1.5f;

  private static final float ENDING_LOG_ODDS = -1.5f;

  /** One lead counts for no more than this, so that it cannot outvote two. */
  private static final float MOST_LOG_ODDS = 7;

  /** How likely the clearest lead must be to show a QRS, for a standstill to begin and to go on. */
  private static final double BEGINNING_CLEAR_CHANCE = 0.55;

  private static final double LASTING_CLEAR_CHANCE = 0.3;

  /** For this long after fibrillation an arrest is likelier than noise, by these log-odds. */
  private static final double AFTERMATH_SECONDS = 20;

  private static final float AFTERMATH_LOG_ODDS = 3;

  /** So it is after a tachycardia, if the last beat came within this time of its end. */
  private static final double RUN_END_SECONDS = 1.5;

  /**
   * Fibrillation whose slopes are under this share of the QRS's steepest is as still as asystole.
   */
  private static final float FINE_SHARE = 0.12f;

  private static final int FINE_POINTS = 100;

  /**
   * An arrest is likelier, too, if an expected heart has shown no QRS yet and no step this large.
   */
  private static final float SILENT_STEP_MICROVOLTS = 20;

  private static final double SURE_BEAT = 0.8;

  private final Trace trace;
  private final JudgedLeads leads;
  private final VentricularWatch ventricles;
  private double startSeconds = Double.NaN;
  private double quietSinceSeconds;
  private long judgedPoint = Long.MIN_VALUE;
  private double fibrillatedSeconds = Double.NEGATIVE_INFINITY;
  private long nextFrame;
  private boolean still;

  StandstillWatch(Trace trace, JudgedLeads leads, VentricularWatch ventricles) {
    this.ventricles = ventricles;
    this.trace = trace;
    this.leads = leads;
  }

  /** Starts the count again: there was a beat then, or samples resumed. */
  void restart(double seconds) {
    if (!(seconds <= startSeconds)) {
      startSeconds = seconds;
    }
    quietSinceSeconds = Math.max(quietSinceSeconds, seconds);
    still &= now() - seconds >= OVERDUE_SECONDS;
  }

  /** A doubtful beat may be a P wave, so it ends a standstill only if the waveform shows it too. */
  void beat(Beat beat) {
    if (still && beat.confidence() < SURE_BEAT) {
      startSeconds = Math.max(startSeconds, beat.seconds());
    } else {
      restart(beat.seconds());
    }
  }

  /** Takes the end of the fibrillation so far. */
  void afterFibrillation(double seconds) {
    fibrillatedSeconds = seconds;
    restart(seconds);
  }

  long duePoint() {
    return judgedPoint + VentricularWatch.HOP_POINTS;
  }

  /** Reads the frames since it last did, if that is due. */
  void advance(boolean heartKnown, long seenIndex, Consumer<Finding> out) {
    if (trace.end() >= duePoint()) {
      judge(heartKnown, Sign.STILL.toSecondsAgo(), seenIndex, out);
    }
  }

  /** Nothing more will be seen, so a standstill that holds is taken to reach the stream's end. */
  void finish(boolean heartKnown, long seenIndex, Consumer<Finding> out) {
    judge(heartKnown, 0, seenIndex, out);
  }

  /** Returns how long the heart is known to have been still. */
  double seconds() {
    return still ? judgedPoint / Trace.RATE_HZ - Sign.STILL.toSecondsAgo() - quietSinceSeconds : 0;
  }

  void state(Snapshot snapshot) {
    startSeconds = snapshot.of(startSeconds);
    quietSinceSeconds = snapshot.of(quietSinceSeconds);
    judgedPoint = snapshot.of(judgedPoint);
    if (snapshot.version() > 1) {
      nextFrame = snapshot.of(nextFrame);
      still = snapshot.of(still);
      fibrillatedSeconds = snapshot.of(fibrillatedSeconds);
    }
  }

  private void judge(
      boolean heartKnown, double unseenSeconds, long seenIndex, Consumer<Finding> out) {
    judgedPoint = trace.end();
    if (Double.isNaN(startSeconds)) {
      restart(now());
    }
    if (!heartKnown || (!still && now() - startSeconds < OVERDUE_SECONDS)) {
      return;
    }
    long newest = LeadReader.frameAt(now());
    long first = LeadReader.frameAt(startSeconds + QRS_SECONDS + Sign.STILL.fromSecondsAgo()) + 1;
    nextFrame =
        Math.max(still ? nextFrame : Math.max(nextFrame, first), LeadReader.frameAt(now() - 1));
    for (; nextFrame <= newest; nextFrame++) {
      double frameEnd = (double) nextFrame * LeadReader.FRAME_SECONDS;
      boolean was = still;
      still = logOdds(nextFrame) > (was ? ENDING_LOG_ODDS : BEGINNING_LOG_ODDS);
      if (still && !was) {
        double from = frameEnd - Sign.STILL.fromSecondsAgo();
        quietSinceSeconds = from - startSeconds < T_WAVE_SECONDS ? startSeconds : from;
      } else if (was && !still) {
        report(frameEnd - LeadReader.FRAME_SECONDS - Sign.STILL.toSecondsAgo(), seenIndex, out);
      }
    }
    if (still) {
      double readUntil = (double) newest * LeadReader.FRAME_SECONDS;
      report(unseenSeconds > 0 ? readUntil - unseenSeconds : now(), seenIndex, out);
    }
  }

  /** Returns the mean over the leads, each counting as far as it is clear. */
  private float logOdds(long frame) {
    boolean anySteady = leads.anyShowedBeats();
    boolean aftermath =
        startSeconds - fibrillatedSeconds < AFTERMATH_SECONDS
            || startSeconds - ventricles.tachycardiaUntilSeconds() < RUN_END_SECONDS;

    double sum = 0;
    double weights = 0;
    double clearest = 0;
    for (int lead = 0; lead < leads.count(); lead++) {
      // A lead that did not show the beats which others did cannot show their absence.
      if (leads.judged(lead) && (leads.usual(lead).steady() || !anySteady)) {
        LeadReader reader = leads.reader(lead);
        boolean silent =
            !leads.usual(lead).known() && steepestStep(lead, frame) < SILENT_STEP_MICROVOLTS;
        float prior = aftermath || silent ? AFTERMATH_LOG_ODDS : 0;
        double clear = Series.probability(prior - reader.logOdds(Sign.HIDDEN, frame));
        float own = prior + withoutQrs(lead, frame);
        sum += clear * Math.max(-MOST_LOG_ODDS, Math.min(MOST_LOG_ODDS, own));
        weights += clear;
        clearest = Math.max(clearest, clear);
      }
    }
    return clearest < (still ? LASTING_CLEAR_CHANCE : BEGINNING_CLEAR_CHANCE)
        ? -MOST_LOG_ODDS
        : (float) (sum / weights);
  }

  /** Doubt between asystole and the finest fibrillation must not leave both untold. */
  private float withoutQrs(int lead, long frame) {
    LeadReader reader = leads.reader(lead);
    boolean fine = steepestStep(lead, frame) < FINE_SHARE * leads.usual(lead).stepMicrovolts();
    float own = reader.logOdds(Sign.STILL, frame);
    if (!fine) {
      return reader.logOdds(Sign.VENTRICULAR, frame) > BEGINNING_LOG_ODDS ? -MOST_LOG_ODDS : own;
    }
    double either =
        Series.probability(own) + Series.probability(reader.logOdds(Sign.FIBRILLATION, frame));
    return Series.logRatio(either, Math.max(0, 1 - either));
  }

  /** Returns the largest change from point to point in a frame's last second; NaN across a gap. */
  private float steepestStep(int lead, long frame) {
    float[] points = new float[FINE_POINTS];
    return trace.copy(lead, frame * ReaderInput.FRAME_POINTS - FINE_POINTS, points)
        ? Series.peak(Series.changes(points, 2)) / 2
        : Float.NaN;
  }

  private void report(double endSeconds, long seenIndex, Consumer<Finding> out) {
    out.accept(
        new Standstill(
            seenIndex, Math.min(startSeconds, quietSinceSeconds), endSeconds, quietSinceSeconds));
  }

  private double now() {
    return trace.end() / Trace.RATE_HZ;
  }
}
