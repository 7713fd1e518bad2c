package dev.leadline.reports.holter;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.Quality;
import java.util.Arrays;

/** What happened in one stretch of a recording. */
@SuppressWarnings("EnumOrdinal") // The positions never leave this object.
final class Period {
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
