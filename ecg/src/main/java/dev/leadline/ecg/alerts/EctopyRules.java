package dev.leadline.ecg.alerts;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.limits.Limit;
import dev.leadline.ecg.state.Snapshot;
import java.util.Arrays;

/** Bigeminy, trigeminy and frequent ventricular beats. */
final class EctopyRules {
  private static final int CYCLES = 3;

  /** A pattern that comes back within this time is the same episode. */
  private static final double PATTERN_HOLD_SECONDS = 30;

  private static final int MINUTE_SECONDS = 60;

  /** Frequent beats end once their count has been this share of the limit or less for a minute. */
  private static final double CLEARING_SHARE = 0.8;

  private final Episodes episodes;
  private final BlindTimes blindTimes;

  /** Ventricular beats in each second of the last minute, by the second's number. */
  private final int[] counts = new int[MINUTE_SECONDS];

  private long newestSecond;
  private double frequentUntilSeconds;

  /** One bit a beat, the newest lowest, set for a ventricular one; and how many bits are known. */
  private int pattern;

  private int patternBeats;
  private double bigeminyEndSeconds;
  private double trigeminyEndSeconds;

  EctopyRules(Episodes episodes, BlindTimes blindTimes) {
    this.episodes = episodes;
    this.blindTimes = blindTimes;
  }

  /** Takes a beat that is already the newest of {@code beats}. */
  void beat(Beat beat, RecentBeats beats) {
    boolean ventricular = beat.label() == Beat.Label.V;
    pattern = pattern << 1 | (ventricular ? 1 : 0);
    patternBeats = beats.intervals() + 1;
    if (!ventricular) {
      return;
    }
    if (repeats(2)) {
      bigeminyEndSeconds = beat.seconds();
      raise(AlertType.BIGEMINY, "Every second", beats.seconds(2 * (CYCLES - 1)));
    } else if (repeats(3)) {
      trigeminyEndSeconds = beat.seconds();
      raise(AlertType.TRIGEMINY, "Every third", beats.seconds(3 * (CYCLES - 1)));
    }
    boolean inRun =
        episodes.active(AlertType.VENTRICULAR_TACHYCARDIA)
            || episodes.active(AlertType.VENTRICULAR_FIBRILLATION);
    if (inRun) {
      // The beats of a tachycardia have had their alert.
      Arrays.fill(counts, 0);
    } else if (blindTimes.blindUntilSeconds() < beat.seconds() - 1) {
      advanceTo((long) beat.seconds());
      counts[Math.floorMod(newestSecond, MINUTE_SECONDS)]++;
    }
  }

  void second(double endSeconds) {
    if (endSeconds - bigeminyEndSeconds >= PATTERN_HOLD_SECONDS) {
      episodes.ended(AlertType.BIGEMINY, bigeminyEndSeconds);
    }
    if (endSeconds - trigeminyEndSeconds >= PATTERN_HOLD_SECONDS) {
      episodes.ended(AlertType.TRIGEMINY, trigeminyEndSeconds);
    }
    advanceTo((long) Math.ceil(endSeconds) - 1);
    judgeFrequency(endSeconds);
  }

  void state(Snapshot snapshot) {
    snapshot.array(counts);
    newestSecond = snapshot.of(newestSecond);
    frequentUntilSeconds = snapshot.of(frequentUntilSeconds);
    pattern = snapshot.of(pattern);
    patternBeats = snapshot.of(patternBeats);
    bigeminyEndSeconds = snapshot.of(bigeminyEndSeconds);
    trigeminyEndSeconds = snapshot.of(trigeminyEndSeconds);
  }

  /** Returns whether the last cycles each had one ventricular beat, at the end. */
  private boolean repeats(int cycleBeats) {
    int expected = 0;
    for (int cycle = 0; cycle < CYCLES; cycle++) {
      expected = expected << cycleBeats | 1;
    }
    int length = CYCLES * cycleBeats;
    return patternBeats >= length && (pattern & ((1 << length) - 1)) == expected;
  }

  private void raise(AlertType type, String which, double onsetSeconds) {
    episodes.holds(
        type,
        onsetSeconds,
        CYCLES,
        () ->
            new Reason(which + " beat has been ventricular for ")
                .count("cycles", CYCLES, " cycles or more.")
                .evidence());
  }

  private void judgeFrequency(double nowSeconds) {
    int total = 0;
    long firstSecond = newestSecond;
    for (int back = 0; back < MINUTE_SECONDS; back++) {
      int count = counts[Math.floorMod(newestSecond - back, MINUTE_SECONDS)];
      total += count;
      firstSecond = count > 0 ? newestSecond - back : firstSecond;
    }
    int perMinute = total;
    double limit = episodes.limit(Limit.PVCS_PER_MINUTE);
    if (perMinute > limit) {
      episodes.holds(
          AlertType.FREQUENT_PVCS,
          (double) firstSecond,
          perMinute,
          () ->
              new Reason("")
                  .count(
                      "pvcs_per_minute", perMinute, " ventricular beats in a minute; the limit is ")
                  .limit(episodes, Limit.PVCS_PER_MINUTE, ".")
                  .evidence());
    }
    if (perMinute > CLEARING_SHARE * limit) {
      frequentUntilSeconds = nowSeconds;
    } else if (nowSeconds - frequentUntilSeconds >= MINUTE_SECONDS) {
      episodes.ended(AlertType.FREQUENT_PVCS, frequentUntilSeconds);
    }
  }

  private void advanceTo(long second) {
    for (long stale = Math.max(newestSecond, second - MINUTE_SECONDS); stale < second; stale++) {
      counts[Math.floorMod(stale + 1, MINUTE_SECONDS)] = 0;
    }
    newestSecond = Math.max(newestSecond, second);
  }
}
