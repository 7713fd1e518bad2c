package dev.leadline.ecg.filter;

import dev.leadline.ecg.Engine;
import dev.leadline.ecg.EngineSettings;
import dev.leadline.ecg.state.Snapshot;
import java.util.Arrays;

/**
 * Turns blocks of samples into pre-filtered values on the filtered grid, a block at a time.
 *
 * <p>From 480 Hz up, samples are decimated by a whole number under a triangular window centred on
 * the value, which adds no delay to its time. Samples that every channel lacks are skipped until
 * the next real one, so NaNs and a jump in the index cannot be told apart.
 */
public final class FrontEnd {
  /** Filters and detectors coast through a gap this short; its values are still NaN. */
  public static final double BRIDGED_GAP_SECONDS = 0.05;

  private static final double LOWEST_DECIMATED_RATE_HZ = 240;
  private static final double STEPS_PER_MICROVOLT = 1 / Engine.RESOLUTION_MICROVOLTS;
  private static final double MOST_STEPS = (1 << 30) - 1;
  private static final long NEVER = Long.MIN_VALUE;

  /** Takes what the front end makes. */
  public interface Sink {
    void values(GridBlock block);

    /** Samples resume at {@code endIndex}. Unless the gap is bridged, the position will jump. */
    default void gap(long startIndex, long endIndex, boolean bridged) {}
  }

  private final Derivation derivation;
  private final int factor;
  private final double microvoltsPerSum;
  private final double rateHz;
  private final long longestBridge;
  private final PreFilter[] filters;
  private final GridBlock block;
  private final double[] sample;

  /** The weighted sums, in steps, for the value that is being completed and the one after it. */
  private final double[] closing;

  private final double[] opening;
  private int leadOffMask;
  private long nextIndex = NEVER;
  private long seenIndex = NEVER;
  private long position;
  private int phase;

  public FrontEnd(EngineSettings settings) {
    derivation = new Derivation(settings.montage());
    factor = Math.max(1, (int) (settings.rateHz() / LOWEST_DECIMATED_RATE_HZ));
    rateHz = settings.rateHz() / factor;
    microvoltsPerSum = Engine.RESOLUTION_MICROVOLTS / (factor * factor);
    longestBridge = (long) (BRIDGED_GAP_SECONDS * settings.rateHz());
    filters = new PreFilter[derivation.signals()];
    Arrays.setAll(filters, signal -> new PreFilter(settings.mains(), rateHz));
    block = new GridBlock(derivation, factor);
    sample = new double[filters.length];
    closing = new double[filters.length];
    opening = new double[filters.length];
  }

  /** Returns the block that every call of {@link Sink#values} is given. */
  public GridBlock block() {
    return block;
  }

  public Derivation derivation() {
    return derivation;
  }

  /** Returns the rate of the filtered grid. */
  public double rateHz() {
    return rateHz;
  }

  /** Returns how long after a QRS its pre-filtered form comes. */
  public double delaySeconds() {
    return filters[0].delayValues() / rateHz;
  }

  /** Returns the index after the last sample given, missing or not; 0 before any. */
  public long nextIndex() {
    return nextIndex == NEVER ? 0 : nextIndex;
  }

  /** Returns the index after the last real sample. */
  public long seenIndex() {
    return started() ? seenIndex : 0;
  }

  /** Returns whether there has been a real sample. */
  public boolean started() {
    return seenIndex != NEVER;
  }

  /** Treats these channels, a bit each, as missing from the next value on. */
  public void leadOff(int channelMask) {
    for (int signal = 0; factor > 1 && signal < closing.length; signal++) {
      // The sums of a channel that has been off hold its railed samples.
      if (isLeadOff(signal) && (channelMask >> derivation.channel(signal) & 1) == 0) {
        closing[signal] = Double.NaN;
        opening[signal] = Double.NaN;
      }
    }
    leadOffMask = channelMask;
  }

  public boolean isLeadOff(int signal) {
    return (leadOffMask >> derivation.channel(signal) & 1) != 0;
  }

  public void accept(long firstIndex, double[][] microvolts, int count, Sink sink) {
    int at = nextIndex <= firstIndex ? 0 : (int) Math.min(count, nextIndex - firstIndex);
    while (at < count) {
      boolean aligned = firstIndex + at == seenIndex && phase == 0;
      int taken = aligned ? takeWholePeriods(microvolts, at, count) : 0;
      if (taken == 0 && read(microvolts, at)) {
        if (firstIndex + at != seenIndex) {
          resume(firstIndex + at, sink);
        }
        seenIndex = firstIndex + at + 1;
        step(true);
      }
      at += Math.max(1, taken);
      if (block.count == GridBlock.CAPACITY) {
        deliver(sink);
      }
    }
    deliver(sink);
    nextIndex = Math.max(nextIndex, firstIndex + count);
  }

  /** Reports the gap that the stream ends in, if it does. */
  public void finish(Sink sink) {
    if (started() && seenIndex < nextIndex) {
      long start = seenIndex;
      seenIndex = nextIndex;
      sink.gap(start, nextIndex, false);
      restart(nextIndex);
    }
  }

  public void state(Snapshot snapshot) {
    for (PreFilter filter : filters) {
      filter.state(snapshot);
    }
    snapshot.array(closing);
    snapshot.array(opening);
    leadOffMask = snapshot.of(leadOffMask);
    nextIndex = snapshot.of(nextIndex);
    seenIndex = snapshot.of(seenIndex);
    position = snapshot.of(position);
    phase = snapshot.of(phase);
  }

  /**
   * The fast path: takes whole periods of the grid while the first signal has every sample, and
   * returns how many samples that was. The sums are of whole numbers, so their order is immaterial.
   */
  private int takeWholePeriods(double[][] microvolts, int from, int count) {
    int periods = Math.min((count - from) / factor, GridBlock.CAPACITY - block.count);
    for (int signal = 0; signal < sample.length; signal++) {
      double[] channel = microvolts[derivation.channel(signal)];
      periods =
          factor == 1
              ? round(channel, from, periods, signal)
              : decimate(channel, from, periods, signal);
    }
    block.count += periods;
    seenIndex += (long) periods * factor;
    return periods * factor;
  }

  private int round(double[] channel, int from, int periods, int signal) {
    double[] raw = block.raw[signal];
    int to = block.count;
    for (int period = 0; period < periods; period++) {
      double microvolts = channel[from + period];
      if (Double.isNaN(microvolts) && signal == 0) {
        return period;
      }
      raw[to + period] = steps(microvolts) * Engine.RESOLUTION_MICROVOLTS;
    }
    return periods;
  }

  private int decimate(double[] channel, int from, int periods, int signal) {
    double[] raw = block.raw[signal];
    for (int period = 0, at = from; period < periods; period++, at += factor) {
      double plain = 0;
      double rising = 0;
      for (int i = factor - 1; i >= 0; i--) {
        plain += steps(channel[at + i]);
        rising += plain;
      }
      if (Double.isNaN(plain) && signal == 0) {
        return period;
      }
      raw[block.count + period] =
          (closing[signal] + ((factor + 1) * plain - rising)) * microvoltsPerSum;
      closing[signal] = opening[signal] + (rising - plain);
      opening[signal] = 0;
    }
    return periods;
  }

  private boolean read(double[][] microvolts, int at) {
    boolean any = false;
    for (int signal = 0; signal < sample.length; signal++) {
      sample[signal] = steps(microvolts[derivation.channel(signal)][at]);
      any |= !Double.isNaN(sample[signal]);
    }
    return any;
  }

  private static double steps(double microvolts) {
    double steps = Math.rint(microvolts * STEPS_PER_MICROVOLT) + 0.0;
    return Math.abs(steps) > MOST_STEPS ? Math.copySign(MOST_STEPS, steps) : steps;
  }

  private void resume(long index, Sink sink) {
    if (!started()) {
      restart(index);
      return;
    }
    deliver(sink);
    long start = seenIndex;
    boolean bridged = index - start <= longestBridge;
    seenIndex = index + 1;
    sink.gap(start, index, bridged);
    if (bridged) {
      for (long missing = start; missing < index; missing++) {
        step(false);
      }
      block.leastSeenIndex = seenIndex;
    } else {
      restart(index);
    }
  }

  /** Starts as if the present sample had been held, so that the first value is not lost. */
  private void restart(long index) {
    position = Math.floorDiv(index, factor);
    phase = Math.floorMod(index, factor);
    for (int signal = 0; signal < sample.length; signal++) {
      filters[signal].interrupt();
      closing[signal] = sample[signal] * (factor * (factor - 1) / 2.0);
      opening[signal] = 0;
      for (int earlier = 0; earlier < phase; earlier++) {
        add(signal, earlier, sample[signal]);
      }
    }
  }

  private void step(boolean present) {
    for (int signal = 0; signal < sample.length; signal++) {
      add(signal, phase, present ? sample[signal] : Double.NaN);
    }
    if (++phase == factor) {
      phase = 0;
      completeValue();
    }
  }

  private void add(int signal, int atPhase, double steps) {
    closing[signal] += (factor - atPhase) * steps;
    if (factor > 1) {
      opening[signal] += atPhase * steps;
    }
  }

  private void completeValue() {
    for (int signal = 0; signal < sample.length; signal++) {
      block.raw[signal][block.count] = closing[signal] * microvoltsPerSum;
      closing[signal] = opening[signal];
      opening[signal] = 0;
    }
    block.count++;
  }

  private void deliver(Sink sink) {
    if (block.count > 0) {
      block.blindFlags = -1;
      for (int signal = 0; signal < filters.length; signal++) {
        if (isLeadOff(signal)) {
          Arrays.fill(block.raw[signal], Double.NaN);
        }
        block.blindFlags &= filters[signal].filter(block, signal);
      }
      block.deriveLeads();
      block.firstPosition = position;
      position += block.count;
      sink.values(block);
      block.count = 0;
    }
    block.leastSeenIndex = NEVER;
  }
}
