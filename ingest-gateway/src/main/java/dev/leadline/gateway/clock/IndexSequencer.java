package dev.leadline.gateway.clock;

import java.util.Map;
import java.util.TreeMap;

/** For packets that carry their own index. One that comes early waits for those before it. */
public final class IndexSequencer implements Sequencer {
  /** How long to wait for a packet that was overtaken. */
  public static final long SWAP_WAIT_MICROS = 300_000;

  /** How long to wait for a device to answer a request to resend. */
  public static final long RESEND_WAIT_MICROS = 1_500_000;

  private static final long ASK_AGAIN_MICROS = 400_000;
  private static final int MOST_WAITING_COUNTS = 1 << 16;

  private record Early(Packet packet, long arrivalMicros) {}

  private final long waitMicros;
  private final StreamClock clock;
  private final Listener out;
  private final TreeMap<Long, Early> waiting = new TreeMap<>();
  private int waitingCounts;
  private long next;
  private long progressMicros;
  private long askedMicros;

  /** Expects the index {@code next} first, or whichever comes if that is negative. */
  public IndexSequencer(long next, long waitMicros, StreamClock clock, Listener out) {
    this.next = next;
    this.waitMicros = waitMicros;
    this.clock = clock;
    this.out = out;
  }

  /** Returns the index after the last sample passed on. */
  public long next() {
    return next;
  }

  @Override
  public boolean accept(Packet packet, long nowMicros) {
    return accept(packet.stamp(), packet, nowMicros);
  }

  boolean accept(long index, Packet packet, long nowMicros) {
    if (next < 0 || index <= next) {
      if (index + packet.length() > next) {
        progressMicros = nowMicros;
        askedMicros = nowMicros;
      }
      pass(index, packet, nowMicros);
      passWaitingUpTo(next);
      return true;
    }
    if (clock.isInFuture(index, nowMicros)) {
      return false;
    }
    boolean first = waiting.isEmpty();
    if (waiting.putIfAbsent(index, new Early(packet, nowMicros)) != null) {
      out.duplicate(packet);
      return true;
    }
    waitingCounts += packet.counts().length;
    if (waitMicros == 0 || waitingCounts > MOST_WAITING_COUNTS) {
      passWaitingUpTo(waiting.firstKey());
    } else if (first) {
      progressMicros = nowMicros;
      ask(nowMicros);
    }
    return true;
  }

  /** Stops waiting for samples before an index, since the device no longer has them. */
  public void giveUpBefore(long index) {
    if (next >= 0 && index > next) {
      passWaitingUpTo(index);
      next = Math.max(next, index);
    }
  }

  @Override
  public void tick(long nowMicros) {
    // Each hole is waited for from when it was seen, so that many holes do not add up.
    while (!waiting.isEmpty()
        && Math.abs(nowMicros - progressMicros) >= waitMicros
        && Math.abs(nowMicros - waiting.firstEntry().getValue().arrivalMicros()) >= waitMicros) {
      passWaitingUpTo(waiting.firstKey());
    }
    if (!waiting.isEmpty() && Math.abs(nowMicros - askedMicros) >= ASK_AGAIN_MICROS) {
      ask(nowMicros);
    }
  }

  @Override
  public void flush() {
    passWaitingUpTo(Long.MAX_VALUE);
  }

  private void ask(long nowMicros) {
    askedMicros = nowMicros;
    out.missing(next);
  }

  private void passWaitingUpTo(long index) {
    while (!waiting.isEmpty() && waiting.firstKey() <= Math.max(index, next)) {
      Map.Entry<Long, Early> first = waiting.pollFirstEntry();
      waitingCounts -= first.getValue().packet().counts().length;
      pass(first.getKey(), first.getValue().packet(), first.getValue().arrivalMicros());
    }
  }

  private void pass(long index, Packet packet, long arrivalMicros) {
    long end = index + packet.length();
    if (end <= next) {
      out.duplicate(packet);
      return;
    }
    int repeated = (int) Math.max(0, next - index);
    next = end;
    clock.observe(end - 1, arrivalMicros);
    out.samples(index, packet, repeated);
  }
}
