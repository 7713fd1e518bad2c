package dev.leadline.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.leadline.schemas.avro.BeatRecord;
import dev.leadline.testing.MockRegistry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.util.RandomData;
import org.apache.kafka.common.errors.SerializationException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SchemaIdsTest {
  private static final Schema CURRENT = BeatRecord.getClassSchema();
  private static final int OWN_ID = 3;

  /** Not the shared topic, since a registry stays with a topic for the life of the process. */
  private final Topic<BeatRecord> topic = new Topic<>("ecg.beats", OWN_ID, BeatRecord::new, null);

  @AutoClose private final MockRegistry mock = new MockRegistry("Bearer abc", null);
  private final SchemaRegistry registry = new SchemaRegistry(mock.url(), "Bearer abc", null);

  SchemaIdsTest() throws IOException {}

  @Test
  void aRecordOfAnEarlierReleaseIsReadAndOnlyTheLatestIsWritten() throws IOException {
    SchemaVersion earlier = new SchemaVersion(OWN_ID, withAnotherField());
    SchemaIds ids = new SchemaIds(new SchemaVersion(11, CURRENT), () -> List.of(earlier));
    AvroSerde<BeatRecord> serde = new AvroSerde<>(ids, BeatRecord::new);

    BeatRecord beat = assertRead(serde, earlier.schema(), OWN_ID);

    assertThat(serde.encode(beat)).startsWith(0, 0, 0, 0, 11);
    assertThat(ids.versions()).extracting(SchemaVersion::id).containsExactly(OWN_ID, 11);
  }

  @Test
  void theRegistrysIdIsWrittenAndASchemaIsRegisteredOnce() throws IOException {
    mock.add("orders-value", "\"string\"");

    registry.useForWriting(topic, registry.register(topic));

    assertThat(topic.serde().encode(assertRead(topic.serde(), CURRENT, 2)))
        .startsWith(0, 0, 0, 0, 2);
    assertThat(registry.register(topic)).isEqualTo(topic.schemaId());
    assertThat(mock.requests()).containsOnlyOnce("POST /subjects/ecg.beats-value/versions");
  }

  @Test
  void anotherVersionInTheRegistryIsFetchedOnceEvenUnderLeadlinesOwnId() throws IOException {
    mock.add("a-value", "\"string\"");
    mock.add("b-value", "\"int\"");
    assertThat(mock.add(topic.subject(), withAnotherField().toString())).isEqualTo(OWN_ID);
    registry.useForReading(topic);

    assertRead(topic.serde(), withAnotherField(), OWN_ID);
    assertRead(topic.serde(), withAnotherField(), OWN_ID);

    assertThat(mock.requests()).containsExactly("GET /schemas/ids/3");
  }

  @Test
  void recordsFromBeforeTheRegistryAreReadThoughItGaveTheirIdAway() throws IOException {
    List.of("\"string\"", "\"int\"", Topics.ALERTS.schema().toString())
        .forEach(schema -> mock.add("other-value", schema));

    registry.useForWriting(topic, registry.register(topic));

    assertRead(topic.serde(), CURRENT, OWN_ID);
  }

  @Test
  void anUnknownIdIsRefusedAndNotAskedForAgainAtOnce() throws IOException {
    registry.useForReading(topic);
    byte[] bytes = framed(sample(CURRENT), 99);

    for (int i = 0; i < 2; i++) {
      assertThatThrownBy(() -> topic.serde().decode(bytes))
          .isInstanceOf(SerializationException.class)
          .hasMessageEndingWith("the registry has no BeatRecord with that id");
    }
    assertThat(mock.requests()).hasSize(1);
  }

  @Test
  void anOutageOfTheRegistryStopsOnlyRecordsWithNewIds() throws IOException {
    registry.useForWriting(topic, registry.register(topic));
    mock.refuse(50001);

    assertRead(topic.serde(), CURRENT, topic.schemaId());
    assertRead(topic.serde(), CURRENT, OWN_ID);
    assertThatThrownBy(() -> topic.serde().decode(framed(sample(CURRENT), 99)))
        .isInstanceOf(SerializationException.class)
        .hasMessageContaining("HTTP 500");
  }

  @ParameterizedTest
  @CsvSource({
    "40101, false, check registry.user",
    "40901, false, does not go with Leadline's",
    "40401, false, check that registry.url",
    "50001, true, see its log"
  })
  void aRefusalNamesItsRemedy(int code, boolean outage, String remedy) {
    mock.refuse(code);

    assertThatThrownBy(() -> registry.register(topic))
        .hasMessageContainingAll("ecg.beats-value", remedy)
        .isInstanceOfSatisfying(
            RegistryException.class, e -> assertThat(e.isOutage()).isEqualTo(outage));
  }

  private static BeatRecord assertRead(AvroSerde<BeatRecord> serde, Schema written, int id)
      throws IOException {
    GenericRecord sample = sample(written);
    BeatRecord beat = serde.decode(framed(sample, id));
    assertThat(beat.getDeviceId()).isEqualTo(sample.get("deviceId").toString());
    assertThat(beat.getSeconds()).isEqualTo(sample.get("seconds"));
    return beat;
  }

  /** The field comes first, so that a reader which took it for the current schema would fail. */
  private static Schema withAnotherField() throws IOException {
    ObjectNode schema = (ObjectNode) new ObjectMapper().readTree(CURRENT.toString());
    ((ArrayNode) schema.get("fields")).insertObject(0).put("name", "another").put("type", "double");
    return new Schema.Parser().parse(schema.toString());
  }

  private static GenericRecord sample(Schema schema) {
    return (GenericRecord) new RandomData(schema, 1, 7L).iterator().next();
  }

  private static byte[] framed(GenericRecord value, int id) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.writeBytes(ByteBuffer.allocate(5).putInt(1, id).array());
    new GenericDatumWriter<>(value.getSchema())
        .write(value, EncoderFactory.get().directBinaryEncoder(bytes, null));
    return bytes.toByteArray();
  }
}
