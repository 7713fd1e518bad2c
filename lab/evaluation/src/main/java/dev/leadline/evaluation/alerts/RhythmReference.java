package dev.leadline.evaluation.alerts;

import dev.leadline.ecg.Beat.Label;
import dev.leadline.evaluation.Reference;
import dev.leadline.evaluation.Reference.Mark;
import dev.leadline.recordings.WfdbAnnotations;
import dev.leadline.recordings.WfdbAnnotations.Annotation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The rhythms, runs and pauses in a record's reference annotations. */
public final class RhythmReference {
  private static final int RHYTHM = 28;

  private final List<Annotation> marks;
  private final List<Mark> beats;
  private final List<Span> flutter;
  private final double rateHz;
  private final double seconds;

  private RhythmReference(List<Annotation> marks, double rateHz, double seconds) {
    this.marks = marks;
    this.rateHz = rateHz;
    this.seconds = seconds;
    Reference reference = Reference.of(marks, rateHz);
    beats = reference.beats();
    flutter =
        reference.flutter().stream()
            .map(span -> new Span(span.start(), Math.min(seconds, span.end())))
            .toList();
  }

  /** Reads the annotation file of a record with this rate and length. */
  public static RhythmReference read(Path file, double rateHz, double seconds) throws IOException {
    return new RhythmReference(WfdbAnnotations.read(file), rateHz, seconds);
  }

  public boolean hasBeats() {
    return !beats.isEmpty();
  }

  /** Returns the episodes of the named rhythms, such as AFIB, with touching ones joined. */
  public List<Span> rhythms(String... names) {
    List<Annotation> changes =
        marks.stream()
            .filter(mark -> mark.code() == RHYTHM && mark.note().startsWith("("))
            .toList();
    List<Span> spans = new ArrayList<>();
    for (int i = 0; i < changes.size(); i++) {
      if (List.of(names).contains(changes.get(i).note().substring(1).trim())) {
        double end = i + 1 < changes.size() ? time(changes.get(i + 1)) : seconds;
        spans.add(new Span(time(changes.get(i)), end));
      }
    }
    return Span.joined(spans);
  }

  /** Returns the stretches marked as ventricular flutter in place of beats. */
  public List<Span> flutter() {
    return flutter;
  }

  List<Mark> beats() {
    return beats;
  }

  /** Returns the stretches of so many ventricular or fusion beats in a row, at a rate or above. */
  public List<Span> runs(int length, double leastBpm) {
    List<Span> spans = new ArrayList<>();
    int inRow = 0;
    for (int i = 0; i < beats.size(); i++) {
      inRow = ventricular(beats.get(i)) ? inRow + 1 : 0;
      if (inRow >= length) {
        Span run = new Span(beats.get(i - length + 1).seconds(), beats.get(i).seconds());
        if (run.seconds() * leastBpm <= 60 * (length - 1)) {
          spans.add(run);
        }
      }
    }
    return Span.joined(spans);
  }

  /** Returns the intervals of at least a length, other than across flutter. */
  List<Span> pauses(double leastSeconds) {
    List<Span> spans = new ArrayList<>();
    for (int i = 1; i < beats.size(); i++) {
      Span interval = new Span(beats.get(i - 1).seconds(), beats.get(i).seconds());
      if (interval.seconds() >= leastSeconds && !interval.near(flutter, 0)) {
        spans.add(interval);
      }
    }
    return spans;
  }

  private static boolean ventricular(Mark beat) {
    return beat.label() == Label.V || beat.label() == Label.F;
  }

  private double time(Annotation mark) {
    return mark.sample() / rateHz;
  }
}
