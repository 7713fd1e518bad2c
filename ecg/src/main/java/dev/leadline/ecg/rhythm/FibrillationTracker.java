package dev.leadline.ecg.rhythm;

import dev.leadline.ecg.Finding;
import dev.leadline.ecg.VentricularFibrillation;
import dev.leadline.ecg.state.Snapshot;
import java.util.function.Consumer;

/** Adds up the verdicts for flutter or fibrillation, so that no single window decides. */
final class FibrillationTracker {
  private static final double LEAST_SECONDS = 4;

  /** One window counts for this much log-odds at most, either way. */
  private static final double LARGEST_STEP = 2.5;

  private static final double RAISING_EVIDENCE = 7;

  /** Evidence stops here, so that about 3 s of another rhythm end an episode. */
  private static final double MOST_EVIDENCE = 15;

  /** From this rate on, doubt between VT and flutter goes to the graver name. */
  private static final double FLUTTER_BPM = 200;

  private static final double RAPID_LEANING = 1.5;

  private double evidence;
  private double startSeconds;
  private double wavesUntilSeconds;
  private boolean holds;

  void verdict(Verdict verdict, long seenIndex, Consumer<Finding> out) {
    if (evidence == 0 || verdict.startSeconds() > wavesUntilSeconds + LEAST_SECONDS) {
      evidence = 0;
      startSeconds = verdict.startSeconds();
    }
    boolean rapid = verdict.ventricular() > 0 && verdict.rateBpm() >= FLUTTER_BPM;
    double logOdds = verdict.fibrillation() + (rapid ? RAPID_LEANING : 0);
    double step = Math.max(-LARGEST_STEP, Math.min(LARGEST_STEP, logOdds));
    evidence = Math.max(0, Math.min(MOST_EVIDENCE, evidence + step));
    holds &= evidence > 0;
    if (step <= 0) {
      return;
    }
    wavesUntilSeconds = verdict.endSeconds();
    holds |= evidence >= RAISING_EVIDENCE && wavesUntilSeconds - startSeconds >= LEAST_SECONDS;
    if (holds) {
      double confidence = Series.probability(verdict.fibrillation());
      out.accept(
          new VentricularFibrillation(
              seenIndex, startSeconds, wavesUntilSeconds, verdict.rateBpm(), confidence));
    }
  }

  boolean holds() {
    return holds;
  }

  double wavesUntilSeconds() {
    return wavesUntilSeconds;
  }

  void state(Snapshot snapshot) {
    evidence = snapshot.of(evidence);
    startSeconds = snapshot.of(startSeconds);
    wavesUntilSeconds = snapshot.of(wavesUntilSeconds);
    holds = snapshot.of(holds);
  }
}
