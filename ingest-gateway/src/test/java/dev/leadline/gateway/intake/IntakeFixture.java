package dev.leadline.gateway.intake;

import dev.leadline.gateway.frame.Frame;
import dev.leadline.gateway.frame.FrameReader;
import dev.leadline.gateway.frame.Hello;
import dev.leadline.gateway.frame.Samples;
import dev.leadline.gateway.frame.Signal;
import dev.leadline.gateway.intake.Intake.StreamPosition;
import dev.leadline.gateway.spool.Spool;
import dev.leadline.schemas.avro.DeviceStatus;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** The intake on a real spool, with a clock that the test moves. */
abstract class IntakeFixture {
  static final Instant START = Instant.parse("2030-01-01T00:00:00Z");
  static final Signal SIGNAL = Signal.of("generic", 200, List.of("ECG"), 1);

  @TempDir Path folder;
  final MeterRegistry meters = new SimpleMeterRegistry();
  final List<DeviceStatus> statuses = new ArrayList<>();
  Instant now = START;
  Spool spool;
  Intake intake;

  /** A link, and the device at its other end. */
  final class Peer implements Link {
    final List<Frame> replies = new ArrayList<>();
    final List<String> problems = new ArrayList<>();
    final Hello hello;
    final Connection connection;
    boolean paused;
    boolean closed;
    long index;

    Peer(String id, long stream) {
      this(id, stream, "", Source.FRAMES);
    }

    Peer(String id, long stream, String token, Source source) {
      hello = new Hello(id, SIGNAL, 16, stream, true, 0, 0, 0, token);
      connection = intake.open(this, source);
    }

    Peer hello(long oldest, long next) {
      connection.accept(hello.at(oldest, next).encode());
      index = next;
      return this;
    }

    void samples(int count, int leadOffMask) {
      connection.accept(Samples.of(hello, index, leadOffMask, 80, new int[count]).encode());
      index += count;
    }

    @Override
    public String name() {
      return "test link";
    }

    @Override
    public void send(byte[] bytes) {
      new FrameReader().accept(bytes, replies::add);
    }

    @Override
    public void explain(String problem) {
      problems.add(problem);
    }

    @Override
    public boolean pause(boolean now) {
      paused = now;
      return true;
    }

    @Override
    public void close() {
      closed = true;
    }
  }

  @BeforeEach
  void start() throws IOException {
    start(Map.of(), 64 << 20);
  }

  void start(Map<String, StreamPosition> earlier, long spoolBytes) throws IOException {
    spool = Spool.open(folder, spoolBytes, entry -> {});
    Intake.Limits limits = new Intake.Limits(3, 1 << 20, 15);
    intake = new Intake("g", spool, earlier, statuses::add, limits, () -> now, meters);
  }

  @AfterEach
  void stop() {
    spool.close();
  }

  /** Lets time pass, while some devices send in real time. */
  void pass(int millis, Peer... sending) {
    for (int left = millis; left > 0; left -= 50) {
      now = now.plusMillis(50);
      List.of(sending).forEach(peer -> peer.samples(10, 0));
      intake.tick();
    }
  }
}
