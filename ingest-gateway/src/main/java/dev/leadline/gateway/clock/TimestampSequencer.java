package dev.leadline.gateway.clock;

import dev.leadline.gateway.clock.Packet.Numbering;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * For packets that carry the device's time. The time since the last packet becomes a number of
 * samples, and since packets are lost whole, one that is near a whole number of packets is that.
 */
final class TimestampSequencer implements Sequencer, Sequencer.Listener {
  /** Further back than this, a packet is no repeat: the clock was reset. */
  private static final double OLDEST_REPEAT_SECONDS = 60;

  /** Repeats come in a rush. Old stamps that go on coming for this long are a reset too. */
  private static final long LONGEST_REPEATS_MICROS = 1_500_000;

  private static final double LONGEST_GAP_SECONDS = 30 * 86_400;
  private static final double STAMP_JITTER_SAMPLES = 1.5;
  private static final double RATE_DOUBT = 0.04;
  private static final double MEASURED_AFTER_SECONDS = 2;

  private final Numbering.Timestamps stamps;
  private final double nominalRateHz;
  private final IndexSequencer ordered;
  private final Listener out;
  private @Nullable Packet last;
  private long measuredSamples;
  private double measuredSeconds;
  private long nextIndex;
  private long repeatsSinceMicros = -1;

  TimestampSequencer(Numbering.Timestamps stamps, double rateHz, StreamClock clock, Listener out) {
    this.stamps = stamps;
    this.nominalRateHz = rateHz;
    this.ordered = new IndexSequencer(0, IndexSequencer.SWAP_WAIT_MICROS, clock, this);
    this.out = out;
  }

  @Override
  public boolean accept(Packet packet, long nowMicros) {
    if (last == null) {
      return ordered.accept(0, packet, nowMicros);
    }
    double seconds = secondsBetween(last, packet);
    if (seconds < -OLDEST_REPEAT_SECONDS || seconds > LONGEST_GAP_SECONDS) {
      return false;
    }
    long index = nextIndex + lostBefore(packet, seconds, samplesBetween(last, packet));
    if (index + packet.length() > nextIndex) {
      repeatsSinceMicros = -1;
    } else if (repeatsSinceMicros < 0) {
      repeatsSinceMicros = nowMicros;
    } else if (nowMicros - repeatsSinceMicros > LONGEST_REPEATS_MICROS) {
      return false;
    }
    return ordered.accept(index, packet, nowMicros);
  }

  private long lostBefore(Packet packet, double seconds, int samplesIfNoLoss) {
    double elapsed = seconds * stampedRateHz().orElse(nominalRateHz);
    double lost = elapsed - samplesIfNoLoss;
    long wholePackets = Math.round(lost / packet.length()) * packet.length();
    double doubt = Math.min(packet.length() / 4.0, RATE_DOUBT * Math.abs(elapsed));
    return Math.abs(lost - wholePackets) <= STAMP_JITTER_SAMPLES + doubt
        ? wholePackets
        : Math.round(lost);
  }

  private double secondsBetween(Packet earlier, Packet later) {
    int unused = Long.SIZE - stamps.bits();
    return ((later.stamp() - earlier.stamp()) << unused >> unused) / stamps.ticksPerSecond();
  }

  private int samplesBetween(Packet earlier, Packet later) {
    return stamps.ofLastSample() ? later.length() : earlier.length();
  }

  @Override
  public OptionalDouble stampedRateHz() {
    return measuredSeconds < MEASURED_AFTER_SECONDS
        ? OptionalDouble.empty()
        : OptionalDouble.of(measuredSamples / measuredSeconds);
  }

  @Override
  public void tick(long nowMicros) {
    ordered.tick(nowMicros);
  }

  @Override
  public void flush() {
    ordered.flush();
  }

  @Override
  public void samples(long index, Packet packet, int repeated) {
    if (last != null && index == nextIndex) {
      measuredSamples += samplesBetween(last, packet);
      measuredSeconds += secondsBetween(last, packet);
    }
    last = packet;
    nextIndex = index + packet.length();
    out.samples(index, packet, repeated);
  }

  @Override
  public void duplicate(Packet packet) {
    out.duplicate(packet);
  }

  @Override
  public void missing(long index) {}
}
