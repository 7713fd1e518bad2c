package dev.leadline.ecg.filter;

import dev.leadline.ecg.state.Snapshot;
import java.util.Arrays;

/** The last few seconds of one form of every signal, from which any lead can be read. */
public final class History {
  private final Derivation derivation;
  private final float[][] rings;
  private final int capacity;
  private long start;
  private long end;
  private int head;

  public History(Derivation derivation, int capacity) {
    this.derivation = derivation;
    this.capacity = capacity;
    rings = new float[derivation.signals()][capacity];
  }

  /** Adds a value of each signal. A jump in position forgets what came before. */
  public void add(long position, float[] bySignal) {
    if (position != end) {
      start = position;
    }
    for (int signal = 0; signal < rings.length; signal++) {
      rings[signal][head] = bySignal[signal];
    }
    head = head + 1 == capacity ? 0 : head + 1;
    end = position + 1;
  }

  /** Returns the first position that is still held. */
  public long start() {
    return Math.max(start, end - capacity);
  }

  /** Returns the position after the last. */
  public long end() {
    return end;
  }

  /** Copies a stretch of a lead, and returns false if not all of it is held. NaNs are copied. */
  public boolean read(int lead, long from, int count, float[] into) {
    if (from < start() || from + count > end) {
      return false;
    }
    int at = Math.floorMod(head - (int) (end - from), capacity);
    int beforeWrap = Math.min(count, capacity - at);
    Arrays.fill(into, 0, count, 0);
    for (int term = 0; term < derivation.terms(lead); term++) {
      float[] ring = rings[derivation.signal(lead, term)];
      float weight = derivation.weight(lead, term);
      if (term == 0 && weight == 1) {
        System.arraycopy(ring, at, into, 0, beforeWrap);
        System.arraycopy(ring, 0, into, beforeWrap, count - beforeWrap);
        continue;
      }
      for (int i = 0; i < beforeWrap; i++) {
        into[i] += weight * ring[at + i];
      }
      for (int i = beforeWrap; i < count; i++) {
        into[i] += weight * ring[i - beforeWrap];
      }
    }
    return true;
  }

  public void state(Snapshot snapshot) {
    for (float[] ring : rings) {
      snapshot.array(ring);
    }
    start = snapshot.of(start);
    end = snapshot.of(end);
    head = snapshot.of(head);
  }
}
