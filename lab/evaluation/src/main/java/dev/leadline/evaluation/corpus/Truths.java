package dev.leadline.evaluation.corpus;

import static dev.leadline.ecg.rhythm.Sign.ATRIAL;
import static dev.leadline.ecg.rhythm.Sign.FIBRILLATION;
import static dev.leadline.ecg.rhythm.Sign.HIDDEN;
import static dev.leadline.ecg.rhythm.Sign.QRS;
import static dev.leadline.ecg.rhythm.Sign.STILL;
import static dev.leadline.ecg.rhythm.Sign.VENTRICULAR;
import static dev.leadline.evaluation.corpus.Truth.Presence.SOMEWHERE;
import static dev.leadline.evaluation.corpus.Truth.Presence.THROUGHOUT;
import static dev.leadline.evaluation.corpus.Truth.Presence.UNKNOWN;

import dev.leadline.ecg.Beat.Label;
import dev.leadline.evaluation.Reference.Mark;
import dev.leadline.evaluation.alerts.RhythmReference;
import dev.leadline.evaluation.alerts.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Says how much each kind of published label tells about each sign. */
final class Truths {
  /** From this rate on, ventricular tachycardia may be called flutter as well. */
  static final double FLUTTER_BPM = 180;

  /** A monitor alarms within this time of what set it off. */
  private static final double ALARM_SECONDS = 14;

  /** Changes of rhythm are marked no more exactly than this where beats are not. */
  private static final double RHYTHM_MARGIN_SECONDS = 1;

  private static final int REGULARITY_BEATS = 16;
  private static final double REGULAR_SHARE = 0.05;

  private Truths() {}

  /** For a record whose every beat is marked. */
  static Truth ofBeats(List<Mark> beats, RhythmReference rhythms) {
    List<Span> flutter = rhythms.flutter();
    Span marked = new Span(beats.get(0).seconds(), beats.get(beats.size() - 1).seconds());
    return Truth.of(beats)
        .with(QRS, UNKNOWN, both(outside(List.of(marked)), flutter))
        .with(
            VENTRICULAR, THROUGHOUT, Span.joined(both(widened(rhythms.runs(4, 95), 0.25), flutter)))
        .with(VENTRICULAR, UNKNOWN, widened(rhythms.runs(3, 80), 0.4))
        .with(FIBRILLATION, THROUGHOUT, flutter)
        .with(FIBRILLATION, UNKNOWN, widened(rhythms.runs(3, FLUTTER_BPM), 0.4))
        .with(ATRIAL, THROUGHOUT, rhythms.rhythms("AFIB"))
        .with(ATRIAL, UNKNOWN, both(rhythms.rhythms("AFL"), flutter));
  }

  /** Returns where unmarked atrial fibrillation cannot be ruled out by regular normal beats. */
  static List<Span> irregular(List<Mark> beats) {
    List<Span> spans = new ArrayList<>();
    for (int first = 0; first < beats.size(); first += REGULARITY_BEATS) {
      int last = Math.min(beats.size() - 1, first + REGULARITY_BEATS);
      int votes = 0;
      double previous = Double.NaN;
      for (int beat = first + 1; beat <= last; beat++) {
        if (beats.get(beat).label() == Label.N && beats.get(beat - 1).label() == Label.N) {
          double rr = beats.get(beat).seconds() - beats.get(beat - 1).seconds();
          votes +=
              Double.isNaN(previous) ? 0 : Math.abs(rr / previous - 1) < REGULAR_SHARE ? 1 : -1;
          previous = rr;
        }
      }
      if (votes <= 1) {
        spans.add(new Span(beats.get(first).seconds(), beats.get(last).seconds()));
      }
    }
    return Span.joined(spans);
  }

  /** For a record with changes of rhythm marked, and no beats. */
  static Truth ofRhythms(LabelledStrip strip, RhythmReference rhythms) {
    List<Span> ventricular = rhythms.rhythms("VF", "VFIB", "VFL", "VT");
    List<Span> fibrillation = rhythms.rhythms("VF", "VFIB", "VFL");
    List<Span> still = rhythms.rhythms("ASYS");
    Truth waves = Truth.of(AgreedBeats.detect(strip.channel(0)));
    List<Span> rapid =
        rhythms.rhythms("VT").stream()
            .filter(
                run ->
                    60.0 * (waves.nearestBeat(run.end()) - waves.nearestBeat(run.start()) + 1)
                        > 0.9 * FLUTTER_BPM * run.seconds())
            .toList();
    List<Span> doubtful = both(ventricular, rhythms.rhythms("HGEA", "VER"));
    Truth truth = AgreedBeats.in(strip, ventricular);
    return hiddenWhereBeatsAreUnknown(truth, both(ventricular, still))
        .with(STILL, THROUGHOUT, widened(still, -RHYTHM_MARGIN_SECONDS))
        .with(VENTRICULAR, THROUGHOUT, ventricular)
        .with(VENTRICULAR, UNKNOWN, widened(doubtful, RHYTHM_MARGIN_SECONDS))
        .with(FIBRILLATION, THROUGHOUT, fibrillation)
        .with(FIBRILLATION, UNKNOWN, widened(both(fibrillation, rapid), RHYTHM_MARGIN_SECONDS))
        .unknown(ATRIAL);
  }

  /** These labels are coarse, and call slow VT not shockable, so much is left unknown. */
  static Truth ofShockable(LabelledStrip strip, List<Span> shockable) {
    List<Span> cores = widened(shockable, -2);
    List<Span> later =
        List.of(
            shockable.isEmpty()
                ? Truth.ALWAYS
                : new Span(shockable.get(0).start() - 20, Truth.ALWAYS.end()));
    return hiddenWhereBeatsAreUnknown(AgreedBeats.in(strip, widened(shockable, 10)), List.of())
        .with(VENTRICULAR, THROUGHOUT, cores)
        .with(VENTRICULAR, UNKNOWN, later)
        .with(FIBRILLATION, THROUGHOUT, cores)
        .with(FIBRILLATION, UNKNOWN, widened(shockable, 10))
        .unknown(ATRIAL);
  }

  /** For a record that ends at a bedside alarm of some kind, which experts judged. */
  static Truth ofAlarm(LabelledStrip strip, String kind, boolean genuine) {
    List<Span> end = List.of(new Span(strip.seconds() - ALARM_SECONDS, strip.seconds()));
    boolean slow = kind.equals("asystole") || kind.equals("bradycardia");
    boolean fibrillation = kind.equals("ventricular_flutter_fib");
    // Both leads may take the same P waves or the same fibrillation for beats.
    List<Span> doubtful = genuine && (slow || fibrillation) ? widened(end, 6) : List.of();
    Truth truth =
        hiddenWhereBeatsAreUnknown(AgreedBeats.in(strip, doubtful), List.of()).unknown(ATRIAL);
    if (slow) {
      return genuine && kind.equals("asystole") ? truth.with(STILL, SOMEWHERE, end) : truth;
    } else if (kind.equals("tachycardia") || (fibrillation && !genuine)) {
      return truth.unknown(VENTRICULAR);
    } else if (!genuine) {
      return truth;
    }
    return truth
        .unknown(VENTRICULAR, FIBRILLATION)
        .with(VENTRICULAR, SOMEWHERE, end)
        .with(FIBRILLATION, SOMEWHERE, fibrillation ? end : List.of());
  }

  /** For a short strip with one label for its rhythm. */
  static Truth ofRhythmLabel(LabelledStrip strip, String label) {
    Truth truth = hiddenWhereBeatsAreUnknown(AgreedBeats.in(strip, List.of()), List.of());
    return switch (label) {
      case "a", "afib" -> truth.with(ATRIAL, THROUGHOUT, List.of(Truth.ALWAYS));
      case "afl" -> truth.unknown(ATRIAL);
      default -> truth;
    };
  }

  /** For a healthy wearer, with the stretches that were graded readable and unreadable. */
  static Truth ofGrades(LabelledStrip strip, List<Span> readable, List<Span> unreadable) {
    return AgreedBeats.in(strip, unreadable)
        .with(HIDDEN, THROUGHOUT, Span.joined(unreadable))
        .with(HIDDEN, UNKNOWN, outside(readable));
  }

  /** For one lead of a resting ECG, which was graded as a whole. */
  static Truth ofLeadGrade(LabelledStrip lead, boolean acceptable) {
    List<Span> whole = List.of(new Span(1, lead.seconds()));
    return AgreedBeats.in(lead, List.of())
        .unknown(ATRIAL)
        .with(HIDDEN, SOMEWHERE, acceptable ? List.of() : whole);
  }

  /** A lead is taken as clear only where its beats are known, or its rhythm is. */
  private static Truth hiddenWhereBeatsAreUnknown(Truth truth, List<Span> clear) {
    return truth.with(HIDDEN, UNKNOWN, outside(both(outside(truth.spans(QRS, UNKNOWN)), clear)));
  }

  private static List<Span> outside(List<Span> spans) {
    List<Span> rest = new ArrayList<>();
    double from = Truth.ALWAYS.start();
    for (Span span : Span.joined(spans)) {
      rest.add(new Span(from, span.start()));
      from = span.end();
    }
    rest.add(new Span(from, Truth.ALWAYS.end()));
    return widened(rest, 0);
  }

  private static List<Span> widened(List<Span> spans, double seconds) {
    return spans.stream()
        .map(span -> new Span(span.start() - seconds, span.end() + seconds))
        .filter(span -> span.seconds() > 0)
        .toList();
  }

  private static List<Span> both(List<Span> some, List<Span> more) {
    return Stream.concat(some.stream(), more.stream()).toList();
  }
}
