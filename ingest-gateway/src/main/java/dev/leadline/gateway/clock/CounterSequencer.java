package dev.leadline.gateway.clock;

import java.util.ArrayList;
import java.util.List;

/**
 * For packets with a short counter, or none. The counter shows small losses. After a silence, only
 * the wall clock can tell a delay from a loss, so packets wait: if they catch up, nothing was lost,
 * and whatever lateness remains is the gap.
 */
final class CounterSequencer implements Sequencer {
  /** A shorter silence, or less lateness, is jitter. */
  private static final long LATE_MICROS = 250_000;

  /** Lateness that has not shrunk for this long is there to stay. */
  private static final long SETTLED_MICROS = 700_000;

  private static final long LONGEST_WAIT_MICROS = 2_000_000;
  private static final long PROGRESS_MICROS = 50_000;
  private static final int MOST_WAITING_COUNTS = 1 << 20;

  /** A counter that is back by up to this part of its range marks a repeat. */
  private static final int REPEAT_DIVISOR = 32;

  private record Late(long index, Packet packet, long arrivalMicros) {}

  private final int modulus;
  private final double rateHz;
  private final StreamClock clock;
  private final Listener out;
  private final List<Late> waiting = new ArrayList<>();
  private int waitingCounts;
  private long next;
  private long nextStamp;
  private long lastArrivalMicros;
  private boolean interrupted;
  private long leastLateMicros;
  private long progressMicros;

  CounterSequencer(int modulus, double rateHz, StreamClock clock, Listener out) {
    this.modulus = modulus;
    this.rateHz = rateHz;
    this.clock = clock;
    this.out = out;
  }

  @Override
  public boolean accept(Packet packet, long nowMicros) {
    boolean silence = nowMicros - lastArrivalMicros > LATE_MICROS;
    boolean first = next == 0;
    boolean fresh = first || (interrupted && waiting.isEmpty());
    int skipped = fresh ? 0 : Math.floorMod(packet.stamp() - nextStamp, modulus);
    if (!silence && skipped >= modulus - modulus / REPEAT_DIVISOR) {
      out.duplicate(packet);
      return true;
    }
    Late placed = new Late(next + skipped, packet, nowMicros);
    next = placed.index() + packet.length();
    nextStamp = packet.stamp() + packet.length();
    lastArrivalMicros = nowMicros;
    if (first || (waiting.isEmpty() && !silence && !interrupted)) {
      interrupted = false;
      pass(placed, 0);
    } else {
      hold(placed, nowMicros - clock.microsAt(next - 1));
    }
    return true;
  }

  private void hold(Late packet, long lateMicros) {
    if (waiting.isEmpty() || lateMicros < leastLateMicros - PROGRESS_MICROS) {
      leastLateMicros = lateMicros;
      progressMicros = packet.arrivalMicros();
    }
    waiting.add(packet);
    waitingCounts += packet.packet().counts().length;
    if (lateMicros <= LATE_MICROS || waitingCounts > MOST_WAITING_COUNTS) {
      release(0);
    }
  }

  @Override
  public void tick(long nowMicros) {
    if (waiting.isEmpty()) {
      return;
    }
    if (Math.abs(nowMicros - progressMicros) >= SETTLED_MICROS) {
      flush();
    } else if (nowMicros - waiting.get(0).arrivalMicros() >= LONGEST_WAIT_MICROS) {
      release(0);
    }
  }

  @Override
  public void flush() {
    if (!waiting.isEmpty()) {
      double samples =
          leastLateMicros / StreamClock.MICROS_PER_SECOND * clock.trueRateHz().orElse(rateHz);
      int unit = interrupted ? 1 : modulus;
      release(Math.round(samples / unit) * unit);
    }
  }

  @Override
  public void interrupt() {
    flush();
    interrupted = true;
  }

  private void release(long lostSamples) {
    long lost = Math.max(lostSamples, interrupted ? 1 : 0);
    waiting.forEach(late -> pass(late, lost));
    next += lost;
    waiting.clear();
    waitingCounts = 0;
    interrupted = false;
  }

  private void pass(Late late, long lost) {
    long index = late.index() + lost;
    clock.observe(index + late.packet().length() - 1, late.arrivalMicros());
    out.samples(index, late.packet(), 0);
  }
}
