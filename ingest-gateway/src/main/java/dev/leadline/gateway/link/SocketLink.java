package dev.leadline.gateway.link;

import dev.leadline.gateway.intake.Connection;
import dev.leadline.gateway.intake.Intake;
import dev.leadline.gateway.intake.Link;
import dev.leadline.gateway.intake.Source;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.NetSocket;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A TCP connection, whichever side dialled. */
final class SocketLink implements Link {
  private static final Logger LOG = LoggerFactory.getLogger(SocketLink.class);

  private final NetSocket socket;
  private final String name;
  private boolean released;

  SocketLink(NetSocket socket) {
    this.socket = socket;
    this.name = "tcp " + socket.remoteAddress();
  }

  /** Passes the socket's bytes, and its closing, to a new connection. */
  Connection feed(Intake intake, Source source) {
    Connection connection = intake.open(this, source);
    socket.handler(bytes -> connection.accept(bytes.getBytes()));
    socket.exceptionHandler(e -> LOG.debug("{} failed", name, e));
    socket.endHandler(unused -> connection.close());
    return connection;
  }

  /** Leaves the socket open for another user when this link is closed. */
  void release() {
    released = true;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public void send(byte[] bytes) {
    if (!socket.writeQueueFull()) {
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
    if (!released) {
      socket.close();
    }
  }
}
