package dev.leadline.alerting;

import dev.leadline.ecg.state.Snapshot;
import dev.leadline.schemas.Channels;
import dev.leadline.schemas.avro.Channel;
import dev.leadline.schemas.avro.LeadTrace;
import dev.leadline.schemas.avro.Strip;
import dev.leadline.schemas.avro.Trace;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The last stretch of a stream's ECG, in whole microvolts, from which evidence strips are cut. */
final class RecentSignal {
  private static final double KEPT_SECONDS = 40;
  private static final double BEFORE_ONSET_SECONDS = 4;
  private static final double LONGEST_STRIP_SECONDS = 20;
  private static final double SHORTEST_STRIP_SECONDS = 8;
  private static final double HIGHEST_RATE_HZ = 2048;
  private static final short MISSING = Short.MIN_VALUE;

  private final List<String> leads = new ArrayList<>();
  private double rateHz;
  private short[][] rings = new short[0][];

  /** The positions kept: from {@code start} up to but not including {@code end}. */
  private long start;

  private long end;

  void add(Trace trace) {
    if (leads.isEmpty()) {
      trace.getLeads().stream().map(Channel::getName).forEach(leads::add);
      rateHz = trace.getRateHz();
      start = trace.getFirstValue();
      end = start;
      allocate();
    }
    long first = trace.getFirstValue();
    long last = first;
    for (int lead = 0; lead < rings.length; lead++) {
      for (long gap = Math.max(end, first - capacity()); gap < first; gap++) {
        rings[lead][slot(gap)] = MISSING;
      }
      double[] values = Channels.microvolts(trace.getLeads().get(lead));
      short[] ring = rings[lead];
      for (int i = 0, slot = slot(first); i < values.length; i++, slot = after(slot)) {
        ring[slot] = pack(values[i]);
      }
      last = first + values.length;
    }
    end = Math.max(end, last);
    start = Math.max(start, end - capacity());
  }

  /**
   * Returns the ECG from shortly before an onset, or from as near to it as is still kept; null if
   * there is none.
   */
  @Nullable Strip around(double onsetSeconds) {
    long wanted =
        Math.min(values(onsetSeconds - BEFORE_ONSET_SECONDS), end - values(SHORTEST_STRIP_SECONDS));
    long from = Math.max(start, wanted);
    long to = Math.min(end, from + values(LONGEST_STRIP_SECONDS));
    if (from >= to) {
      return null;
    }
    List<LeadTrace> traces = new ArrayList<>();
    for (int lead = 0; lead < rings.length; lead++) {
      List<Float> microvolts = new ArrayList<>();
      for (long position = from; position < to; position++) {
        short value = rings[lead][slot(position)];
        microvolts.add(value == MISSING ? Float.NaN : value);
      }
      traces.add(new LeadTrace(leads.get(lead), microvolts));
    }
    return new Strip((double) from / rateHz, rateHz, traces);
  }

  void state(Snapshot snapshot) {
    snapshot.all(String.class, leads);
    rateHz = snapshot.of(rateHz);
    start = snapshot.of(start);
    end = snapshot.of(end);
    if (snapshot.restoring()) {
      allocate();
    }
    for (short[] ring : rings) {
      int previous = 0;
      for (int i = 0, slot = slot(start); i < end - start; i++, slot = after(slot)) {
        // Differences are mostly one byte each.
        previous += snapshot.of(ring[slot] - previous);
        ring[slot] = (short) previous;
      }
    }
  }

  private void allocate() {
    rings = new short[leads.size()][capacity()];
  }

  private int capacity() {
    return Math.max(1, (int) (KEPT_SECONDS * Math.min(rateHz, HIGHEST_RATE_HZ)));
  }

  private int slot(long position) {
    return Math.floorMod(position, rings[0].length);
  }

  private int after(int slot) {
    return slot + 1 == rings[0].length ? 0 : slot + 1;
  }

  private long values(double seconds) {
    return Math.round(seconds * rateHz);
  }

  private static short pack(double microvolts) {
    return Double.isNaN(microvolts)
        ? MISSING
        : (short) Math.max(-Short.MAX_VALUE, Math.min(Short.MAX_VALUE, Math.round(microvolts)));
  }
}
