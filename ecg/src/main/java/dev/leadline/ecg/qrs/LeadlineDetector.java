package dev.leadline.ecg.qrs;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.filter.GridBlock;
import dev.leadline.ecg.state.Snapshot;
import java.util.Arrays;

/**
 * Leadline's own detector, on all signals at once. It brings them to 125 Hz for {@link BeatSearch},
 * and labels paced beats Q.
 *
 * <p>A plainly normal beat is reported about 0.45 s after its R wave, and any other within 1.7 s.
 * The first 3 s of a stream are searched twice: once to learn from, and once to report.
 */
public final class LeadlineDetector implements BeatDetector {
  private static final int LEARNING_TICKS = 3 * (int) Bands.RATE_HZ;
  private static final double CLOSEST_BEATS_SECONDS = 0.14;

  /** A ventricular spike comes at most this long before the R peak, and an atrial one earlier. */
  private static final double PACED_SECONDS = 0.13;

  /** Of the last 16 beats, this many must have had a spike before one is taken as paced. */
  private static final int PACED_BEATS = 3;

  private static final double CLARITY_LASTS_SECONDS = 3.5;
  private static final int SPIKES_KEPT = 8;
  private static final long NEVER = Long.MIN_VALUE;
  private static final Sink NOBODY = (seconds, label, confidence) -> {};

  private final double rateHz;
  private final double valuesPerTick;
  private final double delayValues;
  private final Conditioner[] conditioners;
  private final BeatSearch search;
  private final float[] row;
  private final Sink marker = this::mark;
  private final double[] spikeSeconds = new double[SPIKES_KEPT];
  private Sink out = NOBODY;

  /** The rows held for learning; empty once that is over. */
  private float[] held;

  private int heldTicks;
  private long tick = NEVER;
  private long position;
  private double startSeconds;
  private double lastBeatSeconds = Double.NEGATIVE_INFINITY;
  private int spikedBeats;

  /** Starts a detector that goes by its own features alone. */
  public LeadlineDetector(double rateHz, int signals, Judge judge) {
    this(rateHz, signals, judge, SecondOpinion.NONE);
  }

  public LeadlineDetector(double rateHz, int signals, Judge judge, SecondOpinion second) {
    this.rateHz = rateHz;
    valuesPerTick = rateHz / Bands.RATE_HZ;
    conditioners = new Conditioner[signals];
    Arrays.setAll(conditioners, signal -> new Conditioner(rateHz));
    delayValues = conditioners[0].delayValues();
    search = new BeatSearch(signals, judge, second);
    row = new float[signals];
    held = new float[LEARNING_TICKS * signals];
    Arrays.fill(spikeSeconds, Double.NEGATIVE_INFINITY);
  }

  @Override
  public void values(GridBlock block, int from, int to, Sink sink) {
    int start = tick == NEVER ? begin(block, from, to) : from;
    if (start < to) {
      if (out != sink) {
        out = sink;
      }
      long spikeFlags = 0;
      for (int signal = 0; signal < row.length; signal++) {
        conditioners[signal].add(block.wide[signal], start, to);
        spikeFlags |= conditioners[signal].spikeFlags();
      }
      resample(block.position(start), to - start, spikeFlags);
    }
    position = block.position(to - 1);
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public void flush(Sink sink) {
    if (tick == NEVER) {
      return;
    }
    out = sink;
    if (held.length > 0) {
      replayHeld();
    }
    search.finish(tick - 1, marker);
    tick = NEVER;
    for (Conditioner conditioner : conditioners) {
      conditioner.restart();
    }
  }

  @Override
  public double clarity() {
    boolean stale = position / rateHz - lastBeatSeconds > CLARITY_LASTS_SECONDS;
    return held.length > 0 || stale ? Double.NaN : search.clarity();
  }

  @Override
  public void state(Snapshot snapshot) {
    for (Conditioner conditioner : conditioners) {
      conditioner.state(snapshot);
    }
    search.state(snapshot);
    if (!snapshot.of(held.length > 0)) {
      held = new float[0];
    }
    snapshot.array(held);
    snapshot.array(spikeSeconds);
    heldTicks = snapshot.of(heldTicks);
    tick = snapshot.of(tick);
    position = snapshot.of(position);
    startSeconds = snapshot.of(startSeconds);
    lastBeatSeconds = snapshot.of(lastBeatSeconds);
    spikedBeats = snapshot.of(spikedBeats);
  }

  /** Starts a stretch at the first value that is not blind, and returns its place. */
  private int begin(GridBlock block, int from, int to) {
    int start = from;
    while (start < to && block.blind(start)) {
      start++;
    }
    if (start < to) {
      startSeconds = block.position(start) / rateHz;
      tick = (long) Math.ceil((block.position(start) - delayValues) / valuesPerTick);
      search.start(tick);
    }
    return start;
  }

  /** Searches the ticks that the conditioners' values complete. */
  private void resample(long firstPosition, int count, long spikeFlags) {
    long unnoted = spikeFlags;
    while (true) {
      double place = Math.max(0, tick * valuesPerTick + delayValues - (double) firstPosition);
      int value = (int) place;
      for (; unnoted != 0 && Long.numberOfTrailingZeros(unnoted) <= value; unnoted &= unnoted - 1) {
        noteSpike(firstPosition + Long.numberOfTrailingZeros(unnoted));
      }
      if (value >= count) {
        return;
      }
      position = firstPosition + value;
      int absentMask = 0;
      for (int signal = 0; signal < row.length; signal++) {
        row[signal] = conditioners[signal].at(value, (float) (place - value));
        absentMask |= conditioners[signal].absent(value) ? 1 << signal : 0;
      }
      step(absentMask);
    }
  }

  private void step(int absentMask) {
    if (held.length == 0) {
      search.add(tick++, row, absentMask, marker);
      return;
    }
    System.arraycopy(row, 0, held, heldTicks++ * row.length, row.length);
    tick++;
    if (heldTicks == LEARNING_TICKS) {
      replayHeld();
    }
  }

  private void replayHeld() {
    searchHeld(NOBODY);
    search.finish(tick - 1, NOBODY);
    searchHeld(marker);
    held = new float[0];
  }

  private void searchHeld(Sink sink) {
    search.start(tick - heldTicks);
    for (int i = 0; i < heldTicks; i++) {
      System.arraycopy(held, i * row.length, row, 0, row.length);
      search.add(tick - heldTicks + i, row, 0, sink);
    }
  }

  private void noteSpike(long at) {
    double seconds = (at - delayValues / 2) / rateHz;
    if (seconds - spikeSeconds[0] > PACED_SECONDS / 4) {
      System.arraycopy(spikeSeconds, 0, spikeSeconds, 1, SPIKES_KEPT - 1);
      spikeSeconds[0] = seconds;
    }
  }

  private void mark(double seconds, Beat.Label label, double confidence) {
    if (seconds < startSeconds
        || seconds > position / rateHz
        || seconds - lastBeatSeconds < CLOSEST_BEATS_SECONDS) {
      return;
    }
    boolean spiked = false;
    for (double spike : spikeSeconds) {
      spiked |= seconds - spike > 0.01 && seconds - spike < PACED_SECONDS;
    }
    spikedBeats = (spikedBeats << 1 | (spiked ? 1 : 0)) & 0xffff;
    boolean paced = spiked && Integer.bitCount(spikedBeats) >= PACED_BEATS;
    lastBeatSeconds = seconds;
    out.beat(seconds, paced ? Beat.Label.Q : label, confidence);
  }
}
