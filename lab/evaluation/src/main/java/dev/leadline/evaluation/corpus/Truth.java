package dev.leadline.evaluation.corpus;

import dev.leadline.ecg.Beat.Label;
import dev.leadline.ecg.rhythm.Sign;
import dev.leadline.evaluation.Reference.Mark;
import dev.leadline.evaluation.alerts.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * What is known of a strip. Every sign is absent, except where a stretch says otherwise. The beats
 * are complete and right, except where {@link Sign#QRS} is unknown: there they only give the size
 * of the wearer's QRS. A beat whose class is not known is labelled Q.
 */
public record Truth(List<Mark> beats, List<Stretch> stretches) {
  static final Span ALWAYS = new Span(-1e9, 1e9);

  private static final double COVERED_SHARE = 0.75;

  /** Half a QRS: a window with a beat this near its edge may or may not show it. */
  private static final double EDGE_SECONDS = 0.06;

  /** What the labels say of a sign over a stretch. */
  public enum Presence {
    THROUGHOUT,
    /** For a while, but the labels do not say when. */
    SOMEWHERE,
    UNKNOWN,
    /** Of {@link Sign#QRS}: the beats are known, but their classes must not be taught. */
    UNCLASSED
  }

  /** A time in which a sign is not simply absent. */
  public record Stretch(Sign sign, Presence presence, Span span) {}

  static Truth of(List<Mark> beats) {
    return new Truth(beats, List.of());
  }

  Truth with(Sign sign, Presence presence, List<Span> spans) {
    List<Stretch> all = new ArrayList<>(stretches);
    spans.forEach(span -> all.add(new Stretch(sign, presence, span)));
    return new Truth(beats, all);
  }

  Truth unknown(Sign... signs) {
    Truth truth = this;
    for (Sign sign : signs) {
      truth = truth.with(sign, Presence.UNKNOWN, List.of(ALWAYS));
    }
    return truth;
  }

  /** Returns the stretches of one kind. */
  public List<Span> spans(Sign sign, Presence presence) {
    return stretches.stream()
        .filter(stretch -> stretch.sign == sign && stretch.presence == presence)
        .map(Stretch::span)
        .toList();
  }

  /** Returns 1 if a sign fills a window, 0 if it is absent from it, and otherwise NaN. */
  public double of(Sign sign, double fromSeconds, double toSeconds) {
    return sign == Sign.STILL
        ? still(fromSeconds, toSeconds)
        : marked(sign, fromSeconds, toSeconds);
  }

  /** Returns whether the beats round a moment are known. */
  public boolean beatsKnown(double seconds) {
    return marked(Sign.QRS, seconds - EDGE_SECONDS, seconds + EDGE_SECONDS) == 0;
  }

  /** Returns whether the class of a beat may be taught. */
  public boolean classed(double seconds) {
    return !new Span(seconds, seconds).near(spans(Sign.QRS, Presence.UNCLASSED), 0);
  }

  /** Returns whether the engine should learn the wearer's usual QRS from a beat. */
  public boolean conducted(Mark beat) {
    return beat.label() != Label.V
        && beat.label() != Label.F
        && spans(Sign.VENTRICULAR, Presence.SOMEWHERE).stream()
            .noneMatch(span -> span.start() < beat.seconds());
  }

  /** Returns the position of the beat nearest a moment, or -1 if there are none. */
  public int nearestBeat(double seconds) {
    int low = 0;
    int high = beats.size() - 1;
    while (low < high) {
      int middle = (low + high) / 2;
      if (seconds > (beats.get(middle).seconds() + beats.get(middle + 1).seconds()) / 2) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return high;
  }

  /** Returns how far a moment is from the nearest beat. */
  public double secondsFromBeat(double seconds) {
    int beat = nearestBeat(seconds);
    return beat < 0 ? Double.POSITIVE_INFINITY : Math.abs(beats.get(beat).seconds() - seconds);
  }

  /** Returns what is known of a part, played at some speed from a new starting time. */
  Truth part(Span part, double speed, double newStartSeconds) {
    double shift = newStartSeconds - part.start() / speed;
    List<Mark> kept = new ArrayList<>();
    for (int i = Math.max(0, nearestBeat(part.start())); i < beats.size(); i++) {
      Mark beat = beats.get(i);
      if (beat.seconds() > part.end() + EDGE_SECONDS) {
        break;
      } else if (beat.seconds() >= part.start() - EDGE_SECONDS) {
        kept.add(new Mark(beat.seconds() / speed + shift, beat.label()));
      }
    }
    List<Stretch> moved = new ArrayList<>();
    for (Stretch stretch : stretches) {
      double start = Math.max(part.start(), stretch.span.start());
      double end = Math.min(part.end(), stretch.span.end());
      boolean cut = end - start < stretch.span.seconds() - EDGE_SECONDS;
      Presence presence =
          cut && stretch.presence == Presence.SOMEWHERE ? Presence.UNKNOWN : stretch.presence;
      if (start < end) {
        moved.add(
            new Stretch(
                stretch.sign, presence, new Span(start / speed + shift, end / speed + shift)));
      }
    }
    return new Truth(kept, moved);
  }

  Truth and(Truth later) {
    List<Mark> allBeats = new ArrayList<>(beats);
    allBeats.addAll(later.beats);
    allBeats.sort(Comparator.comparingDouble(Mark::seconds));
    List<Stretch> allStretches = new ArrayList<>(stretches);
    allStretches.addAll(later.stretches);
    return new Truth(allBeats, allStretches);
  }

  private double marked(Sign sign, double from, double to) {
    boolean touched = false;
    for (Stretch stretch : stretches) {
      if (stretch.sign == sign
          && stretch.presence != Presence.UNCLASSED
          && stretch.span.start() < to
          && stretch.span.end() > from) {
        double overlap = Math.min(to, stretch.span.end()) - Math.max(from, stretch.span.start());
        if (stretch.presence == Presence.THROUGHOUT && overlap >= COVERED_SHARE * (to - from)) {
          return 1;
        }
        touched = true;
      }
    }
    return touched ? Double.NaN : 0;
  }

  private double still(double from, double to) {
    double middle = (from + to) / 2;
    double clearance = secondsFromBeat(middle) - (to - from) / 2;
    if (marked(Sign.VENTRICULAR, middle - EDGE_SECONDS, middle + EDGE_SECONDS) == 1) {
      return 0;
    } else if (clearance < -EDGE_SECONDS) {
      return beatsKnown(beats.get(nearestBeat(middle)).seconds()) ? 0 : Double.NaN;
    }
    boolean known = marked(Sign.QRS, from, to) == 0 || marked(Sign.STILL, from, to) == 1;
    return known && clearance > EDGE_SECONDS ? 1 : Double.NaN;
  }
}
