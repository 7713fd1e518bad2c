package dev.leadline.ecg.rhythm;

import dev.leadline.ecg.Finding;
import dev.leadline.ecg.state.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Has the waveform judged twice a second, and follows runs and fibrillation through it. */
final class VentricularWatch {
  static final int HOP_POINTS = 50;

  /** A window waits this long at most for the beats in it to be reported. */
  private static final int PATIENCE_POINTS = 150;

  private static final double KEPT_SECONDS = 6;

  private final Trace trace;
  private final WaveJudge judge;
  private final List<SeenBeat> beats = new ArrayList<>();
  private final RunTracker runs = new RunTracker();
  private final FibrillationTracker fibrillation = new FibrillationTracker();
  private long nextEndPoint;

  VentricularWatch(Trace trace, JudgedLeads leads, Model model) {
    this.trace = trace;
    judge = new WaveJudge(trace, leads, model);
  }

  void beat(SeenBeat beat, long seenIndex, Consumer<Finding> out) {
    while (!beats.isEmpty() && beats.get(0).seconds() < beat.seconds() - KEPT_SECONDS) {
      beats.remove(0);
    }
    beats.add(beat);
    runs.beat(beats, seenIndex, out);
    advance(seenIndex, out);
  }

  /** Judges the windows whose beats are all in, or overdue. */
  void advance(long seenIndex, Consumer<Finding> out) {
    if (trace.end() >= duePoint()) {
      judgeUpTo(Math.max(completePoint(), trace.end() - PATIENCE_POINTS), seenIndex, out);
    }
  }

  /** Returns the end of the trace at which the next window is judged, unless a beat comes first. */
  long duePoint() {
    return nextEndPoint + (completePoint() >= nextEndPoint ? 0 : PATIENCE_POINTS);
  }

  void finish(long seenIndex, Consumer<Finding> out) {
    judgeUpTo(trace.end(), seenIndex, out);
  }

  /** No run continues across missing samples. */
  void gap() {
    runs.interrupt();
  }

  boolean fibrillating() {
    return fibrillation.holds();
  }

  /** Returns the end of the last stretch that was ventricular tachycardia by standard limits. */
  double tachycardiaUntilSeconds() {
    return runs.tachycardiaUntilSeconds();
  }

  /** Returns the end of the last window that looked like fibrillation, however briefly. */
  double wavesUntilSeconds() {
    return fibrillation.wavesUntilSeconds();
  }

  void state(Snapshot snapshot) {
    snapshot.all(SeenBeat.class, beats);
    runs.state(snapshot);
    fibrillation.state(snapshot);
    nextEndPoint = snapshot.of(nextEndPoint);
  }

  private long completePoint() {
    double beatSeconds = beats.isEmpty() ? 0 : beats.get(beats.size() - 1).seconds();
    return (long) ((beatSeconds + WaveJudge.EDGE_SECONDS) * Trace.RATE_HZ);
  }

  private void judgeUpTo(long point, long seenIndex, Consumer<Finding> out) {
    long oldest = trace.end() - 2 * PATIENCE_POINTS;
    if (nextEndPoint < oldest) {
      nextEndPoint = oldest - Math.floorMod(oldest, HOP_POINTS);
    }
    for (; nextEndPoint <= Math.min(point, trace.end()); nextEndPoint += HOP_POINTS) {
      Verdict verdict = judge.judge(nextEndPoint, beats);
      fibrillation.verdict(verdict, seenIndex, out);
      runs.verdict(verdict, beats, seenIndex, out);
    }
  }
}
