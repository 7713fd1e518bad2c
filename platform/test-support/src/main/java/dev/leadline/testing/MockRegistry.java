package dev.leadline.testing;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** A schema registry on a free loopback port that gives ids in order of arrival. */
public final class MockRegistry implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();

  private record Answer(int status, Map<String, ?> body) {
    static Answer error(int code, String message) {
      return new Answer(code / 100, Map.of("error_code", code, "message", message));
    }
  }

  private final HttpServer server;
  private final @Nullable String authorization;
  private final List<String> schemas = new ArrayList<>();
  private final Map<String, List<String>> subjects = new HashMap<>();
  private final List<String> requests = new ArrayList<>();
  private int refusalCode;

  /**
   * Starts a registry.
   *
   * @param authorization the header that every request must have, if any
   * @param tls its key, to serve HTTPS
   */
  public MockRegistry(@Nullable String authorization, @Nullable SSLContext tls) throws IOException {
    this.authorization = authorization;
    InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    server = tls == null ? HttpServer.create(address, 0) : HttpsServer.create(address, 0);
    if (server instanceof HttpsServer https) {
      https.setHttpsConfigurator(new HttpsConfigurator(tls));
    }
    server.createContext("/", this::serve);
    server.start();
  }

  public URI url() {
    String scheme = server instanceof HttpsServer ? "https" : "http";
    return URI.create(scheme + "://127.0.0.1:" + server.getAddress().getPort());
  }

  /** Registers a schema as another program would, and returns its id. */
  public synchronized int add(String subject, String schema) {
    subjects.computeIfAbsent(subject, name -> new ArrayList<>()).add(schema);
    if (!schemas.contains(schema)) {
      schemas.add(schema);
    }
    return schemas.indexOf(schema) + 1;
  }

  /** Answers all later requests with one of a registry's five-digit error codes. */
  public synchronized void refuse(int code) {
    refusalCode = code;
  }

  /** Returns each request so far, as in {@code GET /schemas/ids/1}. */
  public synchronized List<String> requests() {
    return List.copyOf(requests);
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      String schema = JSON.readTree(exchange.getRequestBody()).path("schema").asText();
      Answer answer = answer(exchange, schema);
      byte[] body = JSON.writeValueAsBytes(answer.body);
      exchange.getResponseHeaders().set("Content-Type", "application/vnd.schemaregistry.v1+json");
      exchange.sendResponseHeaders(answer.status, body.length);
      exchange.getResponseBody().write(body);
    }
  }

  private synchronized Answer answer(HttpExchange exchange, String schema) {
    String request = exchange.getRequestMethod() + " " + exchange.getRequestURI().getPath();
    requests.add(request);
    if (authorization != null
        && !authorization.equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
      return Answer.error(40101, "Unauthorized");
    }
    if (refusalCode != 0) {
      return Answer.error(refusalCode, "Refused");
    }
    String[] path = request.split("/", -1);
    if (request.matches("GET /schemas/ids/\\d{1,9}")) {
      int id = Integer.parseInt(path[3]);
      return id >= 1 && id <= schemas.size()
          ? new Answer(200, Map.of("schema", schemas.get(id - 1)))
          : Answer.error(40403, "Schema not found");
    }
    if (request.matches("POST /subjects/[^/]+/versions")) {
      return new Answer(200, Map.of("id", add(path[2], schema)));
    }
    if (request.matches("POST /subjects/[^/]+")
        && subjects.getOrDefault(path[2], List.of()).contains(schema)) {
      return new Answer(200, Map.of("id", schemas.indexOf(schema) + 1, "schema", schema));
    }
    return Answer.error(40401, "Not found");
  }
}
