package dev.leadline.ecg.alerts;

import dev.leadline.ecg.limits.Limit;
import dev.leadline.ecg.state.Snapshot;

/** One of the four heart-rate alerts. */
final class RateRule {
  private static final double SUSTAINED_SECONDS = 15;
  private static final int EXTREME_SLOW_INTERVALS = 4;
  private static final int EXTREME_FAST_INTERVALS = 12;

  /** One long interval drags a mean of four under any limit, but is a pause, not a rate. */
  private static final int FEWEST_SLOW_INTERVALS = 2;

  /** An alert clears once the rate has been back by this share of the limit for a while. */
  private static final double MARGIN_SHARE = 0.04;

  private static final double RECOVERY_SECONDS = 10;

  /** A rate that could not be measured for this long is no longer known to be beyond its limit. */
  private static final double STALE_SECONDS = 30;

  private final AlertType type;
  private final Limit limit;
  private final boolean slow;
  private final Episodes episodes;
  private double measuredSeconds;
  private double beyondSinceSeconds = Double.NaN;
  private double backSinceSeconds = Double.NaN;

  RateRule(AlertType type, Limit limit, Episodes episodes) {
    this.type = type;
    this.limit = limit;
    this.slow = type == AlertType.BRADYCARDIA || type == AlertType.EXTREME_BRADYCARDIA;
    this.episodes = episodes;
  }

  void beat(RecentBeats beats) {
    boolean extreme = type.priority() == AlertType.Priority.HIGH;
    int intervals =
        extreme
            ? (slow ? EXTREME_SLOW_INTERVALS : EXTREME_FAST_INTERVALS)
            : beats.averagedIntervals();
    double bpm = beats.bpm(intervals);
    if (Double.isNaN(bpm)) {
      beyondSinceSeconds = Double.NaN;
      return;
    }
    double now = beats.seconds(0);
    measuredSeconds = now;
    if (excess(bpm) > 0) {
      backSinceSeconds = Double.NaN;
      int run = intervalsBeyond(beats, intervals);
      if (Double.isNaN(beyondSinceSeconds)) {
        beyondSinceSeconds = beats.seconds(run);
      }

      boolean met =
          extreme
              ? !slow || slowIntervals(beats, intervals) >= FEWEST_SLOW_INTERVALS
              : run > 0 && now - beyondSinceSeconds >= SUSTAINED_SECONDS;
      if (met) {
        double onset = extreme ? beats.seconds(intervals) : beyondSinceSeconds;
        episodes.holds(type, onset, bpm, () -> evidence(bpm));
      }
      return;
    }
    beyondSinceSeconds = Double.NaN;
    // This alert stands in for the pauses under it, so it must not be dated to end before one.
    boolean paused = extreme && slow && beats.rrSeconds(0) >= episodes.limit(Limit.PAUSE_S);
    if (paused || excess(bpm) > -MARGIN_SHARE) {
      backSinceSeconds = Double.NaN;
    } else if (Double.isNaN(backSinceSeconds)) {
      backSinceSeconds = now;
    } else if (now - backSinceSeconds >= RECOVERY_SECONDS) {
      episodes.ended(type, backSinceSeconds);
    }
  }

  void second(double endSeconds) {
    if (endSeconds - measuredSeconds >= STALE_SECONDS) {
      episodes.ended(type, measuredSeconds);
    }
  }

  void state(Snapshot snapshot) {
    measuredSeconds = snapshot.of(measuredSeconds);
    beyondSinceSeconds = snapshot.of(beyondSinceSeconds);
    backSinceSeconds = snapshot.of(backSinceSeconds);
  }

  private int slowIntervals(RecentBeats beats, int among) {
    int count = 0;
    for (int back = 0; back < among; back++) {
      count += excess(60 / beats.rrSeconds(back)) > 0 ? 1 : 0;
    }
    return count;
  }

  private int intervalsBeyond(RecentBeats beats, int atMost) {
    int run = 0;
    while (run < atMost && excess(60 / beats.rrSeconds(run)) > 0) {
      run++;
    }
    return run;
  }

  /** Returns how far a rate is beyond the limit, as a share of it. */
  private double excess(double bpm) {
    // The slowest rates are judged as they are shown, in whole beats, and count at the limit.
    double shown =
        type == AlertType.EXTREME_BRADYCARDIA
            ? Math.floor(bpm + 0.05) - 0.1
            : Math.rint(bpm * 10) / 10;
    double share = shown / episodes.limit(limit) - 1;
    return slow ? -share : share;
  }

  private Episode.Evidence evidence(double bpm) {
    String side = !slow ? "above" : Math.floor(bpm + 0.05) < episodes.limit(limit) ? "below" : "at";
    return new Reason("The heart rate is ")
        .count(
            "rate_bpm",
            slow ? Math.floor(bpm + 0.05) : Math.ceil(bpm - 0.05),
            " bpm, %s the limit of ".formatted(side))
        .limit(episodes, limit, ".")
        .evidence();
  }
}
