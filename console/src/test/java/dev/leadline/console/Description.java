package dev.leadline.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Holds JSON to the OpenAPI description: the same fields, no more and no fewer, and their types.
 */
final class Description {
  private static final JsonNode ROOT = read();

  private Description() {}

  static void checkAnswer(String method, String url, int status, JsonNode body) {
    if (status >= 400) {
      checkSchema("Error", body);
      return;
    }
    String path = url.replaceAll("\\?.*", "");
    JsonNode operations =
        ROOT.get("paths").properties().stream()
            .filter(entry -> path.matches(entry.getKey().replaceAll("\\{\\w+}", "[^/]+")))
            .findFirst()
            .orElseThrow()
            .getValue();
    JsonNode response =
        operations.at("/" + method.toLowerCase(Locale.ROOT) + "/responses/" + status);
    assertThat(response.isMissingNode()).as("%s %s describes %d", method, path, status).isFalse();
    check(path, resolve(response).at("/content/application~1json/schema"), body);
  }

  static void checkSchema(String name, JsonNode value) {
    check(name, ROOT.at("/components/schemas/" + name), value);
  }

  private static void check(String where, JsonNode reference, JsonNode value) {
    JsonNode schema = resolve(reference);
    JsonNode type = schema.get("type");
    List<String> allowed =
        type.isArray() ? type.valueStream().map(JsonNode::asText).toList() : List.of(type.asText());
    if (!(value.isIntegralNumber() && allowed.contains("integer"))) {
      assertThat(allowed).as(where).contains(value.getNodeType().name().toLowerCase(Locale.ROOT));
    }
    if (schema.has("enum")) {
      assertThat(schema.get("enum")).as(where).contains(value);
    }
    if (value.isTextual() && schema.path("format").asText().equals("date-time")) {
      assertThat(Instant.parse(value.asText())).isNotNull();
    }
    if (value.isArray()) {
      value.forEach(item -> check(where + "[]", schema.get("items"), item));
    } else if (value.isObject() && schema.has("properties")) {
      assertThat(names(value)).as(where).hasSameElementsAs(names(schema.get("properties")));
      for (String name : names(value)) {
        check(where + "." + name, schema.get("properties").get(name), value.get(name));
      }
    }
  }

  private static List<String> names(JsonNode object) {
    return object.properties().stream().map(Map.Entry::getKey).toList();
  }

  private static JsonNode resolve(JsonNode node) {
    return node.has("$ref") ? ROOT.at(node.get("$ref").asText().substring(1)) : node;
  }

  private static JsonNode read() {
    try (InputStream yaml = Console.class.getResourceAsStream("openapi.yaml")) {
      return new YAMLMapper().readTree(yaml);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
