package dev.leadline.ecg.alerts;

import dev.leadline.ecg.state.Snapshot;
import java.util.function.Function;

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

  /** Why the active episode has risen in priority, which its evidence goes on saying. */
  private Urgency urgency = Urgency.NONE;

  Persistence(AlertType type, int raiseSeconds, int clearSeconds, Episodes episodes) {
    this.type = type;
    this.raiseSeconds = raiseSeconds;
    this.clearSeconds = clearSeconds;
    this.episodes = episodes;
  }

  void bad(double endSeconds, double figure, Function<Urgency, Episode.Evidence> evidence) {
    count(endSeconds);
    if (level >= raiseSeconds) {
      holds(figure, evidence);
    }
  }

  /** Takes a bad second in which this condition is why no lead shows the heart. */
  void blind(
      double endSeconds,
      double figure,
      Blindness blindness,
      Function<Urgency, Episode.Evidence> evidence) {
    count(endSeconds);
    Urgency due = blindness.urgency(type, endSeconds);
    boolean lasted = due == Urgency.LASTING && episodes.active(type);
    if (level < raiseSeconds && !lasted && !blindness.overdue()) {
      return;
    }
    if (due.above(type.priority()) && due.above(urgency.priority())) {
      urgency = due;
    }
    holds(figure, evidence);
    if (episodes.active(type)) {
      blindness.told();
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
    if (snapshot.version() > 1) {
      urgency = snapshot.of(urgency);
    }
  }

  private void count(double endSeconds) {
    if (level == 0) {
      onsetSeconds = endSeconds - 1;
    }
    goodSeconds = 0;
    level = Math.min(raiseSeconds, level + 1);
    urgency = episodes.active(type) ? urgency : Urgency.NONE;
  }

  private void holds(double figure, Function<Urgency, Episode.Evidence> evidence) {
    episodes.holds(type, urgency.priority(), onsetSeconds, figure, () -> evidence.apply(urgency));
  }
}
