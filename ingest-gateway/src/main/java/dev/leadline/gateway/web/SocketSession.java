package dev.leadline.gateway.web;

import dev.leadline.gateway.decode.Fault;
import dev.leadline.gateway.intake.Connection;
import dev.leadline.gateway.intake.Intake;
import dev.leadline.gateway.intake.Link;
import dev.leadline.gateway.intake.Source;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.ServerWebSocket;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A device's bytes in WebSocket messages. A relay's session outlives its socket: the relay numbers
 * its messages, and after a network drop sends again all that it has no receipt for.
 */
final class SocketSession implements Link {
  /** As long as the relay page keeps messages. */
  private static final int LONGEST_ABSENCE_SECONDS = 300;

  private final Intake intake;
  private final boolean relayed;
  private final String token;
  private @Nullable Connection connection;
  private @Nullable ServerWebSocket socket;
  private long received;
  private int absentSeconds;
  private boolean paused;
  private boolean closed;

  SocketSession(Intake intake, boolean relayed, String token) {
    this.intake = intake;
    this.relayed = relayed;
    this.token = token;
  }

  /** Tells a relay why it gets no session, and closes its socket. */
  static void dismiss(ServerWebSocket socket, String problem) {
    socket.writeTextMessage(new JsonObject().put("problem", problem).encode());
    socket.close();
  }

  /** Takes a socket, whose first message has the number {@code from}. */
  void attach(ServerWebSocket newer, long from, Source source) {
    ServerWebSocket older = socket;
    socket = newer;
    absentSeconds = 0;
    if (older != null) {
      older.close();
    }
    Connection open = connection == null ? intake.open(this, source) : connection;
    connection = open;
    if (from > received) {
      open.passOver(new byte[0]);
      received = from;
    }
    long[] number = {from};
    newer.binaryMessageHandler(
        message -> {
          if (number[0]++ == received) {
            received++;
            open.accept(message.getBytes());
          }
        });
    newer.exceptionHandler(cause -> failed(newer, cause));
    newer.closeHandler(unused -> detach(newer, open));
    pause(paused);
  }

  /** Sends a receipt, which also tells the relay that the network is there. */
  void everySecond() {
    tell(new JsonObject().put("received", received));
    if (socket == null && ++absentSeconds > LONGEST_ABSENCE_SECONDS && connection != null) {
      connection.close();
    }
  }

  boolean isClosed() {
    return closed;
  }

  @Override
  public String name() {
    return relayed ? "relay" : "websocket";
  }

  @Override
  public String token() {
    return token;
  }

  @Override
  public void send(byte[] bytes) {
    if (socket != null && isWritable(socket)) {
      socket.writeBinaryMessage(Buffer.buffer(bytes));
    }
  }

  @Override
  public void explain(String problem) {
    tell(new JsonObject().put("problem", problem));
  }

  @Override
  public boolean pause(boolean now) {
    paused = now;
    if (socket != null && now) {
      socket.pause();
    } else if (socket != null) {
      socket.resume();
    }
    return true;
  }

  @Override
  public boolean up() {
    return socket != null;
  }

  @Override
  public void close() {
    closed = true;
    if (socket != null) {
      socket.close();
    }
  }

  private static boolean isWritable(ServerWebSocket open) {
    return !open.isClosed() && !open.writeQueueFull();
  }

  private void tell(JsonObject message) {
    if (relayed && socket != null && isWritable(socket)) {
      socket.writeTextMessage(message.encode());
    }
  }

  private void failed(ServerWebSocket which, Throwable cause) {
    if (!(cause instanceof IOException) && String.valueOf(cause.getMessage()).contains(" length")) {
      intake
          .faults()
          .report(Fault.OVERSIZED, name(), "closed after too long a message; send at most 64 kB");
    }
    which.close();
  }

  private void detach(ServerWebSocket which, Connection open) {
    if (which.equals(socket)) {
      socket = null;
      if (!relayed || !open.hasSamples()) {
        open.close();
      }
    }
  }
}
