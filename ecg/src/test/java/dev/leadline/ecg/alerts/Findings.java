package dev.leadline.ecg.alerts;

import dev.leadline.ecg.Battery;
import dev.leadline.ecg.Beat;
import dev.leadline.ecg.Finding;
import dev.leadline.ecg.Gap;
import dev.leadline.ecg.Quality;
import dev.leadline.ecg.Quality.Cause;
import dev.leadline.ecg.Quality.Grade;
import java.util.List;
import java.util.function.Consumer;

/** Writes the findings of a perfect engine with two leads. */
final class Findings {
  static final Quality.Lead GOOD = new Quality.Lead(Grade.GOOD, Cause.NONE);

  private final Consumer<Finding> out;
  private List<Quality.Lead> leads = List.of(GOOD, GOOD);
  private double seconds;
  private double beatSeconds = Double.NaN;

  Findings(Consumer<Finding> out) {
    this.out = out;
  }

  static Quality.Lead unusable(Cause cause) {
    return new Quality.Lead(Grade.UNUSABLE, cause);
  }

  Findings leads(Quality.Lead first, Quality.Lead second) {
    leads = List.of(first, second);
    return this;
  }

  Findings sinus(double bpm, double length) {
    return beats("N".repeat((int) (length * bpm / 60)), bpm);
  }

  /** Adds a beat for each letter, which is its label. */
  Findings beats(String labels, double bpm) {
    for (int i = 0; i < labels.length(); i++) {
      pass(60 / bpm);
      Beat.Label label = Beat.Label.valueOf(labels.substring(i, i + 1));
      out.accept(new Beat(index(), seconds, label, 1, seconds - beatSeconds, bpm));
      beatSeconds = seconds;
    }
    return this;
  }

  Findings pass(double length) {
    double end = seconds + length;
    while (Math.floor(seconds) + 1 <= end) {
      seconds = Math.floor(seconds) + 1;
      out.accept(new Quality(index(), seconds, leads));
    }
    seconds = end;
    return this;
  }

  Findings gap(double length) {
    seconds += length;
    beatSeconds = Double.NaN;
    out.accept(new Gap(index(), seconds - length, seconds));
    return this;
  }

  Findings battery(int percent) {
    out.accept(new Battery(index(), percent));
    return pass(1);
  }

  private long index() {
    return (long) Math.ceil(seconds * Chart.RATE_HZ);
  }
}
