package dev.leadline.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.leadline.schemas.avro.SampleBlock;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.apache.kafka.common.errors.SerializationException;
import org.junit.jupiter.api.Test;

class AvroSerdeTest {
  private static final AvroSerde<SampleBlock> SERDE = Topics.SAMPLES.serde();

  @Test
  void writesConfluentFramingThatAGenericReaderReads() throws Exception {
    byte[] bytes = SERDE.encode(block(new int[] {5, 7, 4}));

    assertThat(bytes).startsWith(0, 0, 0, 0, 1);
    GenericRecord read =
        new GenericDatumReader<GenericRecord>(Topics.SAMPLES.schema())
            .read(null, DecoderFactory.get().binaryDecoder(bytes, 5, bytes.length - 5, null));
    assertThat(read.toString()).contains("\"deltas\": [5, 2, -3]");
  }

  @Test
  void namesAnotherTopicsSchemaId() {
    assertThatThrownBy(() -> Topics.BEATS.serde().decode(SERDE.encode(block(new int[0]))))
        .hasMessageStartingWith("the record has schema id 1, not 3; ");
  }

  @Test
  void refusesAnArrayLongerThanItsRecordWithoutAllocatingIt() {
    byte[] whole = SERDE.encode(block(new int[] {5, 7, 4}));
    int length = whole.length - 10;
    assertThat(whole[length]).as("the zigzag length of the deltas").isEqualTo((byte) 6);
    byte[] huge = Arrays.copyOf(whole, length + 5);
    System.arraycopy(new byte[] {-2, -1, -1, -1, 14}, 0, huge, length, 5);

    assertThatThrownBy(() -> SERDE.decode(huge)).isInstanceOf(SerializationException.class);
  }

  @Property(tries = 200, seed = "1")
  void countsAndMissingSamplesSurviveTheTopic(
      @ForAll
          List<@IntRange(min = -Channels.LARGEST_COUNT, max = Channels.LARGEST_COUNT) Integer>
              values) {
    int[] counts = values.stream().mapToInt(v -> v % 7 == 0 ? Channels.MISSING : v).toArray();

    SampleBlock read = SERDE.decode(SERDE.encode(block(counts)));

    assertThat(Channels.microvolts(read.getChannels().get(0)))
        .isEqualTo(values.stream().mapToDouble(v -> v % 7 == 0 ? Double.NaN : v * 0.5).toArray());
  }

  @Property(tries = 2000, seed = "2")
  void damageIsReadOrRefusedAndNothingElse(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] bytes = SERDE.encode(block(random.ints(20, -500, 500).toArray()));
    for (int i = 0; i < 3; i++) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
    }

    assertThat(catchThrowable(() -> SERDE.decode(bytes)))
        .matches(thrown -> thrown == null || thrown instanceof SerializationException);
  }

  private static SampleBlock block(int[] counts) {
    return SampleBlock.newBuilder()
        .setDeviceId("bed-1")
        .setStreamId("s")
        .setGatewayId("g")
        .setProfile("generic")
        .setRateHz(250)
        .setTrueRateHz(250)
        .setFirstIndex(0)
        .setFirstSampleAt(Instant.EPOCH)
        .setReceivedAt(Instant.EPOCH)
        .setChannels(List.of(Channels.pack("ECG", 0.5, counts, counts.length, false)))
        .build();
  }
}
