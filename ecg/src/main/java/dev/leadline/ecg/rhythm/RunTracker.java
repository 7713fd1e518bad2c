package dev.leadline.ecg.rhythm;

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

  private static final float CONVINCING_LOG_ODDS = 0;

  /** A window speaks for a run if they overlap this long. */
  private static final double LEAST_OVERLAP_SECONDS = 0.8;

  /** In a long run, the support of earlier windows fades by this much log-odds a window. */
  private static final float FADING = 0.5f;

  /** A run may begin this long before the first window that shows it. */
  private static final double LEAD_IN_SECONDS = 0.7;

  /** A detector that has found this share of the waves is believed on their number. */
  private static final double FOUND_SHARE = 0.6;

  private final double[] lastSeconds = new double[RATE_BEATS];
  private int labelled;
  private boolean closed = true;
  private double labelledStartSeconds;
  private float support = Verdict.NO;
  private double wavesStartSeconds;
  private double wavesEndSeconds;
  private double tachycardiaUntilSeconds = Double.NEGATIVE_INFINITY;

  void beat(SeenBeat beat, long seenIndex, Consumer<Finding> out) {
    if (!beat.ventricular() || beat.seconds() - lastSeconds[0] > LONGEST_RR_SECONDS) {
      closed = true;
    }
    if (!beat.ventricular()) {
      return;
    }
    if (closed) {
      closed = false;
      labelled = 0;
      labelledStartSeconds = beat.seconds();
      support = Verdict.NO;
    }
    System.arraycopy(lastSeconds, 0, lastSeconds, 1, RATE_BEATS - 1);
    lastSeconds[0] = beat.seconds();
    labelled++;
    reportLabelled(seenIndex, out);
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
      if (verdict.startSeconds() > wavesEndSeconds - 1) {
        wavesStartSeconds = verdict.startSeconds();
      }
      wavesEndSeconds = verdict.endSeconds();
      reportWaves(verdict, beats, seenIndex, out);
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
    wavesEndSeconds = snapshot.of(wavesEndSeconds);
    tachycardiaUntilSeconds = snapshot.of(tachycardiaUntilSeconds);
  }

  private void reportLabelled(long seenIndex, Consumer<Finding> out) {
    if (labelled >= FEWEST_BEATS) {
      int intervals = Math.min(labelled, RATE_BEATS) - 1;
      double rateBpm = 60 * intervals / (lastSeconds[0] - lastSeconds[intervals]);
      double confidence = Series.probability(support);
      report(
          new VentricularRun(
              seenIndex, labelledStartSeconds, lastSeconds[0], labelled, rateBpm, confidence),
          out);
    }
  }

  private void reportWaves(
      Verdict verdict, List<SeenBeat> beats, long seenIndex, Consumer<Finding> out) {
    double middle = verdict.endSeconds() - Verdict.SECONDS / 2;
    int odd = 0;
    double first = 0;
    double last = 0;
    for (SeenBeat beat : beats) {
      if (beat.plain() && beat.seconds() > middle) {
        break;
      } else if (beat.plain() || beat.seconds() < wavesStartSeconds - LEAD_IN_SECONDS) {
        odd = 0;
      } else {
        first = odd++ == 0 ? beat.seconds() : first;
        last = beat.seconds();
      }
    }
    double confidence = Series.probability(verdict.ventricular());
    double seconds = wavesEndSeconds - wavesStartSeconds;
    double waves = seconds * verdict.rateBpm() / 60;
    if (odd >= Math.max(FEWEST_BEATS, FOUND_SHARE * waves)) {
      double rateBpm = Math.max(verdict.rateBpm(), 60 * (odd - 1) / (last - first));
      report(new VentricularRun(seenIndex, first, last, odd, rateBpm, confidence), out);
    } else if (waves >= FEWEST_BEATS) {
      report(
          new VentricularRun(
              seenIndex,
              wavesStartSeconds,
              wavesEndSeconds,
              (int) waves,
              verdict.rateBpm(),
              confidence),
          out);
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
