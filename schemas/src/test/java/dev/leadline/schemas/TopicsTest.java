package dev.leadline.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TopicsTest {
  static Stream<Topic<?>> topics() {
    return Stream.concat(Topics.PUBLIC.stream(), Topics.INTERNAL.stream());
  }

  @ParameterizedTest
  @MethodSource("topics")
  void everyFieldHasADoc(Topic<?> topic) {
    Map<String, String> docs = new HashMap<>();
    collectDocs(topic.schema(), docs);

    assertThat(docs)
        .isNotEmpty()
        .allSatisfy((field, doc) -> assertThat(doc).as(field).isNotBlank());
  }

  @ParameterizedTest
  @MethodSource("topics")
  void anIdStandsForOneSchema(Topic<?> topic) {
    assertThat(topics().filter(other -> other.schemaId() == topic.schemaId()).map(Topic::schema))
        .containsOnly(topic.schema());
  }

  private static void collectDocs(Schema schema, Map<String, String> docs) {
    switch (schema.getType()) {
      case RECORD -> {
        for (Schema.Field field : schema.getFields()) {
          docs.put(schema.getName() + "." + field.name(), field.doc());
          collectDocs(field.schema(), docs);
        }
      }
      case ARRAY -> collectDocs(schema.getElementType(), docs);
      case UNION -> schema.getTypes().forEach(branch -> collectDocs(branch, docs));
      default -> {}
    }
  }
}
