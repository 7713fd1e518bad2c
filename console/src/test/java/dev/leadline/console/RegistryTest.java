package dev.leadline.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.leadline.console.Client.Answer;
import dev.leadline.schemas.Topic;
import dev.leadline.schemas.Topics;
import io.vertx.core.json.JsonObject;
import java.util.List;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(Rig.Shared.class)
class RegistryTest {
  private final Client client;

  RegistryTest(Rig rig) {
    this.client = rig.client;
  }

  @Test
  void eachPublicTopicsSchemaIsFoundByIdBySubjectAndByItself() {
    for (Topic<?> topic : Topics.PUBLIC) {
      String subject = "/registry/subjects/" + topic.name() + "-value";
      Answer byId = client.get("/registry/schemas/ids/" + topic.schemaId() + "?fetchMaxId=false");
      JsonNode latest = client.json(subject + "/versions/latest");

      assertThat(byId.header("Content-Type")).isEqualTo("application/vnd.schemaregistry.v1+json");
      assertThat(new Schema.Parser().parse(byId.json().get("schema").asText()))
          .isEqualTo(topic.schema());
      assertThat(latest.get("id").asInt()).isEqualTo(topic.schemaId());
      assertThat(client.call("POST", subject, body(topic)).json()).isEqualTo(latest);
      assertThat(client.json("/registry/subjects")).contains(latest.get("subject"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "/schemas/ids/7, 40403",
    "/schemas/ids/x, 40403",
    "/subjects/none/versions/latest, 40401",
    "/subjects/ecg.beats-value/versions/2, 40402",
    "/associations/resources/x, 404",
    "'', 404"
  })
  void whatIsMissingGetsTheRegistrysOwnCode(String path, int code) {
    Answer answer = client.get("/registry" + path);

    assertThat(answer.status()).isEqualTo(404);
    assertThat(answer.json().get("error_code").asInt()).isEqualTo(code);
  }

  @Test
  void anotherSchemaIsNotFoundAndNonsenseIsInvalid() {
    String subject = "/registry/subjects/ecg.beats-value";

    assertThat(client.call("POST", subject, body(Topics.ALERTS)).status()).isEqualTo(404);
    for (String nonsense : List.of("{'schema':'{'}", "{'schema':'\\'Unknown\\''}", "[]", "")) {
      assertThat(client.call("POST", subject, nonsense).status()).as(nonsense).isEqualTo(422);
    }
  }

  private static String body(Topic<?> topic) {
    return JsonObject.of("schema", topic.schema().toString()).encode().replace("'", "\\u0027");
  }
}
