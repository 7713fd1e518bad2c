package dev.leadline.gateway.link;

import dev.leadline.gateway.intake.Connection;
import dev.leadline.gateway.intake.Intake;
import dev.leadline.gateway.intake.Source;
import dev.leadline.service.Host;
import dev.leadline.service.security.Security;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.NetServer;
import io.vertx.core.net.NetServerOptions;
import io.vertx.core.net.NetSocket;
import java.nio.charset.StandardCharsets;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A port that devices dial. A connection that opens as HTTP never reaches a decoder, which would
 * skip the headers and read the body: any web page could then post samples.
 */
public final class TcpListener {
  private static final Pattern HTTP = Pattern.compile("[A-Z]{3,7} /");
  private static final int ACCEPT_BACKLOG = 4096;

  /** After a restart every device connects at once, and each waits for the others' handshakes. */
  private static final int HANDSHAKE_SECONDS = 30;

  private final Vertx vertx;
  private final Intake intake;
  private final Source source;
  private final BiConsumer<NetSocket, Buffer> http;

  /** {@code http} takes over a socket that speaks HTTP, with what has been read of it. */
  public TcpListener(
      Vertx vertx, Intake intake, Source source, BiConsumer<NetSocket, Buffer> http) {
    this.vertx = vertx;
    this.intake = intake;
    this.source = source;
    this.http = http;
  }

  /** Listens on the bound address, and gives the port. Call it on the gateway's event loop. */
  public Future<Integer> listen(int port, Security security) {
    NetServerOptions options =
        new NetServerOptions()
            .setAcceptBacklog(ACCEPT_BACKLOG)
            .setSslHandshakeTimeout(HANDSHAKE_SECONDS);
    return security.serveTcp(vertx, options, this::accept, port).map(NetServer::actualPort);
  }

  /** The same without TLS and on loopback whatever is bound, for a device that has no token. */
  public Future<Integer> listenOnLoopback(int port) {
    return vertx
        .createNetServer(new NetServerOptions().setAcceptBacklog(ACCEPT_BACKLOG))
        .connectHandler(this::accept)
        .listen(port, Host.LOOPBACK)
        .map(NetServer::actualPort);
  }

  private void accept(NetSocket socket) {
    SocketLink link = new SocketLink(socket, source);
    Connection connection = link.feed(vertx, intake);
    Buffer opening = Buffer.buffer();
    socket.handler(
        bytes -> {
          Matcher request =
              HTTP.matcher(opening.appendBuffer(bytes).toString(StandardCharsets.ISO_8859_1));
          if (request.lookingAt()) {
            link.release();
            connection.close();
            http.accept(socket, opening);
          } else if (!request.hitEnd()) {
            socket.handler(more -> connection.accept(more.getBytes()));
            connection.accept(opening.getBytes());
          }
        });
  }
}
