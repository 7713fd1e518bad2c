package dev.leadline.evaluation.alerts;

import dev.leadline.ecg.alerts.AlertType;
import dev.leadline.ecg.alerts.Episode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What Leadline made of one record.
 *
 * @param rateHz the rate at which the record's annotations count samples
 * @param episodes every report of each episode, in order, or only the last of each
 * @param afBurdenPercent NaN if unknown
 * @param grades one for each lead of each measurement
 */
public record Outcome(
    String name,
    double rateHz,
    double seconds,
    List<Episode> episodes,
    double afBurdenPercent,
    List<LeadGrade> grades) {

  /** Whether the measurement at this time graded a lead UNUSABLE. */
  public record LeadGrade(double seconds, String lead, boolean unusable) {}

  /** An outcome without grades of the signal. */
  public Outcome(
      String name, double rateHz, double seconds, List<Episode> episodes, double afBurdenPercent) {
    this(name, rateHz, seconds, episodes, afBurdenPercent, List.of());
  }

  /** Returns the last state of each episode of these types. */
  List<Episode> of(AlertType... types) {
    Map<List<Object>, Episode> last = new LinkedHashMap<>();
    for (Episode episode : episodes) {
      if (List.of(types).contains(episode.type())) {
        last.put(List.of(episode.type(), episode.onsetSeconds()), episode);
      }
    }
    return new ArrayList<>(last.values());
  }

  /** Returns each episode of these types, from its onset to its end. */
  List<Span> spans(AlertType... types) {
    return of(types).stream().map(this::span).toList();
  }

  /** Returns the episodes which say that the heart could not be watched. */
  List<Episode> blind() {
    return of(AlertType.NOISY_SIGNAL, AlertType.LOW_AMPLITUDE, AlertType.LEAD_OFF);
  }

  double blindSeconds() {
    return Span.joined(blind().stream().map(this::span).toList()).stream()
        .mapToDouble(Span::seconds)
        .sum();
  }

  /** Names a moment of the record, such as "232 at 1156 s". */
  String at(double time) {
    return name + " at " + Math.round(time) + " s";
  }

  private Span span(Episode episode) {
    return new Span(episode.onsetSeconds(), cleared(episode));
  }

  /** Returns when an episode cleared, or the record's end if it never did. */
  double cleared(Episode episode) {
    return episode.active() ? seconds : Math.min(seconds, episode.clearedSeconds());
  }
}
