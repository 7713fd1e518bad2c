package dev.leadline.schemas;

import dev.leadline.schemas.avro.SampleBlock;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.avro.Schema;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.avro.util.ClassSecurityValidator;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;

/** Avro in Confluent framing: a zero byte, the schema's id as a big-endian int, then the value. */
public final class AvroSerde<V extends SpecificRecordBase> implements Serde<V> {
  private static final int HEADER_BYTES = 5;
  private static final ThreadLocal<ValueWriter> WRITERS = ThreadLocal.withInitial(ValueWriter::new);

  static {
    // Avro instantiates only the classes that it has been told to trust.
    String generated = SampleBlock.class.getPackageName();
    ClassSecurityValidator.setGlobal(
        ClassSecurityValidator.composite(
            ClassSecurityValidator.getGlobal(), type -> type.getPackageName().equals(generated)));
  }

  private final SchemaIds ids;
  private final Map<Schema, SpecificDatumReader<V>> resolving = new ConcurrentHashMap<>();
  private final Supplier<V> blank;
  private final SchemaLayout layout;
  private final V sample;

  AvroSerde(SchemaIds ids, Supplier<V> blank) {
    this.sample = blank.get();
    this.ids = ids;
    this.blank = blank;
    this.layout = SchemaLayout.of(sample.getSchema(), sample.getSpecificData());
  }

  /** Returns the value as it is stored in Kafka. */
  public byte[] encode(V value) {
    return WRITERS.get().encode(ids.header(), layout, value);
  }

  /**
   * Returns the value in a record's bytes.
   *
   * @throws SerializationException with the cause, if they are not a value of this topic
   */
  public V decode(byte[] bytes) {
    if (bytes.length < HEADER_BYTES || bytes[0] != 0) {
      throw new SerializationException("the record is not Avro in Confluent framing");
    }
    Schema written = ids.schemaOf(ByteBuffer.wrap(bytes).getInt(1));
    try {
      return read(written, bytes);
    } catch (IOException | RuntimeException e) {
      throw new SerializationException("the record is cut short or damaged", e);
    }
  }

  /** Another version's records are resolved to the current schema by Avro's rules. */
  @SuppressWarnings({
    "ReferenceEquality",
    "unchecked"
  }) // SchemaIds gives the current schema itself.
  private V read(Schema written, byte[] bytes) throws IOException {
    if (written == sample.getSchema()) {
      return (V) new ValueReader(bytes, HEADER_BYTES).readRecord(layout);
    }
    Decoder in =
        DecoderFactory.get().binaryDecoder(bytes, HEADER_BYTES, bytes.length - HEADER_BYTES, null);
    return resolving
        .computeIfAbsent(
            written,
            other -> new SpecificDatumReader<>(other, sample.getSchema(), sample.getSpecificData()))
        .read(blank.get(), in);
  }

  @Override
  public Serializer<V> serializer() {
    return (topic, value) -> value == null ? null : encode(value);
  }

  @Override
  public Deserializer<V> deserializer() {
    return (topic, bytes) -> bytes == null ? null : decode(bytes);
  }
}
