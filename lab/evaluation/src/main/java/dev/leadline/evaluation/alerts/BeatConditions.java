package dev.leadline.evaluation.alerts;

import dev.leadline.ecg.Beat.Label;
import dev.leadline.ecg.alerts.AlertType;
import dev.leadline.ecg.limits.Limit;
import dev.leadline.ecg.limits.Limits;
import dev.leadline.evaluation.Reference.Mark;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;

/**
 * When each rate and ectopy condition holds on a record's reference beats. Only the limits are
 * shared with the alert rules, so that a fault in those shows.
 */
final class BeatConditions {
  private static final int RATE_INTERVALS = 8;
  private static final double SUSTAINED_SECONDS = 15;

  // Five slow beats and 17 fast ones, as the PhysioNet Challenge 2015 defines its alarms.
  private static final int EXTREME_SLOW_INTERVALS = 4;
  private static final int EXTREME_FAST_INTERVALS = 16;

  private static final int RUN_BEATS = 3;
  private static final int CYCLES = 3;

  private final List<Mark> beats;
  private final List<Span> flutter;
  private final Limits limits;

  /** A letter for each beat: V if it is ventricular, and else a dot. */
  private final String letters;

  BeatConditions(RhythmReference reference, Limits limits, Set<Label> ventricular) {
    this.beats = reference.beats();
    this.flutter = reference.flutter();
    this.limits = limits;
    letters =
        beats.stream()
            .map(beat -> ventricular.contains(beat.label()) ? "V" : ".")
            .collect(Collectors.joining());
  }

  /** Returns the episodes of a condition, in order and apart. */
  List<Span> episodes(AlertType type) {
    return Span.joined(
        switch (type) {
          case BRADYCARDIA -> sustained(below(Limit.BRADYCARDIA_BPM));
          case TACHYCARDIA -> sustained(above(Limit.TACHYCARDIA_BPM));
          case EXTREME_BRADYCARDIA ->
              atRate(EXTREME_SLOW_INTERVALS, below(Limit.EXTREME_BRADYCARDIA_BPM));
          case EXTREME_TACHYCARDIA ->
              atRate(EXTREME_FAST_INTERVALS, above(Limit.EXTREME_TACHYCARDIA_BPM));
          case VENTRICULAR_TACHYCARDIA -> fastRuns((int) limits.get(Limit.VT_BEATS));
          case PVC_RUN -> spelled("V".repeat(RUN_BEATS));
          case BIGEMINY -> spelled(".V".repeat(CYCLES));
          case TRIGEMINY -> spelled("..V".repeat(CYCLES));
          case FREQUENT_PVCS -> withinAMinute((int) limits.get(Limit.PVCS_PER_MINUTE) + 1);
          default -> throw new IllegalArgumentException(type + " is no rate or ectopy alert");
        });
  }

  private DoublePredicate below(Limit limit) {
    return bpm -> bpm < limits.get(limit);
  }

  private DoublePredicate above(Limit limit) {
    return bpm -> bpm > limits.get(limit);
  }

  private List<Span> sustained(DoublePredicate beyond) {
    List<Span> intervals = new ArrayList<>();
    for (int last = RATE_INTERVALS; last < beats.size(); last++) {
      if (hasRate(between(last - RATE_INTERVALS, last), RATE_INTERVALS, beyond)) {
        intervals.add(between(last - 1, last));
      }
    }
    return Span.joined(intervals).stream()
        .filter(span -> span.seconds() >= SUSTAINED_SECONDS)
        .toList();
  }

  private List<Span> atRate(int intervals, DoublePredicate beyond) {
    List<Span> spans = new ArrayList<>();
    for (int last = intervals; last < beats.size(); last++) {
      spans.add(between(last - intervals, last));
    }
    return spans.stream().filter(span -> hasRate(span, intervals, beyond)).toList();
  }

  private List<Span> fastRuns(int length) {
    return spelled("V".repeat(length)).stream()
        .filter(run -> hasRate(run, length - 1, above(Limit.VT_BPM)))
        .toList();
  }

  private List<Span> spelled(String pattern) {
    List<Span> spans = new ArrayList<>();
    for (int at = letters.indexOf(pattern); at >= 0; at = letters.indexOf(pattern, at + 1)) {
      spans.add(between(at, at + pattern.length() - 1));
    }
    return spans.stream().filter(span -> span.overlap(flutter) == 0).toList();
  }

  private List<Span> withinAMinute(int count) {
    List<Span> ectopics = spelled("V");
    List<Span> spans = new ArrayList<>();
    for (int i = 0; i + count <= ectopics.size(); i++) {
      spans.add(new Span(ectopics.get(i).start(), ectopics.get(i + count - 1).end()));
    }
    return spans.stream().filter(span -> span.seconds() < 60).toList();
  }

  /** Flutter has no beats, so no rate is taken across it. */
  private boolean hasRate(Span span, int intervals, DoublePredicate beyond) {
    return beyond.test(60 * intervals / span.seconds()) && span.overlap(flutter) == 0;
  }

  private Span between(int first, int last) {
    return new Span(beats.get(first).seconds(), beats.get(last).seconds());
  }
}
