package dev.leadline.cli.stored;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.schemas.SchemaVersion;
import dev.leadline.schemas.Topic;
import dev.leadline.schemas.Topics;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ReleasedSchemasTest {
  private static final String EVERY_TOPIC = "dev.leadline.cli.stored.Frozen#topics";

  @ParameterizedTest
  @MethodSource(EVERY_TOPIC)
  @ExtendWith(Frozen.class)
  void aSchemaNeverChangesUnderItsId(Topic<?> topic) throws IOException {
    assertThat(topic.schema())
        .as("schema %d, of %s", topic.schemaId(), topic)
        .isEqualTo(new Schema.Parser().parse(Frozen.schema(topic.schemaId()).toFile()));
  }

  @ParameterizedTest
  @MethodSource(EVERY_TOPIC)
  @ExtendWith(Frozen.class)
  void aNewVersionBreaksNoStoredRecordAndNoReaderOfAPublicTopic(Topic<?> topic) {
    for (SchemaVersion old : topic.versions()) {
      assertThat(Breaks.ofStoredRecords(old.schema(), topic.schema()))
          .as("records with id %d", old.id())
          .isEmpty();
      if (Topics.PUBLIC.contains(topic)) {
        assertThat(Breaks.ofReaders(old.schema(), topic.schema()))
            .as("readers of id %d", old.id())
            .isEmpty();
      }
    }
  }

  @Test
  @ExtendWith(Frozen.class)
  void everyIdEverGivenIsStillSomeTopicsVersion() {
    int frozen = Frozen.schema(1).getParent().toFile().list().length;

    assertThat(
            Frozen.topics().stream()
                .flatMap(topic -> topic.versions().stream())
                .map(SchemaVersion::id))
        .hasSameElementsAs(IntStream.rangeClosed(1, frozen).boxed().toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'fields':[        | 'fields':[{'name':'n','type':'int','default':0}, | false | false
          'fields':[        | 'fields':[{'name':'n','type':'int'},             | true  | false
          'name':'rrMs'     | 'name':'intervalMs'                              | true  | false
          'name':'index'    | 'name':'sample'                                  | true  | true
          'type':'double'   | 'type':'float'                                   | true  | false
          'type':'float'    | 'type':'double'                                  | false | true
          'type':'float'    | 'type':['null','float']                          | false | true
          timestamp-micros  | timestamp-millis                                 | true  | false
          'name':'BeatRecord' | 'name':'Beat'                                  | true  | true
          """)
  void eachKindOfBreakIsNoticed(String from, String to, boolean stored, boolean readers)
      throws IOException {
    Schema old = new Schema.Parser().parse(Frozen.schema(3).toFile());
    String text = old.toString().replace(from.replace('\'', '"'), to.replace('\'', '"'));
    Schema changed = new Schema.Parser().parse(text);

    assertThat(changed).isNotEqualTo(old);
    assertThat(List.of(Breaks.ofStoredRecords(old, changed), Breaks.ofReaders(old, changed)))
        .map(breaks -> !breaks.isEmpty())
        .containsExactly(stored, readers);
  }
}
