package dev.leadline.reports.holter;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.alerts.AlertType;
import dev.leadline.ecg.alerts.Episode;
import dev.leadline.reports.page.Words;
import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The figures of a whole recording. NaN is unknown.
 *
 * @param usableSeconds how long at least one lead showed the beats
 * @param heartRateBpm the mean over all intervals in usable signal, whatever their beats' labels
 * @param episodes each one's last state, in order of onset
 */
public record Summary(
    Source source,
    double seconds,
    double usableSeconds,
    Map<Beat.Label, Long> beats,
    double heartRateBpm,
    double afBurdenPercent,
    Variability hrv,
    List<Episode> episodes) {

  public static final Comparator<Episode> BY_ONSET =
      Comparator.comparingDouble(Episode::onsetSeconds).thenComparing(Episode::type);

  /** What was read, and what was assumed about it. */
  public record Source(
      String name,
      double rateHz,
      List<String> leads,
      boolean calibrated,
      @Nullable LocalDateTime start,
      List<String> notes) {}

  /** The variability of all normal-to-normal intervals. */
  public record Variability(
      long intervals,
      double meanMs,
      double sdnnMs,
      double rmssdMs,
      double pnn50Percent,
      double lfMs2,
      double hfMs2) {}

  public long beatCount() {
    return beats.values().stream().mapToLong(Long::longValue).sum();
  }

  public double usablePercent() {
    return Math.min(100, 100 * usableSeconds / seconds);
  }

  /** Returns how long an episode lasted, or had lasted when the recording ended. */
  double lengthSeconds(Episode episode) {
    return (episode.active() ? seconds : episode.clearedSeconds()) - episode.onsetSeconds();
  }

  /** Returns the episodes of each type that occurred, the most urgent type first. */
  public Map<AlertType, List<Episode>> episodesByType() {
    Map<AlertType, List<Episode>> byType =
        episodes.stream()
            .collect(
                Collectors.groupingBy(
                    Episode::type, () -> new EnumMap<>(AlertType.class), Collectors.toList()));
    Map<AlertType, List<Episode>> ordered = new LinkedHashMap<>();
    byType.entrySet().stream()
        .sorted(Comparator.comparing(type -> highest(type.getValue())))
        .forEachOrdered(type -> ordered.put(type.getKey(), type.getValue()));
    return ordered;
  }

  /** Names a type and counts its episodes, as in "noisy signal (3, 1 at high priority)". */
  public static String tally(AlertType type, List<Episode> episodes) {
    AlertType.Priority highest = highest(episodes);
    long count = episodes.stream().filter(episode -> episode.priority() == highest).count();
    String risen =
        highest == type.priority()
            ? ""
            : ", " + count + " at " + AlertSection.name(highest) + " priority";
    return Words.name(type) + " (" + episodes.size() + risen + ")";
  }

  static AlertType.Priority highest(List<Episode> episodes) {
    return episodes.stream()
        .map(Episode::priority)
        .min(Comparator.naturalOrder())
        .orElse(AlertType.Priority.LOW);
  }
}
