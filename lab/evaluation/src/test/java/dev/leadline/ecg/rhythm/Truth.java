package dev.leadline.ecg.rhythm;

import dev.leadline.evaluation.alerts.RhythmReference;
import dev.leadline.evaluation.alerts.Span;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * What a data set's labels say about a window of a record: 1, 0, or NaN where they do not tell.
 *
 * @param events where the fast ventricular rhythms are
 */
record Truth(
    ToDoubleFunction<Span> ventricular,
    ToDoubleFunction<Span> fibrillation,
    ToDoubleFunction<Span> atrial,
    List<Span> events) {

  /** The rhythm is in one of the windows with this answer, but the labels do not say which. */
  static final double SOMEWHERE = 2;

  static final double ALARM_SECONDS = 14;

  private static final ToDoubleFunction<Span> UNKNOWN = always(Double.NaN);
  private static final ToDoubleFunction<Span> NEVER = always(0);
  private static final double COVERED_SHARE = 0.75;

  static Truth ofBeats(RhythmReference reference) {
    List<Span> flutter = reference.flutter();
    List<Span> fast =
        both(
            reference.runs(4, 95).stream()
                .map(s -> new Span(s.start() - 0.2, s.end() + 0.35))
                .toList(),
            flutter);
    return new Truth(
        within(fast, both(reference.runs(3, 0), flutter), 0),
        within(flutter, both(reference.runs(3, 180), flutter), 0),
        atrial(reference),
        fast);
  }

  static Truth ofRhythms(RhythmReference reference) {
    List<Span> ventricular = reference.rhythms("VF", "VFIB", "VFL", "VT");
    List<Span> fibrillation = reference.rhythms("VF", "VFIB", "VFL");
    return new Truth(
        within(ventricular, both(ventricular, reference.rhythms("HGEA", "VER")), 2),
        within(fibrillation, fibrillation, 2),
        UNKNOWN,
        ventricular);
  }

  /** These labels are coarse, and call slow VT not shockable, so much is left unknown. */
  static Truth ofShockable(List<Span> shockable) {
    List<Span> cores = shockable.stream().map(s -> new Span(s.start() + 2, s.end() - 2)).toList();
    List<Span> later =
        shockable.isEmpty()
            ? List.of(new Span(0, Double.MAX_VALUE))
            : List.of(new Span(shockable.get(0).start(), Double.MAX_VALUE));
    return new Truth(within(cores, later, 20), within(cores, shockable, 10), UNKNOWN, shockable);
  }

  static Truth ofAlarm(boolean genuine, double seconds) {
    ToDoubleFunction<Span> end =
        window -> window.start() > seconds - ALARM_SECONDS ? SOMEWHERE : Double.NaN;
    return new Truth(genuine ? end : NEVER, genuine ? UNKNOWN : NEVER, UNKNOWN, List.of());
  }

  /** For a record with no ventricular rhythm, and atrial fibrillation throughout or not at all. */
  static Truth ofWhole(boolean atrialFibrillation) {
    return new Truth(NEVER, NEVER, always(atrialFibrillation ? 1 : 0), List.of());
  }

  static ToDoubleFunction<Span> atrial(RhythmReference reference) {
    List<Span> fibrillation = reference.rhythms("AFIB");
    List<Span> flutter = reference.rhythms("AFL");
    return window ->
        window.near(flutter, 0)
            ? Double.NaN
            : Math.rint(window.overlap(fibrillation) / window.seconds());
  }

  private static ToDoubleFunction<Span> within(List<Span> yes, List<Span> doubtful, double margin) {
    return window ->
        window.overlap(yes) >= COVERED_SHARE * window.seconds()
            ? 1
            : window.near(doubtful, margin) ? Double.NaN : 0;
  }

  private static ToDoubleFunction<Span> always(double answer) {
    return window -> answer;
  }

  private static List<Span> both(List<Span> some, List<Span> more) {
    return Stream.concat(some.stream(), more.stream()).toList();
  }
}
