package dev.leadline.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.schemas.avro.FilteredBlock;
import dev.leadline.schemas.avro.LeadTrace;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.avro.util.RandomData;

class ValueWriterTest {
  @Property(tries = 20, seed = "1")
  void everyTopicsRecordsAreWrittenAndReadAsAvroDoes(@ForAll long seed) {
    Stream.concat(Topics.PUBLIC.stream(), Topics.INTERNAL.stream())
        .forEach(topic -> compare(topic, seed));
  }

  @Property(tries = 50, seed = "2")
  void unboxedNumbersAreWrittenAsBoxedOnesAre(@ForAll float[] values) {
    List<Float> view = Numbers.of(values);

    assertThat(filtered(view)).isEqualTo(filtered(new ArrayList<>(view)));
  }

  private static byte[] filtered(List<Float> values) {
    List<LeadTrace> leads = List.of(new LeadTrace("II", values));
    return Topics.FILTERED
        .serde()
        .encode(new FilteredBlock("d", "s", 0L, 1d, 250d, Instant.EPOCH, leads));
  }

  private static <V extends SpecificRecordBase> void compare(Topic<V> topic, long seed) {
    Object generic = new RandomData(topic.schema(), 1, seed).iterator().next();
    byte[] written = framed(topic, new GenericDatumWriter<>(topic.schema()), generic);
    V value = topic.serde().decode(written);
    assertThat(value).isEqualTo(readByAvro(value, written));

    DatumWriter<V> avro = new SpecificDatumWriter<>(topic.schema(), value.getSpecificData());
    assertThat(topic.serde().encode(value)).as(topic.name()).isEqualTo(framed(topic, avro, value));
  }

  private static Object readByAvro(SpecificRecordBase like, byte[] bytes) {
    try {
      return new SpecificDatumReader<>(like.getSchema(), like.getSchema(), like.getSpecificData())
          .read(null, DecoderFactory.get().binaryDecoder(bytes, 5, bytes.length - 5, null));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static <V> byte[] framed(Topic<?> topic, DatumWriter<V> writer, V value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.writeBytes(ByteBuffer.allocate(5).putInt(1, topic.schemaId()).array());
    Encoder encoder = EncoderFactory.get().directBinaryEncoder(bytes, null);
    try {
      writer.write(value, encoder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
