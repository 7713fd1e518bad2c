package dev.leadline.gateway.link;

import dev.leadline.gateway.decode.DeviceProfile;
import dev.leadline.gateway.intake.Connection;
import dev.leadline.gateway.intake.Intake;
import dev.leadline.gateway.intake.Link;
import dev.leadline.gateway.intake.Source;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.NetSocket;
import java.util.HexFormat;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A TCP connection, whichever side dialled. */
final class SocketLink implements Link {
  private static final Logger LOG = LoggerFactory.getLogger(SocketLink.class);

  private final NetSocket socket;
  private final Source source;
  private final String name;
  private boolean finished;

  SocketLink(NetSocket socket, Source source) {
    this.socket = socket;
    this.source = source;
    this.name = "tcp " + socket.remoteAddress();
  }

  /** Starts the device, and passes its bytes and its closing to a new connection. */
  Connection feed(Vertx vertx, Intake intake) {
    Connection connection = intake.open(this, source);
    socket.handler(bytes -> connection.accept(bytes.getBytes()));
    socket.exceptionHandler(e -> LOG.debug("{} failed", name, e));
    socket.endHandler(unused -> connection.close());
    command(vertx, source.profile().start());
    return connection;
  }

  /** Leaves the socket open for another user when this link is closed. */
  void release() {
    finished = true;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public void send(byte[] bytes) {
    if (!finished && !socket.writeQueueFull()) {
      socket.write(Buffer.buffer(bytes));
    }
  }

  @Override
  public boolean pause(boolean paused) {
    if (paused) {
      socket.pause();
    } else {
      socket.resume();
    }
    return true;
  }

  @Override
  public void close() {
    if (!finished) {
      source.profile().stop().forEach(command -> send(HexFormat.of().parseHex(command)));
      finished = true;
      socket.close();
    }
  }

  private void command(Vertx vertx, List<String> commands) {
    if (!commands.isEmpty()) {
      send(HexFormat.of().parseHex(commands.get(0)));
      vertx.setTimer(
          DeviceProfile.COMMAND_MILLIS,
          unused -> command(vertx, commands.subList(1, commands.size())));
    }
  }
}
