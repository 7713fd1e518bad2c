package dev.leadline.simulator;

import dev.leadline.gateway.clock.Packet;
import dev.leadline.gateway.frame.Frame;
import dev.leadline.gateway.frame.FrameReader;
import dev.leadline.gateway.frame.Hello;
import dev.leadline.gateway.frame.Samples;
import dev.leadline.gateway.frame.Signal;
import dev.leadline.schemas.Channels;
import dev.leadline.service.Failure;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Speaks Leadline's frame, and keeps what it sends until the gateway acknowledges it. */
final class FrameFirmware implements Firmware {
  /** What to do when more is unacknowledged than the device can hold. */
  enum WhenFull {
    DROP_OLDEST,
    WAIT
  }

  private static final int MOST_HELD_BYTES = 1 << 20;

  /** A gateway frees the id of a dead link within seconds, so a few refusals mean nothing. */
  private static final int MOST_REFUSALS = 6;

  /** A gateway learns of a new token within a second. */
  private static final int MOST_TOKEN_REFUSALS = 4;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Held(long firstIndex, long endIndex, byte[] frame) {}

  private final Hello hello;
  private final double samplesPerPacket;
  private final WhenFull whenFull;
  private final Deque<Held> sent = new ArrayDeque<>();
  private final Deque<Held> unsent = new ArrayDeque<>();
  private FrameReader reader = new FrameReader();
  private int heldBytes;
  private long nextIndex;
  private int refusals;
  private boolean helloDue;
  private boolean ended;
  private boolean endDue;
  private boolean finished;

  FrameFirmware(Hello hello, double packetSeconds, WhenFull whenFull) {
    this.hello = hello;
    this.samplesPerPacket =
        Math.max(1, Math.min(Samples.capacity(hello), packetSeconds * hello.signal().rateHz()));
    this.whenFull = whenFull;
  }

  @Override
  public Signal signal() {
    return hello.signal();
  }

  @Override
  public double samplesPerPacket() {
    return samplesPerPacket;
  }

  @Override
  public void take(Packet packet) {
    long index = packet.stamp();
    nextIndex = index + packet.length();
    // A gap is a jump in the index, but the stream always starts at 0.
    if (index > 0 && Arrays.stream(packet.counts()).allMatch(c -> c == Channels.MISSING)) {
      return;
    }
    byte[] frame =
        Samples.of(hello, index, packet.leadOffMask(), packet.batteryPercent(), packet.counts())
            .encode();
    unsent.add(new Held(index, nextIndex, frame));
    heldBytes += frame.length;
    while (whenFull == WhenFull.DROP_OLDEST && heldBytes > MOST_HELD_BYTES) {
      dropOldest();
    }
  }

  @Override
  public byte @Nullable [] poll() {
    if (helloDue) {
      helloDue = false;
      Held oldest = oldest();
      return hello.at(oldest == null ? nextIndex : oldest.firstIndex(), nextIndex).encode();
    }
    if (!unsent.isEmpty()) {
      Held next = unsent.remove();
      sent.add(next);
      if (!hello.resends()) {
        dropOldest();
      }
      return next.frame();
    }
    if (endDue) {
      endDue = false;
      finished = !hello.resends();
      return new Frame.End(hello.stream(), nextIndex).encode();
    }
    return null;
  }

  @Override
  public void connected() {
    reader = new FrameReader();
    rewind(0);
  }

  @Override
  public void received(byte[] bytes) {
    reader.accept(bytes, this::obey);
  }

  @Override
  public void everySecond() {
    helloDue = true;
    endDue = ended;
  }

  @Override
  public boolean isFull() {
    return whenFull == WhenFull.WAIT && heldBytes > MOST_HELD_BYTES;
  }

  @Override
  public void end() {
    ended = true;
    endDue = true;
  }

  @Override
  public boolean isFinished() {
    return finished;
  }

  private void obey(Frame frame) {
    if (frame instanceof Frame.Ack ack && ack.stream() == hello.stream()) {
      for (Held held = oldest(); held != null && held.endIndex() <= ack.index(); held = oldest()) {
        dropOldest();
      }
      refusals = 0;
      finished = ack.ended();
    } else if (frame instanceof Frame.Resend resend && resend.stream() == hello.stream()) {
      rewind(resend.index());
    } else if (frame instanceof Frame.Refusal refusal && ++refusals >= mostRefusals(refusal)) {
      throw Failure.of("the gateway refused " + hello.deviceId() + ": " + refusal.reason(), null);
    }
  }

  private static int mostRefusals(Frame.Refusal refusal) {
    return switch (refusal.code()) {
      case Frame.Refusal.BAD_HELLO -> 1;
      case Frame.Refusal.BAD_TOKEN -> MOST_TOKEN_REFUSALS;
      default -> MOST_REFUSALS;
    };
  }

  private void rewind(long index) {
    while (!sent.isEmpty() && sent.getLast().endIndex() > index) {
      unsent.addFirst(sent.removeLast());
    }
    everySecond();
  }

  private @Nullable Held oldest() {
    return sent.isEmpty() ? unsent.peek() : sent.peek();
  }

  private void dropOldest() {
    heldBytes -= (sent.isEmpty() ? unsent : sent).remove().frame().length;
  }
}
