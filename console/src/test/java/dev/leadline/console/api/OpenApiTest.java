package dev.leadline.console.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.leadline.console.ward.Refusal;
import dev.leadline.console.ward.Ward;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

/** The answers themselves are held to the description by the client that the other tests use. */
class OpenApiTest {
  private final JsonNode description = SystemRoutes.description();

  @Test
  void itDescribesExactlyTheRoutesThatAreServed() {
    List<String> served = new ArrayList<>(List.of("GET " + LiveFeed.PATH));
    Api.routes(new ConsoleParts(new Ward(0), null, null, null, null, null, null, null, null, null))
        .forEach(route -> served.add(route.method() + " " + route.path()));

    List<String> described = new ArrayList<>();
    for (var path : description.get("paths").properties()) {
      path.getValue()
          .fieldNames()
          .forEachRemaining(
              method -> described.add(method.toUpperCase(Locale.ROOT) + " " + path.getKey()));
    }
    described.removeIf(operation -> operation.startsWith("PARAMETERS"));

    assertThat(described).containsExactlyInAnyOrderElementsOf(served);
  }

  @Test
  void everyReferenceLeadsSomewhere() {
    assertThat(description.findValuesAsText("$ref"))
        .isNotEmpty()
        .noneMatch(reference -> description.at(reference.substring(1)).isMissingNode());
  }

  @Test
  void itListsEveryKindOfError() {
    assertThat(description.at("/components/schemas/Error/properties/error/enum"))
        .map(JsonNode::asText)
        .isEqualTo(Arrays.stream(Refusal.Kind.values()).map(Enum::name).toList());
  }
}
