package dev.leadline.evaluation.alerts;

import dev.leadline.recordings.WfdbAnnotations;
import dev.leadline.recordings.WfdbAnnotations.Annotation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The rhythms, runs and pauses in a record's reference annotations. */
public final class RhythmReference {
  private static final int RHYTHM = 28;
  private static final int FLUTTER_ON = 32;
  private static final int FLUTTER_OFF = 33;
  private static final Set<Integer> VENTRICULAR_OR_FUSION = Set.of(5, 6, 10, 41);
  private static final Set<Integer> OTHER_BEATS =
      Set.of(1, 2, 3, 4, 7, 8, 9, 11, 12, 13, 25, 34, 35, 38);

  private final List<Annotation> marks;
  private final List<Annotation> beats;
  private final double rateHz;
  private final double seconds;

  private RhythmReference(List<Annotation> marks, double rateHz, double seconds) {
    this.marks = marks;
    this.rateHz = rateHz;
    this.seconds = seconds;
    beats =
        marks.stream()
            .filter(mark -> ventricular(mark) || OTHER_BEATS.contains(mark.code()))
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
    List<Span> spans = new ArrayList<>();
    for (Annotation mark : marks) {
      if (mark.code() == FLUTTER_ON) {
        spans.add(new Span(time(mark), seconds));
      } else if (mark.code() == FLUTTER_OFF && !spans.isEmpty()) {
        spans.add(new Span(spans.remove(spans.size() - 1).start(), time(mark)));
      }
    }
    return spans;
  }

  /** Returns the stretches of so many ventricular or fusion beats in a row, at a rate or above. */
  public List<Span> runs(int length, double leastBpm) {
    List<Span> spans = new ArrayList<>();
    int inRow = 0;
    for (int i = 0; i < beats.size(); i++) {
      inRow = ventricular(beats.get(i)) ? inRow + 1 : 0;
      if (inRow >= length) {
        Span run = new Span(time(beats.get(i - length + 1)), time(beats.get(i)));
        if (run.seconds() * leastBpm <= 60 * (length - 1)) {
          spans.add(run);
        }
      }
    }
    return Span.joined(spans);
  }

  /** Returns the intervals of at least a length, other than across flutter. */
  List<Span> pauses(double leastSeconds) {
    List<Span> flutter = flutter();
    List<Span> spans = new ArrayList<>();
    for (int i = 1; i < beats.size(); i++) {
      Span interval = new Span(time(beats.get(i - 1)), time(beats.get(i)));
      if (interval.seconds() >= leastSeconds && !interval.near(flutter, 0)) {
        spans.add(interval);
      }
    }
    return spans;
  }

  private static boolean ventricular(Annotation mark) {
    return VENTRICULAR_OR_FUSION.contains(mark.code());
  }

  private double time(Annotation mark) {
    return mark.sample() / rateHz;
  }
}
