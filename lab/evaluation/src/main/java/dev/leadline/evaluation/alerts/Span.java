package dev.leadline.evaluation.alerts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A stretch of a recording, in seconds. */
public record Span(double start, double end) {
  /** Returns the spans in order, with those that touch or overlap made one. */
  public static List<Span> joined(List<Span> spans) {
    List<Span> joined = new ArrayList<>();
    for (Span span : spans.stream().sorted(Comparator.comparingDouble(Span::start)).toList()) {
      int last = joined.size() - 1;
      if (last >= 0 && span.start <= joined.get(last).end) {
        joined.set(
            last, new Span(joined.get(last).start, Math.max(span.end, joined.get(last).end)));
      } else {
        joined.add(span);
      }
    }
    return joined;
  }

  public double seconds() {
    return end - start;
  }

  /** Returns the time that this shares with each of the others, added up. */
  public double overlap(List<Span> others) {
    double total = 0;
    for (Span other : others) {
      total += Math.max(0, Math.min(end, other.end) - Math.max(start, other.start));
    }
    return total;
  }

  /** Returns whether any of the others comes within a margin of this. */
  public boolean near(List<Span> others, double marginSeconds) {
    return others.stream()
        .anyMatch(
            other -> start - marginSeconds <= other.end && other.start <= end + marginSeconds);
  }
}
