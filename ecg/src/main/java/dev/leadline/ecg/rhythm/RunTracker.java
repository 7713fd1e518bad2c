package dev.leadline.ecg.rhythm;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.Finding;
import dev.leadline.ecg.VentricularRun;
import dev.leadline.ecg.limits.Limit;
import dev.leadline.ecg.state.Snapshot;
import java.util.List;
import java.util.function.Consumer;

/**
 * Finds ventricular runs in two ways. Labelled beats give an exact count, and the waveform says how
 * far to believe them. Where the waveform is convincing but the labels have failed, as they do in
 * fast or polymorphic runs, its odd beats or its waves are counted instead.
 */
final class RunTracker {
  private static final int FEWEST_BEATS = 3;

  /** The rate is that of the last five beats. */
  private static final int RATE_BEATS = 5;

  /** Ventricular beats further apart than this are escapes, not a run. */
  private static final double LONGEST_RR_SECONDS = 1.5;

  private static final float CONVINCING_LOG_ODDS = -0.5f;

  /** Waves with no beats to back them must be more convincing still. */
  private static final float UNAIDED_LOG_ODDS = 0.5f;

  /** A window speaks for a run if they overlap this long. */
  private static final double LEAST_OVERLAP_SECONDS = 0.8;

  /** In a long run, the support of earlier windows fades by this much log-odds a window. */
  private static final float FADING = 0.5f;

  /** A run may reach this far beyond the windows that show it. */
  private static final double OVERHANG_SECONDS = 0.9;

  /** A run's waves start no sooner after an ordinary beat, and end no closer to the next. */
  private static final double COUPLING_SECONDS = 0.25;

  private static final double RECOVERY_SECONDS = 0.4;

  /** A detector that has found this share of the waves is believed on their number. */
  private static final double FOUND_SHARE = 0.6;

  /**
   * Unless the waveform alone convinces, this share of its odd beats must be labelled ventricular.
   */
  private static final double BACKING_SHARE = 0.5;

  /** So is one whose longest interval is within this ratio of their mean: it has missed none. */
  private static final double EVEN_RATIO = 1.15;

  /**
   * Each surely ventricular beat beyond these adds log-odds, so that a long run is never ignored.
   */
  private static final int UNCOUNTED_BEATS = 4;

  private static final float SURE_BEAT_LOG_ODDS = 0.3f;
  private static final float MOST_BEAT_LOG_ODDS = 3;

  private final double[] lastSeconds = new double[RATE_BEATS];
  private int labelled;
  private int sureBeats;
  private boolean closed = true;
  private double labelledStartSeconds;
  private float support = Verdict.NO;
  private double wavesStartSeconds;
  private Verdict convincing = Verdict.nothing(Double.NEGATIVE_INFINITY);
  private double tachycardiaUntilSeconds = Double.NEGATIVE_INFINITY;

  /** Takes the newest of the recent beats. */
  void beat(List<SeenBeat> beats, long seenIndex, Consumer<Finding> out) {
    SeenBeat beat = beats.get(beats.size() - 1);
    closed |= !beat.ventricular() || beat.seconds() - lastSeconds[0] > LONGEST_RR_SECONDS;
    if (beat.ventricular()) {
      if (closed) {
        closed = false;
        labelled = 0;
        sureBeats = 0;
        labelledStartSeconds = beat.seconds();
        support = Verdict.NO;
      }
      System.arraycopy(lastSeconds, 0, lastSeconds, 1, RATE_BEATS - 1);
      lastSeconds[0] = beat.seconds();
      labelled++;
      sureBeats += beat.doubtful() ? 0 : 1;
      reportLabelled(seenIndex, out);
    }
    if (!beat.plain() && beat.seconds() <= convincing.endSeconds() + OVERHANG_SECONDS) {
      reportWaves(beats, seenIndex, out);
    }
  }

  void verdict(Verdict verdict, List<SeenBeat> beats, long seenIndex, Consumer<Finding> out) {
    double overlap =
        Math.min(verdict.endSeconds(), lastSeconds[0])
            - Math.max(verdict.startSeconds(), labelledStartSeconds);
    if (labelled > 0 && overlap >= LEAST_OVERLAP_SECONDS) {
      boolean better = verdict.ventricular() > support;
      support = Math.max(support - FADING, verdict.ventricular());
      if (better) {
        reportLabelled(seenIndex, out);
      }
    }
    if (verdict.ventricular() >= CONVINCING_LOG_ODDS) {
      if (verdict.startSeconds() > convincing.endSeconds() - Verdict.SECONDS / 2) {
        wavesStartSeconds = verdict.startSeconds();
      }
      convincing = verdict;
      reportWaves(beats, seenIndex, out);
    }
  }

  void interrupt() {
    closed = true;
  }

  double tachycardiaUntilSeconds() {
    return tachycardiaUntilSeconds;
  }

  void state(Snapshot snapshot) {
    snapshot.array(lastSeconds);
    labelled = snapshot.of(labelled);
    closed = snapshot.of(closed);
    labelledStartSeconds = snapshot.of(labelledStartSeconds);
    support = snapshot.of(support);
    wavesStartSeconds = snapshot.of(wavesStartSeconds);
    convincing = snapshot.one(Verdict.class, convincing);
    tachycardiaUntilSeconds = snapshot.of(tachycardiaUntilSeconds);
    if (snapshot.version() > 1) {
      sureBeats = snapshot.of(sureBeats);
    }
  }

  private void reportLabelled(long seenIndex, Consumer<Finding> out) {
    if (labelled >= FEWEST_BEATS) {
      int intervals = Math.min(labelled, RATE_BEATS) - 1;
      double rateBpm = 60 * intervals / (lastSeconds[0] - lastSeconds[intervals]);
      float fromBeats =
          Math.min(
              MOST_BEAT_LOG_ODDS, SURE_BEAT_LOG_ODDS * Math.max(0, sureBeats - UNCOUNTED_BEATS));
      double confidence = Series.probability(support + fromBeats);
      report(
          new VentricularRun(
              seenIndex, labelledStartSeconds, lastSeconds[0], labelled, rateBpm, confidence),
          out);
    }
  }

  private void reportWaves(List<SeenBeat> beats, long seenIndex, Consumer<Finding> out) {
    boolean unaided = convincing.ventricular() >= UNAIDED_LOG_ODDS;
    double middle = convincing.endSeconds() - Verdict.SECONDS / 2;
    double from = wavesStartSeconds;
    double to = convincing.endSeconds();
    int odd = 0;
    int ventricular = 0;
    double first = 0;
    double last = 0;
    double longest = 0;
    for (SeenBeat beat : beats) {
      // The first beat of a run is often half fused, and passes for an atrial one.
      boolean opening = unaided && beat.label() == Beat.Label.S && beat.seconds() < middle;
      boolean plain = beat.plain() && !opening;
      if (beat.seconds() > convincing.endSeconds() + OVERHANG_SECONDS) {
        break;
      } else if (plain && beat.seconds() > middle) {
        to = Math.min(to, beat.seconds() - RECOVERY_SECONDS);
        break;
      } else if (plain || beat.seconds() < wavesStartSeconds - OVERHANG_SECONDS) {
        odd = 0;
        ventricular = 0;
        from = Math.max(from, beat.seconds() + COUPLING_SECONDS);
      } else {
        longest = odd == 0 ? 0 : Math.max(longest, beat.seconds() - last);
        first = odd++ == 0 ? beat.seconds() : first;
        last = beat.seconds();
        ventricular += beat.ventricular() ? 1 : 0;
      }
    }
    double confidence = Series.probability(convincing.ventricular());
    double rateBpm = convincing.rateBpm();
    int waves = (int) ((to - from) * rateBpm / 60);
    boolean even = longest * (odd - 1) < EVEN_RATIO * (last - first);

    boolean backed = unaided || ventricular >= BACKING_SHARE * odd;
    if (odd >= FEWEST_BEATS && backed && (even || odd >= FOUND_SHARE * waves)) {
      // A convincing waveform also counts the one beat that the detector may have missed.
      int counted = unaided && (last - from) * rateBpm / 60 > odd ? odd + 1 : odd;
      rateBpm = Math.max(even ? 0 : rateBpm, 60 * (odd - 1) / (last - first));
      report(new VentricularRun(seenIndex, first, last, counted, rateBpm, confidence), out);
    } else if (waves >= FEWEST_BEATS && unaided) {
      report(new VentricularRun(seenIndex, from, to, waves, rateBpm, confidence), out);
    }
  }

  private void report(VentricularRun run, Consumer<Finding> out) {
    if (run.believable()
        && run.beats() >= Limit.VT_BEATS.standard()
        && run.rateBpm() > Limit.VT_BPM.standard()) {
      tachycardiaUntilSeconds = run.endSeconds();
    }
    out.accept(run);
  }
}
