package dev.leadline.gateway.intake;

import dev.leadline.gateway.clock.Packet;
import dev.leadline.gateway.clock.Packet.Numbering;
import dev.leadline.gateway.decode.Fault;
import dev.leadline.gateway.frame.Frame;
import dev.leadline.gateway.frame.Hello;
import dev.leadline.gateway.frame.Signal;
import dev.leadline.gateway.intake.Intake.StreamPosition;
import dev.leadline.schemas.avro.DeviceStatus;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** All that the gateway knows under one device id. It outlives links and streams. */
final class DeviceState {
  private static final long STATUS_EVERY_MICROS = 5_000_000;

  final String id;
  private final SpoolWriter writer;
  private final Faults faults;
  private final Consumer<DeviceStatus> statuses;
  private final @Nullable StreamPosition beforeRestart;
  private Connection connection;
  private @Nullable SampleStream stream;
  private @Nullable Packet misfit;
  private long statusMicros;
  private boolean reportedUp;

  DeviceState(
      String id,
      Connection connection,
      @Nullable StreamPosition beforeRestart,
      SpoolWriter writer,
      Faults faults,
      Consumer<DeviceStatus> statuses) {
    this.id = id;
    this.connection = connection;
    this.beforeRestart = beforeRestart;
    this.writer = writer;
    this.faults = faults;
    this.statuses = statuses;
  }

  /** Returns the latest connection, which may have closed. */
  Connection connection() {
    return connection;
  }

  void moveTo(Connection newer) {
    connection = newer;
    reportedUp = false;
    interrupt();
  }

  void interrupt() {
    if (stream != null) {
      stream.sequencer().interrupt();
    }
  }

  void hello(Hello hello, long nowMicros) {
    FrameStream current = stream instanceof FrameStream framed ? framed : null;
    if (current == null || !current.hasNumberOf(hello)) {
      StreamPosition earlier = stream == null ? beforeRestart : null;
      current = begin(FrameStream.of(hello, earlier, writer, this::send, nowMicros));
    } else if (!current.continuesWith(hello, nowMicros)) {
      reportReset();
      current = begin(FrameStream.afterReset(hello, writer, this::send, nowMicros));
    }
    current.hello(hello, nowMicros);
  }

  void describe(Signal signal, Numbering numbering) {
    if (!(stream instanceof DecodedStream current && current.continuesWith(signal, numbering))) {
      begin(new DecodedStream(id, signal, numbering, writer));
    }
  }

  /** One packet that does not fit may be damaged. Two in a row begin a new stream. */
  void packet(Packet packet, long nowMicros) {
    Packet earlier = misfit;
    if (stream == null || stream.accept(packet, nowMicros)) {
      misfit = null;
    } else if (earlier == null) {
      misfit = packet;
    } else {
      reportReset();
      begin(stream.successor(nowMicros)).accept(earlier, nowMicros);
      packet(packet, nowMicros);
    }
  }

  void end(long index) {
    if (stream instanceof FrameStream framed) {
      framed.end(index);
    }
  }

  /** Does what is due, and returns since when samples are waiting for their block to fill. */
  long tick(long nowMicros) {
    if (stream == null) {
      return nowMicros;
    }
    boolean up = connection.isUp();
    if (up != reportedUp || (up && Math.abs(nowMicros - statusMicros) >= STATUS_EVERY_MICROS)) {
      report(stream, up, nowMicros);
    }
    return stream.tick(nowMicros);
  }

  void flush() {
    if (stream != null) {
      stream.flush();
    }
  }

  private <S extends SampleStream> S begin(S newer) {
    flush();
    stream = newer;
    misfit = null;
    return newer;
  }

  private void send(Frame frame) {
    connection.send(frame);
  }

  private void reportReset() {
    faults.report(Fault.CLOCK_RESET, id, "its clock was reset or leapt, so a new stream begins");
  }

  private void report(SampleStream current, boolean up, long nowMicros) {
    reportedUp = up;
    statusMicros = nowMicros;
    DeviceStatus status = new DeviceStatus();
    status.setDeviceId(id);
    status.setGatewayId(writer.gatewayId);
    status.setConnected(up);
    status.setAt(SpoolWriter.instant(nowMicros));
    connection.describeIn(status);
    current.describe(status);
    statuses.accept(status);
    current
        .clock
        .wrongRateHz()
        .ifPresent(
            rateHz ->
                faults.report(
                    Fault.WRONG_RATE,
                    id,
                    "about %d samples come a second, not %d, so heart rates are wrong; set its rate"
                        .formatted(Math.round(rateHz), Math.round(current.signal.rateHz()))));
  }
}
