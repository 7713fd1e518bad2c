package dev.leadline.console.api;

import dev.leadline.schemas.SchemaVersion;
import dev.leadline.schemas.Topic;
import dev.leadline.schemas.Topics;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.json.Json;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;

/** The public topics' schemas, by the read-only routes of a Confluent schema registry. */
final class SchemaRoutes {
  private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
  private static final String SUBJECT = "/registry/subjects/:subject";
  private static final int NO_SUBJECT = 40401;
  private static final int NO_VERSION = 40402;
  private static final int NO_SCHEMA = 40403;
  private static final int INVALID_SCHEMA = 42201;

  private SchemaRoutes() {}

  static void addRoutes(Router router) {
    router.get("/registry/schemas/ids/:id").handler(SchemaRoutes::byId);
    router
        .get("/registry/subjects")
        .handler(r -> answer(r, 200, Topics.PUBLIC.stream().map(Topic::subject).toList()));
    router
        .get(SUBJECT + "/versions")
        .handler(r -> withTopic(r, (request, topic) -> answer(request, 200, numbers(topic))));
    router.get(SUBJECT + "/versions/:version").handler(r -> withTopic(r, SchemaRoutes::byVersion));
    router.post(SUBJECT).handler(r -> withTopic(r, SchemaRoutes::lookUp));
    router.route("/registry*").handler(r -> refuse(r, 404, "This registry has no such route."));
  }

  /** The ids in use come first, since the user's registry may have reused an earlier release's. */
  private static void byId(RoutingContext request) {
    Stream.concat(
            Topics.PUBLIC.stream().map(t -> new SchemaVersion(t.schemaId(), t.schema())),
            Topics.PUBLIC.stream().flatMap(topic -> topic.versions().stream()))
        .filter(version -> Integer.toString(version.id()).equals(request.pathParam("id")))
        .findFirst()
        .ifPresentOrElse(
            version -> answer(request, 200, Map.of("schema", version.schema().toString())),
            () -> refuse(request, NO_SCHEMA, "Schema not found."));
  }

  private static void byVersion(RoutingContext request, Topic<?> topic) {
    String wanted = request.pathParam("version");
    boolean latest = List.of("latest", "-1").contains(wanted);
    numbers(topic).stream()
        .filter(number -> latest || number.toString().equals(wanted))
        .max(Integer::compare)
        .ifPresentOrElse(
            number -> describe(request, topic, number),
            () -> refuse(request, NO_VERSION, "Version not found."));
  }

  private static void lookUp(RoutingContext request, Topic<?> topic) {
    try {
      JsonObject body = request.body().asJsonObject();
      if (body == null || !(body.getValue("schema") instanceof String text)) {
        refuse(request, INVALID_SCHEMA, "The body must hold the schema as a string.");
        return;
      }
      int index =
          topic.versions().stream()
              .map(version -> canonical(version.schema()))
              .toList()
              .lastIndexOf(canonical(new Schema.Parser().parse(text)));
      if (index < 0) {
        refuse(request, NO_SCHEMA, "Schema not found.");
      } else {
        describe(request, topic, index + 1);
      }
    } catch (RuntimeException e) { // Avro's parser refuses nonsense with exceptions of many kinds.
      refuse(request, INVALID_SCHEMA, "The body is not a JSON object with an Avro schema.");
    }
  }

  private static List<Integer> numbers(Topic<?> topic) {
    return IntStream.rangeClosed(1, topic.versions().size()).boxed().toList();
  }

  private static String canonical(Schema schema) {
    return SchemaNormalization.toParsingForm(schema);
  }

  private static void withTopic(RoutingContext request, BiConsumer<RoutingContext, Topic<?>> use) {
    Topics.PUBLIC.stream()
        .filter(topic -> topic.subject().equals(request.pathParam("subject")))
        .findFirst()
        .ifPresentOrElse(
            topic -> use.accept(request, topic),
            () -> refuse(request, NO_SUBJECT, "Subject not found."));
  }

  private static void describe(RoutingContext request, Topic<?> topic, int number) {
    SchemaVersion version = topic.versions().get(number - 1);
    answer(
        request,
        200,
        new JsonObject()
            .put("subject", topic.subject())
            .put("id", version.id())
            .put("version", number)
            .put("schema", version.schema().toString()));
  }

  /** A registry's five-digit codes begin with their HTTP status. */
  private static void refuse(RoutingContext request, int code, String message) {
    int status = code < 1_000 ? code : code / 100;
    answer(request, status, new JsonObject().put("error_code", code).put("message", message));
  }

  private static void answer(RoutingContext request, int status, Object body) {
    request
        .response()
        .setStatusCode(status)
        .putHeader(HttpHeaders.CONTENT_TYPE, MEDIA_TYPE)
        .end(Json.encodeToBuffer(body));
  }
}
