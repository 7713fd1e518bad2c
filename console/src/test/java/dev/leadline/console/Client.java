package dev.leadline.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;

/** Calls a console, and checks every answer of the API against its OpenAPI description. */
record Client(int port) {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private static final ObjectMapper JSON = new ObjectMapper();

  record Answer(HttpResponse<String> response) {
    int status() {
      return response.statusCode();
    }

    String header(String name) {
      return response.headers().firstValue(name).orElse(null);
    }

    JsonNode json() {
      return parse(response.body());
    }

    String message() {
      return json().get("message").asText();
    }
  }

  /** What has come over the live feed. */
  static final class Screen implements WebSocket.Listener, AutoCloseable {
    final List<JsonNode> updates = new CopyOnWriteArrayList<>();
    final CompletableFuture<String> closed = new CompletableFuture<>();
    private final StringBuilder partial = new StringBuilder();
    private WebSocket socket;

    void send(String json) {
      socket.sendText(json.replace('\'', '"'), true).join();
    }

    /** Returns the items of one of the updates' lists that are about a device. */
    List<JsonNode> heard(String list, String deviceId) {
      updates.forEach(update -> Description.checkSchema("Update", update));
      return updates.stream()
          .flatMap(update -> update.get(list).valueStream())
          .filter(item -> item.path("deviceId").asText(item.asText()).equals(deviceId))
          .toList();
    }

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
      partial.append(text);
      if (last) {
        updates.add(parse(partial.toString()));
        partial.setLength(0);
      }
      from.request(1);
      return null;
    }

    @Override
    public CompletionStage<?> onClose(WebSocket from, int status, String reason) {
      closed.complete(status + " " + reason);
      return null;
    }

    @Override
    public void close() {
      socket.abort();
    }
  }

  Answer get(String path, String... headers) {
    return call("GET", path, "", headers);
  }

  JsonNode json(String path) {
    return get(path).json();
  }

  /** Sends a body in which single quotes stand for double ones. */
  Answer call(String method, String path, String body, String... headers) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
            .method(method, HttpRequest.BodyPublishers.ofString(body.replace('\'', '"')))
            .header("Content-Type", "application/json");
    for (int i = 0; i < headers.length; i += 2) {
      request.setHeader(headers[i], headers[i + 1]);
    }
    Answer answer =
        new Answer(HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString()).join());
    if (path.startsWith("/api/")) {
      Description.checkAnswer(method, path, answer.status(), answer.json());
    }
    return answer;
  }

  Screen screen(String... header) {
    Screen screen = new Screen();
    URI live = URI.create("ws://127.0.0.1:" + port + "/api/live");
    WebSocket.Builder request = HTTP.newWebSocketBuilder();
    if (header.length > 0) {
      request.header(header[0], header[1]);
    }
    screen.socket = request.buildAsync(live, screen).join();
    return screen;
  }

  /** Sends a request with exactly these lines, and leaves the answer unread. */
  Socket raw(String... lines) throws IOException {
    Socket socket = new Socket();
    socket.setReceiveBufferSize(2_048);
    socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
    socket.getOutputStream().write((String.join("\r\n", lines) + "\r\n\r\n").getBytes(UTF_8));
    return socket;
  }

  Socket rawUpgrade(String origin) throws IOException {
    return raw(
        "GET /api/live HTTP/1.1",
        "Host: localhost:" + port,
        "Origin: " + origin,
        "Connection: Upgrade",
        "Upgrade: websocket",
        "Sec-WebSocket-Version: 13",
        "Sec-WebSocket-Key: bGVhZGxpbmUtdGVzdC0xNg==");
  }

  static int statusOf(Socket socket) throws IOException {
    try (socket) {
      var answer = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
      return Integer.parseInt(answer.readLine().split(" ", -1)[1]);
    }
  }

  static JsonNode parse(String json) {
    try {
      return JSON.readTree(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
