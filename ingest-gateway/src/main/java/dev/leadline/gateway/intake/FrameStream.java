package dev.leadline.gateway.intake;

import dev.leadline.gateway.clock.IndexSequencer;
import dev.leadline.gateway.clock.Packet;
import dev.leadline.gateway.clock.Sequencer;
import dev.leadline.gateway.clock.StreamClock;
import dev.leadline.gateway.frame.Frame;
import dev.leadline.gateway.frame.Hello;
import dev.leadline.gateway.intake.Intake.StreamPosition;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The stream of a device that speaks Leadline's frame: it names itself, resends, and may end. */
final class FrameStream extends SampleStream {
  /**
   * An acknowledgement costs as much as a frame, so a device that has little to hold gets few. It
   * goes after the longer time, or after the shorter once it would free this many counts.
   */
  private static final int ACK_COUNTS = 1000;

  private static final long SHORTEST_ACK_MICROS = 500_000;
  private static final long LONGEST_ACK_MICROS = 4_000_000;

  /** A hello's count may lag this far behind the samples seen before that means a reset. */
  private static final double STALE_HELLO_SECONDS = 2;

  private record Published(StreamPosition progress, long position) {}

  private final Hello first;
  private final Consumer<Frame> toDevice;
  private final IndexSequencer sequencer;
  private final Queue<Published> notDurable = new ArrayDeque<>();
  private @Nullable StreamPosition durable;
  private boolean ackDue;
  private long ackedMicros;
  private long ackedIndex;
  private boolean ended;

  private FrameStream(
      Hello hello,
      StreamPosition from,
      boolean resumed,
      SpoolWriter writer,
      Consumer<Frame> toDevice) {
    super(
        hello.deviceId(),
        from.streamId(),
        from.endIndex(),
        hello.signal(),
        hello.exactClock()
            ? new StreamClock.Exact(hello.startMicros(), hello.signal().rateHz())
            : StreamClock.estimated(hello.signal().rateHz()),
        writer);
    this.first = hello;
    this.toDevice = toDevice;
    this.sequencer = new IndexSequencer(from.endIndex(), waitMicros(hello), clock, this);
    this.durable = resumed ? from : null;
    this.ended = from.ended();
  }

  /** Starts a stream, or carries on from {@code earlier} if that is the same one. */
  static FrameStream of(
      Hello hello,
      @Nullable StreamPosition earlier,
      SpoolWriter writer,
      Consumer<Frame> toDevice,
      long nowMicros) {
    String id = Hello.streamId(hello.stream());
    if (earlier != null && earlier.streamId().startsWith(id)) {
      if (!countedAgain(hello, earlier.endIndex())) {
        return new FrameStream(hello, earlier, true, writer, toDevice);
      }
      id = renamed(hello, nowMicros);
    }
    return new FrameStream(hello, start(id, hello), false, writer, toDevice);
  }

  /** Starts a stream for a device that began again without changing its stream number. */
  static FrameStream afterReset(
      Hello hello, SpoolWriter writer, Consumer<Frame> toDevice, long nowMicros) {
    return new FrameStream(hello, start(renamed(hello, nowMicros), hello), false, writer, toDevice);
  }

  boolean hasNumberOf(Hello hello) {
    return hello.stream() == first.stream();
  }

  boolean continuesWith(Hello hello, long nowMicros) {
    return hasNumberOf(hello)
        && hello.signal().equals(signal)
        && hello.startMicros() == first.startMicros()
        && !countedAgain(hello, sequencer.next())
        && !clock.isInFuture(hello.nextIndex(), nowMicros);
  }

  /** Takes a hello of this stream. It is answered, in case the last acknowledgement was lost. */
  void hello(Hello hello, long nowMicros) {
    clock.observe(Math.max(0, hello.nextIndex() - 1), nowMicros);
    if (hello.resends()) {
      sequencer.giveUpBefore(hello.oldestIndex());
    }
    ackDue = true;
  }

  void end(long index) {
    if (ended) {
      ackDue = true;
    } else if (index > sequencer.next() && waitMicros(first) == IndexSequencer.RESEND_WAIT_MICROS) {
      // The device repeats its end until it is acknowledged.
      missing(sequencer.next());
    } else {
      sequencer.flush();
      cutter.end(Math.max(index, sequencer.next()));
      ended = true;
    }
  }

  @Override
  boolean accept(Packet packet, long nowMicros) {
    return ended || super.accept(packet, nowMicros);
  }

  @Override
  Sequencer sequencer() {
    return sequencer;
  }

  @Override
  SampleStream successor(long nowMicros) {
    StreamPosition anywhere = new StreamPosition(renamed(first, nowMicros), -1, false);
    return new FrameStream(first, anywhere, false, writer, toDevice);
  }

  @Override
  void published(StreamPosition progress, long position) {
    if (first.resends()) {
      notDurable.add(new Published(progress, position));
    }
  }

  @Override
  public void missing(long index) {
    if (first.resends()) {
      toDevice.accept(new Frame.Resend(first.stream(), index));
    }
  }

  @Override
  long tick(long nowMicros) {
    while (!notDurable.isEmpty() && notDurable.element().position() <= writer.durable()) {
      durable = notDurable.remove().progress();
      ackDue = true;
    }
    if (ackDue && durable != null && first.resends() && worthAcknowledging(durable, nowMicros)) {
      toDevice.accept(new Frame.Ack(first.stream(), durable.endIndex(), durable.ended()));
      ackDue = false;
      ackedMicros = nowMicros;
      ackedIndex = durable.endIndex();
    }
    return super.tick(nowMicros);
  }

  private boolean worthAcknowledging(StreamPosition progress, long nowMicros) {
    // A replay goes only as fast as it is acknowledged.
    if (ended || first.exactClock()) {
      return true;
    }
    long counts = (progress.endIndex() - ackedIndex) * signal.channels().size();
    return Math.abs(nowMicros - ackedMicros)
        >= (counts >= ACK_COUNTS ? SHORTEST_ACK_MICROS : LONGEST_ACK_MICROS);
  }

  /** A jump in a replay is a gap in its file, so there is nothing to wait for. */
  private static long waitMicros(Hello hello) {
    if (hello.exactClock()) {
      return 0;
    }
    return hello.resends() ? IndexSequencer.RESEND_WAIT_MICROS : IndexSequencer.SWAP_WAIT_MICROS;
  }

  private static boolean countedAgain(Hello hello, long seenUpTo) {
    return hello.nextIndex() < seenUpTo - STALE_HELLO_SECONDS * hello.signal().rateHz();
  }

  private static StreamPosition start(String id, Hello hello) {
    return new StreamPosition(id, hello.resends() ? hello.oldestIndex() : -1, false);
  }

  private static String renamed(Hello hello, long nowMicros) {
    return Hello.streamId(hello.stream()) + "-" + Long.toHexString(nowMicros);
  }
}
