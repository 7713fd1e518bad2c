package dev.leadline.reports.holter;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.Quality;
import dev.leadline.reports.holter.IntervalFilter.RrInterval;
import java.util.ArrayList;
import java.util.Arrays;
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

  /** What happened in one stretch of a recording. */
  @SuppressWarnings("EnumOrdinal") // The positions never leave this object.
  static final class Period {
    private final int[] beats = new int[Beat.Label.values().length];
    private final int[] gradedSeconds = new int[Quality.Grade.values().length];
    private int intervals;
    private double intervalSeconds;
    private double lowestBpm = Double.NaN;
    private double highestBpm = Double.NaN;

    void count(Beat.Label label) {
      beats[label.ordinal()]++;
    }

    void count(Quality.Grade secondsGrade) {
      gradedSeconds[secondsGrade.ordinal()]++;
    }

    /** Takes an interval, and the rate over the last few or NaN. */
    void add(RrInterval interval, double recentBpm) {
      intervals++;
      intervalSeconds += interval.seconds();
      widen(recentBpm);
    }

    void add(Period other) {
      for (int i = 0; i < beats.length; i++) {
        beats[i] += other.beats[i];
      }
      for (int i = 0; i < gradedSeconds.length; i++) {
        gradedSeconds[i] += other.gradedSeconds[i];
      }
      intervals += other.intervals;
      intervalSeconds += other.intervalSeconds;
      widen(other.lowestBpm);
      widen(other.highestBpm);
    }

    private void widen(double bpm) {
      lowestBpm = Double.isNaN(lowestBpm) || bpm < lowestBpm ? bpm : lowestBpm;
      highestBpm = Double.isNaN(highestBpm) || bpm > highestBpm ? bpm : highestBpm;
    }

    int beats(Beat.Label label) {
      return beats[label.ordinal()];
    }

    int beats() {
      return Arrays.stream(beats).sum();
    }

    /** Returns how many seconds had this grade on their best lead. */
    int seconds(Quality.Grade grade) {
      return gradedSeconds[grade.ordinal()];
    }

    double meanBpm() {
      return 60 * intervals / intervalSeconds;
    }

    double lowestBpm() {
      return lowestBpm;
    }

    double highestBpm() {
      return highestBpm;
    }
  }
}
