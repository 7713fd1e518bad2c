package dev.leadline.ecg.filter;

import dev.leadline.ecg.state.Snapshot;
import java.util.Arrays;

/** The last few seconds of one form of every signal, from which any lead can be read. */
public final class History {
  private final Derivation derivation;
  private final float[][] rings;
  private final int capacity;
  private float[] term = new float[0];
  private long start;
  private long end;
  private int head;

  public History(Derivation derivation, int capacity) {
    this.derivation = derivation;
    this.capacity = capacity;
    rings = new float[derivation.signals()][capacity];
  }

  /** Adds a part of a block, which starts at a position. A jump forgets what came before. */
  public void add(long position, float[][] bySignal, int from, int to) {
    if (position != end) {
      start = position;
    }
    int count = to - from;
    int beforeWrap = Math.min(count, capacity - head);
    for (int signal = 0; signal < rings.length; signal++) {
      System.arraycopy(bySignal[signal], from, rings[signal], head, beforeWrap);
      System.arraycopy(bySignal[signal], from + beforeWrap, rings[signal], 0, count - beforeWrap);
    }
    head = head + count < capacity ? head + count : head + count - capacity;
    end = position + count;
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
    if (derivation.isPlain(lead)) {
      copy(derivation.signal(lead, 0), at, count, into);
      return true;
    }
    if (term.length < count) {
      term = new float[count];
    }
    Arrays.fill(into, 0, count, 0);
    for (int n = 0; n < derivation.terms(lead); n++) {
      // The JIT vectorises a loop only if all its arrays are read at the same place.
      copy(derivation.signal(lead, n), at, count, term);
      float weight = derivation.weight(lead, n);
      for (int i = 0; i < count; i++) {
        into[i] += weight * term[i];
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

  private void copy(int signal, int at, int count, float[] into) {
    int beforeWrap = Math.min(count, capacity - at);
    System.arraycopy(rings[signal], at, into, 0, beforeWrap);
    System.arraycopy(rings[signal], 0, into, beforeWrap, count - beforeWrap);
  }
}
