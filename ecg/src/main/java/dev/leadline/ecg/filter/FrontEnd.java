package dev.leadline.ecg.filter;

import dev.leadline.ecg.Engine;
import dev.leadline.ecg.EngineSettings;
import dev.leadline.ecg.state.Snapshot;
import java.util.Arrays;

/**
 * Turns blocks of samples into pre-filtered values on the filtered grid, one at a time.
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
    void value(GridValue value);

    /** Samples resume at {@code endIndex}. Unless the gap is bridged, the position will jump. */
    default void gap(long startIndex, long endIndex, boolean bridged) {}
  }

  private final Derivation derivation;
  private final int factor;
  private final double rateHz;
  private final long longestBridge;
  private final PreFilter[] filters;
  private final GridValue value;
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
    longestBridge = (long) (BRIDGED_GAP_SECONDS * settings.rateHz());
    filters = new PreFilter[derivation.signals()];
    Arrays.setAll(filters, signal -> new PreFilter(settings.mains(), rateHz));
    value = new GridValue(derivation);
    sample = new double[filters.length];
    closing = new double[filters.length];
    opening = new double[filters.length];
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
    int from = nextIndex <= firstIndex ? 0 : (int) Math.min(count, nextIndex - firstIndex);
    for (int i = from; i < count; i++) {
      if (firstIndex + i == seenIndex && factor > 1) {
        i += decimateWholeRun(microvolts, i, count, sink);
      }
      if (i < count && read(microvolts, i)) {
        if (firstIndex + i != seenIndex) {
          resume(firstIndex + i, sink);
        }
        seenIndex = firstIndex + i + 1;
        step(true, sink);
      }
    }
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
  private int decimateWholeRun(double[][] microvolts, int from, int count, Sink sink) {
    int at = from;
    for (; phase == 0 && at + factor <= count; at += factor) {
      for (int signal = 0; signal < sample.length; signal++) {
        double[] channel = microvolts[derivation.channel(signal)];
        double plain = 0;
        double rising = 0;
        for (int i = factor - 1; i >= 0; i--) {
          plain += steps(channel[at + i]);
          rising += plain;
        }
        if (signal == 0 && Double.isNaN(plain)) {
          return at - from;
        }
        closing[signal] += (factor + 1) * plain - rising;
        opening[signal] += rising - plain;
      }
      seenIndex += factor;
      completeValue(sink);
    }
    return at - from;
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
    long start = seenIndex;
    boolean bridged = index - start <= longestBridge;
    seenIndex = index + 1;
    sink.gap(start, index, bridged);
    if (bridged) {
      for (long missing = start; missing < index; missing++) {
        step(false, sink);
      }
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

  private void step(boolean present, Sink sink) {
    for (int signal = 0; signal < sample.length; signal++) {
      add(signal, phase, present ? sample[signal] : Double.NaN);
    }
    if (++phase == factor) {
      phase = 0;
      completeValue(sink);
    }
  }

  private void add(int signal, int atPhase, double steps) {
    closing[signal] += (factor - atPhase) * steps;
    if (factor > 1) {
      opening[signal] += atPhase * steps;
    }
  }

  private void completeValue(Sink sink) {
    double microvoltsPerSum = Engine.RESOLUTION_MICROVOLTS / (factor * factor);
    boolean blind = true;
    for (int signal = 0; signal < sample.length; signal++) {
      double raw = isLeadOff(signal) ? Double.NaN : closing[signal] * microvoltsPerSum;
      closing[signal] = opening[signal];
      opening[signal] = 0;
      PreFilter filter = filters[signal];
      value.raw[signal] = (float) raw;
      value.filtered[signal] = (float) filter.next(raw);
      value.wide[signal] = (float) filter.wide();
      value.hum[signal] = (float) filter.hum();
      blind &= Double.isNaN(raw);
    }
    for (int lead = 0; lead < value.leads.length; lead++) {
      value.leads[lead] = derivation.lead(lead, value.filtered);
    }
    value.blind = blind;
    value.position = position++;
    sink.value(value);
  }
}
