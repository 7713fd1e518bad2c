package dev.leadline.ecg.average;

import dev.leadline.ecg.Measurement.AveragedFrame;
import dev.leadline.ecg.Measurement.FrameRatios;
import dev.leadline.ecg.Measurement.Intervals;
import dev.leadline.ecg.filter.Cubic;
import dev.leadline.ecg.filter.FrontEnd;
import dev.leadline.ecg.filter.History;
import dev.leadline.ecg.state.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The signal-averaged frame of Escalona et al., Sensors 22:7240, for every lead: 320 ms before the
 * {@link FiducialPoint} to 380 ms after, with the paper's ratios and the wave boundaries.
 *
 * <p>Departure: the paper averages a whole recording; this mean rolls over about 64 beats.
 */
public final class Averager {
  private static final double FRAME_BEFORE_SECONDS = 0.32;
  private static final double FRAME_SECONDS = 0.7;
  private static final double WIDE_BEFORE_SECONDS = 0.38;
  private static final double WIDE_SECONDS = 0.98;
  private static final int FEWEST_BEATS = 2;

  /** Between frames, boundaries are found again once this share of the averaged beats is new. */
  private static final double RENEWING_SHARE = 1.0 / 3;

  /** How far a shorter interval, and a longer one, moves the mean that leans to short ones. */
  private static final double SHORTER_SHARE = 0.4;

  private static final double LONGER_SHARE = 0.1;

  /** An odd early beat may not cut the search for the T wave to less than this share. */
  private static final double LEAST_RR_SHARE = 0.75;

  /** The frames hold nothing current after this long without a normal beat. */
  private static final double STALE_SECONDS = 60;

  private static final int MOST_WAITING = 32;
  private static final FrameRatios NO_RATIOS = new FrameRatios(Double.NaN, Double.NaN, Double.NaN);

  private final double rateHz;
  private final double delayValues;
  private final History filtered;
  private final History wide;
  private final FiducialPoint fiducial;
  private final Delineator delineator;
  private final RollingMean[] means;
  private final float[] cut;
  private final float[] ownFrame;
  private final float[] ownWide;

  /** The R peaks, in values, of beats whose ends have not come yet. */
  private final double[] waiting = new double[MOST_WAITING];

  private int waitingCount;

  /** By lead, or empty if they must be found; and how many beats have been averaged since. */
  private final List<Waves> boundaries = new ArrayList<>();

  private int newBeats;
  private int timingLead;
  private double markAfterPeak;
  private double lastPeak;
  private double rrSeconds = Double.NaN;

  /** A mean of the intervals before conducted beats that leans towards the short ones. */
  private double shortRrSeconds = Double.NaN;

  /** One lead's figures from its averaged beat. */
  public record Figures(FrameRatios ratios, Intervals intervals, @Nullable AveragedFrame frame) {}

  public Averager(FrontEnd frontEnd, History filtered, History wide, int timingLead) {
    this.filtered = filtered;
    this.wide = wide;
    this.timingLead = timingLead;
    rateHz = frontEnd.rateHz();
    delayValues = frontEnd.delaySeconds() * rateHz;
    fiducial = new FiducialPoint(rateHz);
    ownFrame = new float[values(FRAME_SECONDS)];
    ownWide = new float[values(WIDE_SECONDS)];
    cut = new float[ownWide.length + 3];
    delineator = new Delineator(rateHz, ownWide.length);
    means = new RollingMean[frontEnd.derivation().leads()];
    Arrays.setAll(means, lead -> new RollingMean(ownFrame.length, ownWide.length));
  }

  /** Takes a normal beat, and the interval that it ends if that was normal too, or NaN. */
  public void beat(double seconds, double normalRrSeconds) {
    if (waitingCount < MOST_WAITING) {
      waiting[waitingCount++] = seconds * rateHz;
    }
    if (normalRrSeconds > 0) {
      rrSeconds = rrSeconds > 0 ? rrSeconds + (normalRrSeconds - rrSeconds) / 16 : normalRrSeconds;
    }
  }

  /** Averages the beats that the histories now hold to their end. */
  public void catchUp() {
    int done = 0;
    double needed = (WIDE_SECONDS - WIDE_BEFORE_SECONDS + 0.1) * rateHz;
    for (; done < waitingCount && waiting[done] + needed < wide.end(); done++) {
      add(waiting[done]);
    }
    waitingCount -= done;
    System.arraycopy(waiting, done, waiting, 0, waitingCount);
    if (wide.end() - lastPeak > STALE_SECONDS * rateHz) {
      forget();
    }
  }

  public int timingLead() {
    return timingLead;
  }

  /** Takes the fiducial point from another lead. The frames start again, since it moves. */
  public void timeBy(int lead) {
    timingLead = lead;
    forget();
  }

  /** Returns the size of a lead's QRS over that of a single beat's noise; 0 if unknown. */
  public double clearness(int lead) {
    RollingMean mean = means[lead];
    return mean.beats() < 4
        ? 0
        : FrameWindow.QRS.sd(mean.frame, rateHz) / Math.sqrt(mean.noisePower());
  }

  /** Returns every lead's figures. */
  public List<Figures> figures(boolean withFrames) {
    if (withFrames || boundaries.isEmpty() || isOutdated()) {
      delineate();
    }
    List<Figures> figures = new ArrayList<>();
    for (Waves waves : boundaries) {
      RollingMean mean = means[figures.size()];
      boolean known = mean.beats() >= FEWEST_BEATS;
      figures.add(
          new Figures(
              known ? FrameWindow.ratios(mean.frame, rateHz) : NO_RATIOS,
              waves.intervals(rrSeconds),
              known && withFrames ? frame(mean, waves) : null));
    }
    return figures;
  }

  public void state(Snapshot snapshot) {
    fiducial.state(snapshot);
    for (RollingMean mean : means) {
      mean.state(snapshot);
    }
    waitingCount = snapshot.of(waitingCount);
    for (int i = 0; i < waitingCount; i++) {
      waiting[i] = snapshot.of(waiting[i]);
    }
    snapshot.all(Waves.class, boundaries);
    newBeats = snapshot.of(newBeats);
    timingLead = snapshot.of(timingLead);
    markAfterPeak = snapshot.of(markAfterPeak);
    lastPeak = snapshot.of(lastPeak);
    rrSeconds = snapshot.of(rrSeconds);
    if (snapshot.version() > 1) {
      shortRrSeconds = snapshot.of(shortRrSeconds);
    }
  }

  private boolean isOutdated() {
    return newBeats > RENEWING_SHARE * means[timingLead].beats();
  }

  private void delineate() {
    double peakSeconds = WIDE_BEFORE_SECONDS - (markAfterPeak - delayValues) / rateHz;
    List<Waves> own = new ArrayList<>();
    for (RollingMean mean : means) {
      own.add(
          mean.beats() < FEWEST_BEATS
              ? Waves.NONE
              : delineator.delineate(mean.wide, peakSeconds, untilNextSeconds()));
    }
    boundaries.clear();
    boundaries.addAll(Waves.reconciled(own));
    newBeats = 0;
  }

  private void add(double peak) {
    double mark = fiducial.mark(filtered, timingLead, peak + delayValues);
    if (Double.isNaN(mark)) {
      return;
    }
    lastPeak = peak;
    newBeats++;
    double wideStart = mark - delayValues - WIDE_BEFORE_SECONDS * rateHz;
    for (int lead = 0; lead < means.length; lead++) {
      if (cut(filtered, lead, mark - FRAME_BEFORE_SECONDS * rateHz, ownFrame)
          && cut(wide, lead, wideStart, ownWide)) {
        means[lead].add(ownFrame, ownWide, cut);
      }
    }
    markAfterPeak += (mark - peak - markAfterPeak) / Math.max(1, means[timingLead].beats());
  }

  private boolean cut(History history, int lead, double start, float[] into) {
    long whole = (long) Math.floor(start);
    boolean held = history.read(lead, whole - 1, into.length + 3, cut);
    if (held) {
      Cubic.shift(cut, 1, (float) (start - whole), into, into.length);
    }
    return held;
  }

  private void forget() {
    fiducial.forget();
    boundaries.clear();
    for (RollingMean mean : means) {
      mean.forget();
    }
  }

  private AveragedFrame frame(RollingMean mean, Waves waves) {
    float[] sd = new float[mean.variance.length];
    for (int i = 0; i < sd.length; i++) {
      sd[i] = (float) Math.sqrt(mean.variance[i]);
    }
    Map<String, Double> boundariesMs =
        waves.millisecondsFrom(WIDE_BEFORE_SECONDS - FRAME_BEFORE_SECONDS);
    return new AveragedFrame(rateHz, mean.beats(), mean.frame.clone(), sd, boundariesMs);
  }

  private int values(double seconds) {
    return (int) Math.round(seconds * rateHz);
  }

  /** Takes the interval that a conducted beat ended, however early it came; or NaN. */
  public void conductedInterval(double seconds) {
    if (seconds > 0) {
      double share = seconds < shortRrSeconds ? SHORTER_SHARE : LONGER_SHARE;
      shortRrSeconds =
          shortRrSeconds > 0 ? shortRrSeconds + share * (seconds - shortRrSeconds) : seconds;
    }
  }

  /** In an irregular rhythm, early beats leave a trace in the average that passes for a T wave. */
  private double untilNextSeconds() {
    if (!(rrSeconds > 0)) {
      return shortRrSeconds;
    }
    return shortRrSeconds < rrSeconds
        ? Math.max(shortRrSeconds, LEAST_RR_SHARE * rrSeconds)
        : rrSeconds;
  }
}
