package dev.leadline.reports.holter;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.EngineListener;
import dev.leadline.ecg.Finding;
import dev.leadline.ecg.Measurement;
import dev.leadline.ecg.Quality;
import dev.leadline.ecg.alerts.AlertType;
import dev.leadline.ecg.alerts.Episode;
import dev.leadline.reports.holter.IntervalFilter.RrInterval;
import java.time.LocalDateTime;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Follows an analysis and keeps what its summary and its report need. */
public final class SummaryBuilder implements EngineListener {
  private record EpisodeKey(AlertType type, double onsetSeconds) {}

  private final Map<Beat.Label, Long> beats = new EnumMap<>(Beat.Label.class);
  private final Map<EpisodeKey, Episode> episodes = new HashMap<>();
  private final IntervalSums sums = new IntervalSums();
  private final IntervalFilter intervals = new IntervalFilter(this::interval);
  private final ReportDetails details;
  private long usableSeconds;
  private double afBurdenPercent = Double.NaN;

  /** Takes the time of the first sample, if it is known. */
  public SummaryBuilder(@Nullable LocalDateTime start) {
    details =
        new ReportDetails(
            start == null ? 0 : start.toLocalTime().toSecondOfDay() % ReportDetails.HOUR_SECONDS);
    for (Beat.Label label : Beat.Label.values()) {
      beats.put(label, 0L);
    }
  }

  @Override
  public void finding(Finding finding) {
    if (finding instanceof Beat beat) {
      beats.merge(beat.label(), 1L, Long::sum);
      intervals.beat(beat);
      details.beat(beat);
    } else if (finding instanceof Quality quality) {
      usableSeconds += IntervalFilter.usable(quality) ? 1 : 0;
      intervals.quality(quality);
      details.quality(quality);
    }
  }

  @Override
  public void measurement(Measurement measurement) {
    afBurdenPercent = measurement.afBurdenPercent();
    details.measurement(measurement);
  }

  public void episode(Episode episode) {
    episodes.put(new EpisodeKey(episode.type(), episode.onsetSeconds()), episode);
  }

  private void interval(RrInterval interval) {
    sums.add(interval);
    details.interval(interval);
  }

  ReportDetails details() {
    return details;
  }

  /** Returns the summary, once the analysis has ended. */
  public Summary finish(Summary.Source source, double seconds) {
    intervals.finish();
    details.spectrum.endWindow();
    return new Summary(
        source,
        seconds,
        (double) usableSeconds,
        beats,
        sums.heartRateBpm(),
        afBurdenPercent,
        sums.variability(details.spectrum),
        episodes.values().stream().sorted(Summary.BY_ONSET).toList());
  }
}
