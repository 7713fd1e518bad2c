package dev.leadline.reports.holter;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.Measurement;
import dev.leadline.ecg.Montage;
import dev.leadline.ecg.Quality;
import dev.leadline.reports.holter.IntervalFilter.RrInterval;
import dev.leadline.reports.holter.Periods.Period;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the page shows beyond the summary. Only the beats' times, 8 bytes each, grow with length.
 */
final class ReportDetails {
  static final double HOUR_SECONDS = 3600;

  private static final int MOST_TREND_PERIODS = 680;
  private static final List<Beat.Label> LABELS = List.of(Beat.Label.values());

  /** A beat as a strip shows it. */
  record Mark(double seconds, Beat.Label label) {}

  final Periods trend = new Periods(1, MOST_TREND_PERIODS);
  final Periods hours = new Periods(HOUR_SECONDS, Integer.MAX_VALUE);
  final RateExtremes extremes = new RateExtremes();
  final Tachogram tachogram = new Tachogram();
  final Spectrum spectrum = new Spectrum();

  /** How long before the first sample the clock's hour began. */
  final double hourPhaseSeconds;

  private final LongStream.Builder marks = LongStream.builder();
  private final long[] timesBest = new long[Montage.MAX_LEADS];
  private @Nullable Measurement clearest;

  ReportDetails(double hourPhaseSeconds) {
    this.hourPhaseSeconds = hourPhaseSeconds;
  }

  void beat(Beat beat) {
    periodsAt(beat.seconds()).forEach(period -> period.count(beat.label()));
    marks.add(
        Math.round(Math.max(0, beat.seconds()) * 1000) * LABELS.size()
            + LABELS.indexOf(beat.label()));
  }

  void quality(Quality quality) {
    Quality.Grade best =
        quality.leads().stream()
            .map(Quality.Lead::grade)
            .min(Comparator.naturalOrder())
            .orElseThrow();
    periodsAt(quality.endSeconds() - 0.5).forEach(period -> period.count(best));
  }

  void interval(RrInterval interval) {
    double recentBpm = extremes.add(interval);
    periodsAt(interval.endSeconds()).forEach(period -> period.add(interval, recentBpm));
    tachogram.add(interval);
    if (interval.normal()) {
      spectrum.add(interval);
    }
  }

  void measurement(Measurement measurement) {
    timesBest[Math.max(0, measurement.bestLead())]++;
    if (clarity(measurement) > (clearest == null ? 0 : clarity(clearest))) {
      clearest = measurement;
    }
  }

  /** Favours frames of many beats, a high SNR and a regular rhythm, on every lead. */
  private static double clarity(Measurement measurement) {
    double sum = 0;
    for (Measurement.Lead lead : measurement.leads()) {
      Measurement.AveragedFrame frame = lead.frame();
      double snr = lead.ratios().snr();
      sum += frame == null ? 0 : frame.beats() * (1 + (Double.isFinite(snr) ? Math.log1p(snr) : 0));
    }
    return measurement.rhythm() == Measurement.Rhythm.REGULAR ? 4 * sum : sum;
  }

  private List<Period> periodsAt(double seconds) {
    return List.of(trend.at(seconds), hours.at(seconds + hourPhaseSeconds));
  }

  /** Returns the measurement with the clearest averaged beats, or null if none had any. */
  @Nullable Measurement clearest() {
    return clearest;
  }

  /** Returns the positions of the leads, those that were most often the best first. */
  List<Integer> leadsByMerit(int leads) {
    return IntStream.range(0, leads)
        .boxed()
        .sorted(Comparator.comparingLong(lead -> -timesBest[lead]))
        .toList();
  }

  /** Returns every beat. It can be called once. */
  Stream<Mark> marks() {
    return marks
        .build()
        .mapToObj(
            code ->
                new Mark(
                    Math.floorDiv(code, LABELS.size()) / 1000.0,
                    LABELS.get(Math.floorMod(code, LABELS.size()))));
  }
}
