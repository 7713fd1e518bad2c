package dev.leadline.schemas;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * The user's own schema registry, spoken to by Confluent's REST routes. A topic's serde is shared
 * by the whole process, and so is the registry that it is told to use.
 */
public final class SchemaRegistry {
  private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
  private static final Duration LONGEST_ANSWER = Duration.ofSeconds(5);
  private static final int LARGEST_ANSWER_BYTES = 1 << 20;
  private static final int LONGEST_QUOTE = 200;
  private static final ObjectMapper JSON = new ObjectMapper();

  /** How long a miss or an outage is remembered, so that a run of bad records is not slow. */
  private static final Duration QUIET = Duration.ofSeconds(30);

  private static final int MOST_LOOKUPS_KEPT = 1000;

  private record Answer(int status, JsonNode body) {}

  private record Lookup(Optional<Schema> schema, long atNanos) {}

  private final String url;
  private final @Nullable String authorization;
  private final @Nullable SSLContext tls;
  private final Map<Integer, Lookup> lookups = new LinkedHashMap<>();
  private @Nullable RegistryException lastFailure;
  private long failedAtNanos;

  /**
   * Describes a registry, without yet speaking to it.
   *
   * @param authorization the value of the Authorization header, if it needs one
   * @param tls what to trust, if not the JVM's own authorities
   */
  public SchemaRegistry(URI url, @Nullable String authorization, @Nullable SSLContext tls) {
    this.url = url.toString().replaceAll("/+$", "");
    this.authorization = authorization;
    this.tls = tls;
  }

  /** Has a topic's serde ask this registry what the ids in its records mean. */
  public void useForReading(Topic<?> topic) {
    topic.ids().readFrom(this);
  }

  /** Has a topic's serde read as this registry says, and write the id that it gave. */
  public void useForWriting(Topic<?> topic, int id) {
    useForReading(topic);
    topic.ids().write(id);
  }

  /**
   * Returns the id of a topic's schema, registering it if it is not there. It looks first, so an
   * account that may only read will do once someone else has registered the schemas.
   *
   * @throws RegistryException if the registry is unreachable or refuses
   */
  public int register(Topic<?> topic) {
    String path = "/subjects/" + topic.subject();
    String body = JSON.createObjectNode().put("schema", topic.schema().toString()).toString();
    Answer answer = ask(path, body);
    if (answer.status == HttpURLConnection.HTTP_NOT_FOUND) {
      answer = ask(path + "/versions", body);
    }
    if (answer.status != HttpURLConnection.HTTP_OK || !answer.body.path("id").isInt()) {
      throw refusal("register " + topic.subject(), answer);
    }
    return answer.body.path("id").intValue();
  }

  /** Returns the Avro schema that has an id, or throws a {@link RegistryException}. */
  synchronized Optional<Schema> schemaOf(int id) {
    Lookup last = lookups.get(id);
    if (last != null && (last.schema.isPresent() || isRecent(last.atNanos))) {
      return last.schema;
    }
    if (lastFailure != null && isRecent(failedAtNanos)) {
      throw lastFailure;
    }
    try {
      Optional<Schema> schema = fetch(id);
      if (lookups.size() >= MOST_LOOKUPS_KEPT) {
        lookups.remove(lookups.keySet().iterator().next());
      }
      lookups.put(id, new Lookup(schema, System.nanoTime()));
      return schema;
    } catch (RegistryException e) {
      lastFailure = e;
      failedAtNanos = System.nanoTime();
      throw e;
    }
  }

  private Optional<Schema> fetch(int id) {
    Answer answer = ask("/schemas/ids/" + id, null);
    if (answer.status == HttpURLConnection.HTTP_NOT_FOUND) {
      return Optional.empty();
    }
    if (answer.status != HttpURLConnection.HTTP_OK || !answer.body.path("schema").isTextual()) {
      throw refusal("give schema " + id, answer);
    }
    try {
      return Optional.of(new Schema.Parser().parse(answer.body.path("schema").textValue()));
    } catch (RuntimeException e) { // Protobuf, say, or Avro that refers to other subjects.
      return Optional.empty();
    }
  }

  private Answer ask(String path, @Nullable String body) {
    try {
      HttpURLConnection http = open(path);
      if (body != null) {
        http.setRequestProperty("Content-Type", MEDIA_TYPE);
        http.setDoOutput(true);
        http.getOutputStream().write(body.getBytes(StandardCharsets.UTF_8));
      }
      int status = http.getResponseCode();
      boolean refused = status >= HttpURLConnection.HTTP_BAD_REQUEST;
      try (InputStream in = refused ? http.getErrorStream() : http.getInputStream()) {
        return new Answer(
            status, json(in == null ? new byte[0] : in.readNBytes(LARGEST_ANSWER_BYTES)));
      }
    } catch (IOException e) {
      String setting = e instanceof SSLException ? "registry.ca_file" : "registry.url";
      throw new RegistryException(
          "cannot reach the schema registry at %s: %s; start it, or correct %s"
              .formatted(url, e.getMessage(), setting),
          true,
          e);
    }
  }

  private HttpURLConnection open(String path) throws IOException {
    HttpURLConnection http = (HttpURLConnection) URI.create(url + path).toURL().openConnection();
    if (tls != null && http instanceof HttpsURLConnection https) {
      https.setSSLSocketFactory(tls.getSocketFactory());
    }
    // A redirect would carry the credentials to an address that the user never gave.
    http.setInstanceFollowRedirects(false);
    http.setConnectTimeout((int) LONGEST_ANSWER.toMillis());
    http.setReadTimeout((int) LONGEST_ANSWER.toMillis());
    http.setRequestProperty("Accept", MEDIA_TYPE + ", application/json");
    if (authorization != null) {
      http.setRequestProperty("Authorization", authorization);
    }
    return http;
  }

  private RegistryException refusal(String wish, Answer answer) {
    boolean outage = answer.status >= HttpURLConnection.HTTP_INTERNAL_ERROR;
    String remedy =
        switch (answer.status) {
          case HttpURLConnection.HTTP_UNAUTHORIZED, HttpURLConnection.HTTP_FORBIDDEN ->
              "check registry.user and registry.password, or registry.token";
          case HttpURLConnection.HTTP_CONFLICT ->
              "the subject holds a schema that does not go with Leadline's, so remove that one";
          default -> outage ? "see its log" : "check that registry.url is a schema registry's";
        };
    String said = (answer.status + " " + answer.body.path("message").asText()).strip();
    return new RegistryException(
        "the schema registry at %s would not %s (HTTP %s); %s"
            .formatted(
                url, wish, said.substring(0, Math.min(said.length(), LONGEST_QUOTE)), remedy),
        outage,
        null);
  }

  private static JsonNode json(byte[] bytes) {
    try {
      return JSON.readTree(bytes);
    } catch (IOException e) {
      return MissingNode.getInstance();
    }
  }

  private static boolean isRecent(long nanos) {
    return System.nanoTime() - nanos < QUIET.toNanos();
  }
}
