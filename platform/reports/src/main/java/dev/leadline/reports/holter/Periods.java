package dev.leadline.reports.holter;

import java.util.ArrayList;
import java.util.List;

/** Periods of equal length, one after another. When they grow too many, neighbours merge. */
final class Periods {
  private final int most;
  private List<Period> periods = new ArrayList<>();
  private double lengthSeconds;

  Periods(double lengthSeconds, int most) {
    this.lengthSeconds = lengthSeconds;
    this.most = most;
  }

  /** Returns the period that holds a time. */
  Period at(double seconds) {
    while (seconds >= most * lengthSeconds) {
      mergePairs();
    }
    int position = (int) Math.max(0, seconds / lengthSeconds);
    while (periods.size() <= position) {
      periods.add(new Period());
    }
    return periods.get(position);
  }

  /** Returns the periods from time 0 to the end. */
  List<Period> until(double endSeconds) {
    at(Math.nextDown(endSeconds));
    return periods.subList(0, (int) Math.ceil(endSeconds / lengthSeconds));
  }

  double lengthSeconds() {
    return lengthSeconds;
  }

  private void mergePairs() {
    List<Period> merged = new ArrayList<>();
    for (int i = 0; i < periods.size(); i++) {
      if (i % 2 == 0) {
        merged.add(periods.get(i));
      } else {
        merged.get(i / 2).add(periods.get(i));
      }
    }
    periods = merged;
    lengthSeconds *= 2;
  }
}
