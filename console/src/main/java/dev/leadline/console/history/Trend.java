package dev.leadline.console.history;

import dev.leadline.schemas.avro.LeadRecord;
import dev.leadline.schemas.avro.MeasurementRecord;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Measurements averaged over equal steps of time. A step without any has no point. */
public record Trend(Instant from, Instant to, long stepSeconds, List<Point> points) {

  /** One step, which begins {@code at}. Null is unknown. */
  public record Point(
      Instant at,
      @Nullable Float heartRateBpm,
      @Nullable Float lowestBpm,
      @Nullable Float highestBpm,
      @Nullable Float sdnnMs,
      @Nullable Float rmssdMs,
      @Nullable Float snr,
      @Nullable Float afBurdenPercent) {}

  /** Returns the figures of the lead that shows the heart best. */
  public static @Nullable LeadRecord bestLead(MeasurementRecord measurement) {
    return measurement.getLeads().stream()
        .filter(lead -> lead.getLead().equals(measurement.getBestLead()))
        .findFirst()
        .orElse(null);
  }

  /** Gathers measurements, in any order. */
  static final class Builder {
    private static final int FIGURES = 5;

    private final Instant from;
    private final Instant to;
    private final long stepSeconds;
    private final SortedMap<Long, List<DoubleSummaryStatistics>> steps = new TreeMap<>();

    Builder(Instant from, Instant to, long stepSeconds) {
      this.from = from;
      this.to = to;
      this.stepSeconds = stepSeconds;
    }

    void add(MeasurementRecord measurement) {
      Instant at = measurement.getAt();
      if (at.isBefore(from) || at.isAfter(to)) {
        return;
      }
      LeadRecord best = bestLead(measurement);
      List<DoubleSummaryStatistics> step =
          steps.computeIfAbsent(
              Duration.between(from, at).toSeconds() / stepSeconds,
              key -> Stream.generate(DoubleSummaryStatistics::new).limit(FIGURES).toList());
      count(step.get(0), measurement.getHeartRateBpm());
      count(step.get(1), measurement.getHrv().getSdnnMs());
      count(step.get(2), measurement.getHrv().getRmssdMs());
      count(step.get(3), best == null ? null : best.getFrameSnr());
      count(step.get(4), measurement.getAfBurdenPercent());
    }

    Trend build() {
      List<Point> points = new ArrayList<>();
      steps.forEach(
          (number, step) -> {
            DoubleSummaryStatistics rate = step.get(0);
            points.add(
                new Point(
                    from.plusSeconds(number * stepSeconds),
                    mean(rate),
                    rate.getCount() == 0 ? null : (float) rate.getMin(),
                    rate.getCount() == 0 ? null : (float) rate.getMax(),
                    mean(step.get(1)),
                    mean(step.get(2)),
                    mean(step.get(3)),
                    mean(step.get(4))));
          });
      return new Trend(from, to, stepSeconds, points);
    }

    private static void count(DoubleSummaryStatistics figure, @Nullable Float value) {
      if (value != null && Float.isFinite(value)) {
        figure.accept(value);
      }
    }

    private static @Nullable Float mean(DoubleSummaryStatistics figure) {
      return figure.getCount() == 0 ? null : (float) figure.getAverage();
    }
  }
}
