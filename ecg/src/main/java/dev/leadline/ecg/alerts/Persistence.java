package dev.leadline.ecg.alerts;

import dev.leadline.ecg.state.Snapshot;
import java.util.function.Supplier;

/**
 * Hysteresis for a condition that is judged once a second. Each bad second adds to a level and each
 * good one takes half as much away, so that a fault that comes and goes is raised too.
 */
final class Persistence {
  private final AlertType type;
  private final int raiseSeconds;
  private final int clearSeconds;
  private final Episodes episodes;
  private double level;
  private int goodSeconds;
  private double onsetSeconds;

  Persistence(AlertType type, int raiseSeconds, int clearSeconds, Episodes episodes) {
    this.type = type;
    this.raiseSeconds = raiseSeconds;
    this.clearSeconds = clearSeconds;
    this.episodes = episodes;
  }

  void bad(double endSeconds, double figure, Supplier<Episode.Evidence> evidence) {
    if (level == 0) {
      onsetSeconds = endSeconds - 1;
    }
    goodSeconds = 0;
    level = Math.min(raiseSeconds, level + 1);
    if (level >= raiseSeconds) {
      episodes.holds(type, onsetSeconds, figure, evidence);
    }
  }

  void good(double endSeconds) {
    level = Math.max(0, level - 0.5);
    goodSeconds = Math.min(clearSeconds, goodSeconds + 1);
    if (goodSeconds == clearSeconds) {
      level = 0;
      episodes.ended(type, endSeconds - clearSeconds);
    }
  }

  void state(Snapshot snapshot) {
    level = snapshot.of(level);
    goodSeconds = snapshot.of(goodSeconds);
    onsetSeconds = snapshot.of(onsetSeconds);
  }
}
