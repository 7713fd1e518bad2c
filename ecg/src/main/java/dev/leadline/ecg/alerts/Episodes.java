package dev.leadline.ecg.alerts;

import dev.leadline.ecg.alerts.AlertType.Priority;
import dev.leadline.ecg.limits.Limit;
import dev.leadline.ecg.limits.Limits;
import dev.leadline.ecg.state.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The episodes of one stream. A rule says, as often as it likes, that its condition holds or has
 * ended; this turns that into one episode per occurrence and applies {@link Precedence}.
 */
final class Episodes {
  /** An active episode is reported again when its main figure has moved by this share. */
  private static final double UPDATE_SHARE = 0.2;

  private static final double UPDATE_EVERY_SECONDS = 5;

  private record Active(Episode episode, double figure, double reportedSeconds) {}

  /** Nothing of this type may be dated back before this time, so that episodes never overlap. */
  private record Earliest(AlertType type, double onsetSeconds) {}

  /** When the latest episode of a type ended. */
  private record End(AlertType type, double seconds) {}

  private final List<Active> active = new ArrayList<>();
  private final List<Earliest> earliest = new ArrayList<>();
  private final List<End> ends = new ArrayList<>();
  private Limits limits;
  private double nowSeconds;
  private Consumer<Episode> out = episode -> {};

  Episodes(Limits limits) {
    this.limits = limits;
  }

  void limits(Limits limits) {
    this.limits = limits;
  }

  double limit(Limit limit) {
    return limits.get(limit);
  }

  /** Starts the handling of one finding, made when {@code nowSeconds} of signal had been seen. */
  void begin(double nowSeconds, Consumer<Episode> out) {
    this.nowSeconds = nowSeconds;
    this.out = out;
  }

  double nowSeconds() {
    return nowSeconds;
  }

  boolean active(AlertType type) {
    return find(type) != null;
  }

  /** Returns the onset of the active episode, or infinity if there is none. */
  double onsetSeconds(AlertType type) {
    Active current = find(type);
    return current == null ? Double.POSITIVE_INFINITY : current.episode().onsetSeconds();
  }

  /** Returns when a condition last held: now if it is active, minus infinity if it never has. */
  double heldUntilSeconds(AlertType type) {
    if (active(type)) {
      return nowSeconds;
    }
    for (int i = 0; i < ends.size(); i++) {
      if (ends.get(i).type() == type) {
        return ends.get(i).seconds();
      }
    }
    return Double.NEGATIVE_INFINITY;
  }

  /**
   * Raises an episode unless one is active or a higher alert covers it.
   *
   * @param figure the main measured value; the evidence is renewed when it has moved enough
   */
  void holds(
      AlertType type, double onsetSeconds, double figure, Supplier<Episode.Evidence> evidence) {
    holds(type, type.priority(), onsetSeconds, figure, evidence);
  }

  /** The same with a least priority. A rise is reported at once, with fresh evidence. */
  void holds(
      AlertType type,
      Priority least,
      double onsetSeconds,
      double figure,
      Supplier<Episode.Evidence> evidence) {
    Active current = find(type);
    if (current == null) {
      if (!covered(type)) {
        raise(type, least, onsetSeconds, figure, evidence.get());
      }
      return;
    }
    Episode was = current.episode();
    boolean rises = least.compareTo(was.priority()) < 0;
    boolean moved =
        Math.abs(figure - current.figure()) > UPDATE_SHARE * Math.abs(current.figure())
            && nowSeconds - current.reportedSeconds() >= UPDATE_EVERY_SECONDS;
    if (rises || moved) {
      active.remove(current);
      open(revised(was, Double.NaN, evidence.get()).atLeast(least), figure);
    }
  }

  /** Clears the active episode, if any. It is never dated before the moment it was raised. */
  void ended(AlertType type, double endSeconds) {
    Active current = find(type);
    if (current == null) {
      return;
    }
    Episode was = current.episode();
    double cleared = Math.max(was.raisedSeconds(), Math.min(endSeconds, nowSeconds));
    active.remove(current);
    notBefore(type, Math.max(cleared, was.onsetSeconds() + 0.001));
    for (AlertType lower : Precedence.replacedBy(type)) {
      notBefore(lower, cleared);
    }
    ends.removeIf(end -> end.type() == type);
    ends.add(new End(type, cleared));
    out.accept(revised(was, cleared, was.evidence()));
  }

  void state(Snapshot snapshot) {
    snapshot.all(Active.class, active);
    snapshot.all(Earliest.class, earliest);
    nowSeconds = snapshot.of(nowSeconds);
    if (snapshot.version() > 1) {
      snapshot.all(End.class, ends);
    }
  }

  private void raise(
      AlertType type, Priority least, double onsetSeconds, double figure, Episode.Evidence why) {
    double onset = Math.max(0, onsetSeconds);
    for (Earliest bound : earliest) {
      if (bound.type() == type) {
        onset = Math.max(onset, bound.onsetSeconds());
      }
    }
    if (onset > nowSeconds) {
      return;
    }
    open(new Episode(type, onset, nowSeconds, Double.NaN, why).atLeast(least), figure);
    for (AlertType lower : Precedence.replacedBy(type)) {
      ended(lower, onset);
    }
  }

  private static Episode revised(Episode was, double clearedSeconds, Episode.Evidence evidence) {
    return new Episode(
        was.type(),
        was.onsetSeconds(),
        was.raisedSeconds(),
        clearedSeconds,
        evidence,
        was.prioritySteps());
  }

  private void open(Episode episode, double figure) {
    active.add(new Active(episode, figure, nowSeconds));
    out.accept(episode);
  }

  private void notBefore(AlertType type, double seconds) {
    for (int i = 0; i < earliest.size(); i++) {
      if (earliest.get(i).type() == type) {
        earliest.set(i, new Earliest(type, Math.max(seconds, earliest.get(i).onsetSeconds())));
        return;
      }
    }
    earliest.add(new Earliest(type, seconds));
  }

  private boolean covered(AlertType type) {
    for (int i = 0; i < active.size(); i++) {
      if (Precedence.covers(active.get(i).episode().type(), type)) {
        return true;
      }
    }
    return false;
  }

  private @Nullable Active find(AlertType type) {
    for (int i = 0; i < active.size(); i++) {
      if (active.get(i).episode().type() == type) {
        return active.get(i);
      }
    }
    return null;
  }
}
