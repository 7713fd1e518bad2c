package dev.leadline.gateway.intake;

import dev.leadline.gateway.clock.Packet;
import dev.leadline.gateway.clock.Packet.Numbering;
import dev.leadline.gateway.decode.Decoder;
import dev.leadline.gateway.decode.Fault;
import dev.leadline.gateway.frame.Frame;
import dev.leadline.gateway.frame.Hello;
import dev.leadline.gateway.frame.Signal;
import dev.leadline.schemas.avro.DeviceStatus;
import dev.leadline.service.security.Tokens;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One link's time with the gateway: it decodes the bytes, and holds the link to its limits. */
public final class Connection {
  private static final Logger LOG = LoggerFactory.getLogger(Connection.class);

  /** More than two seconds of the fastest device, so that its repeated hello is among them. */
  private static final int MOST_UNRECOGNISED_BYTES = 256 * 1024;

  /** A live device may catch up at this many times real time, after a first rush. */
  private static final double MOST_SPEED = 20;

  private static final double RUSH_SECONDS = 300;

  private final Intake intake;
  private final Link link;
  private final Source source;
  private final Decoder decoder;
  private final Decoder.Listener decoded = new Decoded();
  private final TokenBucket bytesAllowed;
  private final TokenBucket signalAllowed = new TokenBucket(MOST_SPEED, RUSH_SECONDS);
  private @Nullable DeviceState device;
  private List<String> tokenDigests = List.of();
  private double liveSecondsPerSample;
  private long nowMicros;
  private long lastFrameMicros;
  private long quietSinceMicros;
  private long bytesSinceFrame;
  private long damagedBytes;
  private boolean hasSamples;
  private boolean paused;
  private boolean dropping;
  private boolean closed;

  Connection(Intake intake, Link link, Source source, long nowMicros) {
    this.intake = intake;
    this.link = link;
    this.source = source;
    this.decoder = source.profile().decoders().get();
    this.quietSinceMicros = nowMicros;
    int perSecond = intake.limits().bytesPerSecond();
    this.bytesAllowed = new TokenBucket(perSecond, perSecond);
  }

  /** Takes bytes from the link. The caller must not change the array afterwards. */
  public void accept(byte[] bytes) {
    if (closed) {
      return;
    }
    intake.writer.bytes.increment(bytes.length);
    if (dropping) {
      passOver(bytes);
      return;
    }
    nowMicros = intake.writer.nowMicros();
    bytesSinceFrame += bytes.length;
    bytesAllowed.spend(bytes.length);
    decoder.accept(bytes, decoded);
    if (bytesSinceFrame > MOST_UNRECOGNISED_BYTES) {
      closeAsUnrecognised();
    } else if (!paused && !closed) {
      regulate(nowMicros);
    }
  }

  /** Drops bytes, or notes with none that some will never come. Either leaves a gap. */
  public void passOver(byte[] bytes) {
    intake.writer.droppedBytes.increment(bytes.length);
    decoder.passOver(bytes);
    if (device != null) {
      device.interrupt();
    }
  }

  /** Returns whether any samples have come, which shows that the link works. */
  public boolean hasSamples() {
    return hasSamples;
  }

  /** Closes the link, or notes that it has closed. */
  public void close() {
    if (!closed) {
      closed = true;
      device = null;
      intake.closed(this);
      link.close();
    }
  }

  void tick(long now) {
    if (paused || intake.isPushingBack()) {
      regulate(now);
    }
    if (paused || !link.up() || now < quietSinceMicros) {
      quietSinceMicros = now;
    }
    long seconds =
        intake.limits().idleSeconds() + (hasSamples ? 0 : source.profile().startUp().toSeconds());
    if (now - quietSinceMicros < TimeUnit.SECONDS.toMicros(seconds)) {
      return;
    }
    if (bytesSinceFrame > 0 && !hasSamples) {
      closeAsUnrecognised();
    } else {
      report(Fault.IDLE, "closed after " + seconds + " s without samples; check that it is on");
      close();
    }
  }

  /** Ends the link if its device's token no longer holds. */
  void review(DeviceAccess admission) {
    if (device != null) {
      requireAdmitted(device.id, admission);
    }
  }

  /** Starts the idle time again, since it was the gateway that was not listening. */
  void excuse(long now) {
    quietSinceMicros = now;
  }

  boolean isUp() {
    return !closed && link.up();
  }

  long quietSinceMicros() {
    return quietSinceMicros;
  }

  String linkName() {
    return link.name();
  }

  void send(Frame frame) {
    if (!closed) {
      link.send(frame.encode());
    }
  }

  void refuse(int code, Fault fault, String reason) {
    report(fault, reason);
    send(new Frame.Refusal(code, reason));
    close();
  }

  void describeIn(DeviceStatus status) {
    status.setLink(link.name());
    status.setDamagedBytes(damagedBytes);
    status.setLastFrameAt(SpoolWriter.instant(lastFrameMicros));
  }

  private void requireAdmitted(String deviceId, DeviceAccess admission) {
    boolean named = source.configured() && source.name().equals(deviceId);
    if (!named && tokenDigests.stream().noneMatch(digest -> admission.admits(deviceId, digest))) {
      refuse(Frame.Refusal.BAD_TOKEN, Fault.BAD_TOKEN, DeviceAccess.refusal(deviceId));
    }
  }

  private void regulate(long now) {
    boolean tooManyBytes = bytesAllowed.isOverdrawn(now);
    boolean tooFast = signalAllowed.isOverdrawn(now);
    boolean pause = tooManyBytes || tooFast || intake.isPushingBack();
    if (pause != paused) {
      paused = pause;
      dropping = !link.pause(pause) && pause;
      if (tooManyBytes) {
        int limit = intake.limits().bytesPerSecond() / 1024;
        report(Fault.FLOOD, "slowed to " + limit + " kB/s; gateway.link_kb_per_second sets that");
      } else if (tooFast) {
        report(Fault.FLOOD, "slowed, since it sends far faster than its rate; check the rate");
      }
    }
  }

  private void closeAsUnrecognised() {
    report(
        Fault.UNRECOGNISED,
        "closed after %d bytes that are not %s data; check the kind of device%s"
            .formatted(
                bytesSinceFrame,
                source.profile().kind(),
                link.name().startsWith("serial") ? " and the baud rate" : ""));
    close();
  }

  private void report(Fault fault, String what) {
    link.explain(what);
    String name = device == null ? source.name() : device.id;
    intake.faults().report(fault, name.isEmpty() ? link.name() : name + " on " + link.name(), what);
  }

  private final class Decoded implements Decoder.Listener {
    @Override
    public void hello(Hello hello) {
      DeviceState claimed = claim(hello.deviceId(), hello.token());
      if (claimed != null) {
        liveSecondsPerSample = hello.exactClock() ? 0 : 1 / hello.signal().rateHz();
        claimed.hello(hello, nowMicros);
      }
    }

    @Override
    public void describe(Signal signal, Numbering numbering) {
      DeviceState claimed = claim(source.name(), "");
      if (claimed != null) {
        // Only a link that can be paused is slowed. The others are bound by their radio or baud.
        liveSecondsPerSample = link.pause(paused) ? 1 / signal.rateHz() : 0;
        claimed.describe(signal, numbering);
      }
    }

    @Override
    public void packet(Packet packet) {
      if (device != null) {
        heard();
        if (!hasSamples && !source.name().isEmpty()) {
          LOG.info("{} is sending on {}", device.id, link.name());
        }
        hasSamples = true;
        signalAllowed.spend(packet.length() * liveSecondsPerSample);
        device.packet(packet, nowMicros);
      }
    }

    @Override
    public void end(long index) {
      if (device != null) {
        device.end(index);
      }
    }

    @Override
    public void damaged(int bytes) {
      damagedBytes += bytes;
      intake.writer.damagedBytes.increment(bytes);
      if (hasSamples && !closed) {
        report(Fault.DAMAGE, "skipped damaged bytes; check the cable or the distance");
      }
    }

    @Override
    public void fault(Fault fault, String what) {
      if (fault == Fault.BAD_HELLO) {
        refuse(Frame.Refusal.BAD_HELLO, fault, what);
        return;
      }
      report(fault, what);
      if (fault == Fault.DEVICE_ERROR) {
        close();
      }
    }

    /** A token is checked at a link's first hello, and then only when the tokens change. */
    private @Nullable DeviceState claim(String deviceId, String token) {
      if (device != null && !device.id.equals(deviceId)) {
        refuse(
            Frame.Refusal.BAD_HELLO,
            Fault.BAD_HELLO,
            "it now calls itself " + deviceId + "; give each device a link of its own");
      } else if (device == null && !closed) {
        tokenDigests = List.of(Tokens.digest(token), Tokens.digest(link.token()));
        requireAdmitted(deviceId, intake.admission());
        device = closed ? null : intake.claim(deviceId, Connection.this, nowMicros);
      }
      heard();
      return device;
    }

    private void heard() {
      lastFrameMicros = nowMicros;
      quietSinceMicros = nowMicros;
      bytesSinceFrame = 0;
    }
  }

  /** A token bucket that may go into debt. */
  private static final class TokenBucket {
    private static final double MICROS_PER_SECOND = 1e6;

    private final double perSecond;
    private final double most;
    private double left;
    private long filledMicros;

    TokenBucket(double perSecond, double most) {
      this.perSecond = perSecond;
      this.most = most;
      this.left = most;
    }

    void spend(double amount) {
      left -= amount;
    }

    boolean isOverdrawn(long nowMicros) {
      double seconds = Math.max(0, nowMicros - filledMicros) / MICROS_PER_SECOND;
      left = Math.min(most, left + seconds * perSecond);
      filledMicros = nowMicros;
      return left < 0;
    }
  }
}
