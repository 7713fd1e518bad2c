package dev.leadline.ecg.rhythm;

import dev.leadline.ecg.AtrialFibrillation;
import dev.leadline.ecg.Finding;
import dev.leadline.ecg.state.Snapshot;
import java.util.function.Consumer;

/**
 * Decides when atrial fibrillation starts and ends. Evidence against the present state is added up
 * until it is enough (Page's cumulative sum), and the change is dated to where that sum began.
 */
final class AtrialWatch {
  /** The window is read at every second beat, since neighbouring windows are much alike. */
  private static final int BEATS_PER_READING = 2;

  /** After a reading this far from fibrillation, twice as many beats cannot bring it near. */
  private static final float PLAINLY_NOT_LOG_ODDS = -5;

  private static final int FEWEST_BEATS = 10;
  private static final double LARGEST_STEP = 3;

  /** Each reading counts this much less towards a start, since bouts of ectopy are far commoner. */
  private static final double STARTING_HANDICAP = 1.6;

  /** Fibrillation is rarer among the windows that the model was fitted on than it need be here. */
  private static final double LEANING = 0.5;

  /** What one change of rhythm costs in evidence. An episode has two, so it must earn both. */
  private static final double CHANGE_COST = 6;

  /** A longer interval is a pause or lost beats, and says nothing about the atria. */
  private static final double LONGEST_RR_SECONDS = 3;

  /** With no evidence for this long, an episode is closed where its evidence stopped. */
  private static final double LOST_SECONDS = 30;

  private static final double REPORT_EVERY_SECONDS = 10;

  private final BeatWindow window;
  private BeatWindow.Reading reading = new BeatWindow.Reading(0, 0, 0, 0);
  private int unread;
  private double blindUntilSeconds;
  private boolean fibrillating;
  private double startSeconds;
  private double reportedSeconds;

  /** The time up to which evidence has been weighed; NaN before the first reading. */
  private double weighedSeconds = Double.NaN;

  /** All evidence so far; NaN after the first change or interruption. */
  private double opening;

  /** The lowest that it has been. */
  private double lowestOpening;

  private double openedSeconds;
  private double seenSeconds;
  private double contrary;
  private double contrarySinceSeconds;
  private double contrarySeconds;
  private double usableSeconds;
  private double fibrillatingSeconds;

  AtrialWatch(BeatWindow window) {
    this.window = window;
  }

  /** Distrusts the intervals that start before a time. */
  void blindUntil(double seconds) {
    blindUntilSeconds = Math.max(blindUntilSeconds, seconds);
  }

  void beat(SeenBeat beat, double rrSeconds, long seenIndex, Consumer<Finding> out) {
    boolean trusted =
        rrSeconds <= LONGEST_RR_SECONDS && beat.seconds() - rrSeconds >= blindUntilSeconds;
    window.add(beat, trusted ? rrSeconds : Double.NaN);
    if (++unread >= BEATS_PER_READING && window.count() >= FEWEST_BEATS) {
      weigh(window.count() / 2, seenIndex, out);
    }
  }

  /** Closes an episode that has not been seen for long. */
  void second(double nowSeconds, long seenIndex, Consumer<Finding> out) {
    if (!Double.isNaN(weighedSeconds) && nowSeconds - seenSeconds > LOST_SECONDS) {
      interrupt(seenIndex, out);
    }
  }

  /** Ends what holds and starts afresh, as when the ventricles fibrillate. */
  void interrupt(long seenIndex, Consumer<Finding> out) {
    if (fibrillating) {
      fibrillating = false;
      report(contrary > 0 ? contrarySinceSeconds : seenSeconds, seenIndex, out);
    }
    window.clear();
    opening = usableSeconds > 0 ? Double.NaN : 0;
    lowestOpening = 0;
    contrary = 0;
    weighedSeconds = Double.NaN;
  }

  /**
   * Weighs the last beats. No more evidence will come, so a short strip is decided on what it has.
   */
  void finish(long seenIndex, Consumer<Finding> out) {
    if (window.count() > 0) {
      weigh(window.count() - 1, seenIndex, out);
    }
    if (contrary > CHANGE_COST || opening > 0) {
      change(seenIndex, out);
    }
  }

  boolean fibrillating() {
    return fibrillating;
  }

  double burdenPercent() {
    return usableSeconds > 0
        ? Math.max(0, Math.min(100, 100 * fibrillatingSeconds / usableSeconds))
        : Double.NaN;
  }

  void state(Snapshot snapshot) {
    window.state(snapshot);
    reading = snapshot.one(BeatWindow.Reading.class, reading);
    unread = snapshot.of(unread);
    blindUntilSeconds = snapshot.of(blindUntilSeconds);
    fibrillating = snapshot.of(fibrillating);
    startSeconds = snapshot.of(startSeconds);
    reportedSeconds = snapshot.of(reportedSeconds);
    weighedSeconds = snapshot.of(weighedSeconds);
    opening = snapshot.of(opening);
    openedSeconds = snapshot.of(openedSeconds);
    seenSeconds = snapshot.of(seenSeconds);
    contrary = snapshot.of(contrary);
    contrarySinceSeconds = snapshot.of(contrarySinceSeconds);
    contrarySeconds = snapshot.of(contrarySeconds);
    usableSeconds = snapshot.of(usableSeconds);
    fibrillatingSeconds = snapshot.of(fibrillatingSeconds);
    lowestOpening = snapshot.version() > 1 ? snapshot.of(lowestOpening) : opening - contrary;
  }

  /** Reads the window, and applies the result to the time up to one of its beats. */
  private void weigh(int upToBeat, long seenIndex, Consumer<Finding> out) {
    unread = 0;
    BeatWindow.Reading latest = window.read();
    if (Float.isNaN(latest.logOdds())) {
      return;
    }
    if (latest.logOdds() <= PLAINLY_NOT_LOG_ODDS && !fibrillating && contrary == 0) {
      unread = -BEATS_PER_READING;
    }
    double from =
        Double.isNaN(weighedSeconds)
            ? window.seconds(0)
            : Math.max(weighedSeconds, window.seconds(0));
    weighedSeconds = Math.max(from, window.seconds(upToBeat));
    seenSeconds = window.seconds(window.count() - 1);
    double span = window.trustedSeconds(from, weighedSeconds);
    openedSeconds = usableSeconds == 0 ? from : openedSeconds;
    usableSeconds += span;
    fibrillatingSeconds += fibrillating ? span : 0;
    if (contrary == 0) {
      contrarySinceSeconds = from;
      contrarySeconds = 0;
    }
    double step = limited(latest.logOdds() + LEANING);
    double towardsStart = limited(latest.logOdds() + LEANING - STARTING_HANDICAP);
    if (!Double.isNaN(opening)) {
      opening += step;
      lowestOpening = Math.min(lowestOpening, opening);
    }
    contrary = Math.max(0, contrary + (fibrillating ? -step : towardsStart));
    contrarySeconds += span;
    if (step > 0) {
      reading = latest;
    }
    if (contrary >= 2 * CHANGE_COST) {
      change(seenIndex, out);
    } else if (fibrillating && seenSeconds - reportedSeconds >= REPORT_EVERY_SECONDS) {
      report(Double.NaN, seenIndex, out);
    }
  }

  private static double limited(double logOdds) {
    return Math.max(-LARGEST_STEP, Math.min(LARGEST_STEP, logOdds));
  }

  private void change(long seenIndex, Consumer<Finding> out) {
    if (!Double.isNaN(opening) && lowestOpening > -CHANGE_COST) {
      // What came before does not pay for a change, so the stream began in fibrillation.
      contrarySinceSeconds = openedSeconds;
      contrarySeconds = usableSeconds;
    }
    opening = Double.NaN;
    fibrillating = !fibrillating;
    fibrillatingSeconds += fibrillating ? contrarySeconds : -contrarySeconds;
    contrary = 0;
    if (fibrillating) {
      startSeconds = contrarySinceSeconds;
    }
    report(fibrillating ? Double.NaN : contrarySinceSeconds, seenIndex, out);
  }

  private void report(double endSeconds, long seenIndex, Consumer<Finding> out) {
    reportedSeconds = seenSeconds;
    out.accept(
        new AtrialFibrillation(
            seenIndex,
            startSeconds,
            endSeconds,
            reading.rateBpm(),
            100 * reading.variation(),
            100 * reading.pWaves(),
            burdenPercent()));
  }
}
