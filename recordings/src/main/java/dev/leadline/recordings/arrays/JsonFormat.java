package dev.leadline.recordings.arrays;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.recordings.source.FileFormat;
import dev.leadline.recordings.source.Recording;
import dev.leadline.recordings.source.Strips;
import dev.leadline.recordings.source.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** JSON and JSON Lines: FHIR's SampledData, and arrays of samples in any usual arrangement. */
public final class JsonFormat implements FileFormat {
  private static final int MOST_DEPTH = 64;
  private static final int TOKENS_THAT_CONFIRM = 200;

  /** A value outside an array of numbers takes the memory of so many samples. */
  private static final int SAMPLES_PER_MEMBER = 12;

  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_SINGLE_QUOTES)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(MOST_DEPTH).build())
          .build();

  @Override
  public List<String> names() {
    return List.of("JSON", "FHIR");
  }

  @Override
  public List<String> extensions() {
    return List.of(".json");
  }

  @Override
  public boolean hasFreeLayout() {
    return true;
  }

  /** A table may open with a bracket, or with a line of JSON, but does not go on as JSON. */
  @Override
  public boolean recognises(byte[] head) {
    String text = Text.ofHead(head);
    int tokens = 0;
    try (JsonParser json = JSON.createParser(text)) {
      for (JsonToken token = json.nextToken();
          token != null && tokens < TOKENS_THAT_CONFIRM;
          token = json.nextToken()) {
        if (token.isScalarValue() && json.getParsingContext().inRoot()) {
          return false;
        }
        tokens++;
      }
      return tokens > 0;
    } catch (IOException e) {
      return tokens > 0
          && (e instanceof JsonEOFException || e instanceof StreamConstraintsException);
    }
  }

  @Override
  public Recording read(Path file, ReadOptions options) throws IOException {
    List<Object> roots = new ArrayList<>();
    try (JsonParser json = JSON.createParser(Text.open(file))) {
      TreeBuilder builder = new TreeBuilder(file, json);
      while (json.nextToken() != null) {
        roots.add(builder.value());
      }
    } catch (StreamConstraintsException e) {
      throw new UnreadableRecording(
          file,
          "its JSON is over 64 levels deep, or has a text of over 20 million characters; export a part of it");
    } catch (JsonProcessingException e) {
      String where = e.getLocation() == null ? "" : " on line " + e.getLocation().getLineNr();
      throw UnreadableRecording.invalid(file, "JSON", "it is truncated or damaged" + where);
    }
    Optional<Recording> fhir = FhirObservations.read(file, roots);
    return fhir.isPresent() ? fhir.get() : ArraySearch.read(file, roots, options);
  }

  /** Builds the tree, and stops when that outgrows the limit. */
  private static final class TreeBuilder {
    private final Path file;
    private final JsonParser json;
    private long size;

    TreeBuilder(Path file, JsonParser json) {
      this.file = file;
      this.json = json;
    }

    Object value() throws IOException {
      grow(SAMPLES_PER_MEMBER);
      return switch (json.currentToken()) {
        case START_OBJECT -> object();
        case START_ARRAY -> array();
        case VALUE_STRING -> {
          grow(json.getTextLength() / Double.BYTES);
          yield json.getText();
        }
        case VALUE_TRUE -> 1.0;
        case VALUE_FALSE -> 0.0;
        default -> number();
      };
    }

    private double number() throws IOException {
      return json.currentToken().isNumeric() ? json.getDoubleValue() : Double.NaN;
    }

    private Map<String, Object> object() throws IOException {
      Map<String, Object> members = new LinkedHashMap<>(4);
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String name = json.currentName();
        json.nextToken();
        members.put(name, value());
      }
      return members;
    }

    private Object array() throws IOException {
      DoubleStream.Builder numbers = DoubleStream.builder();
      JsonToken token = json.nextToken();
      for (; token.isNumeric() || token == JsonToken.VALUE_NULL; token = json.nextToken()) {
        grow(1);
        numbers.add(number());
      }
      double[] leading = numbers.build().toArray();
      if (token == JsonToken.END_ARRAY) {
        return leading;
      }
      grow((long) SAMPLES_PER_MEMBER * leading.length);
      List<Object> items = new ArrayList<>(Arrays.stream(leading).boxed().toList());
      for (; token != JsonToken.END_ARRAY; token = json.nextToken()) {
        items.add(value());
      }
      return items;
    }

    private void grow(long samples) throws UnreadableRecording {
      size += samples;
      if (size > Strips.MOST_SAMPLES) {
        throw new UnreadableRecording(
            file,
            "it holds over 32 million numbers in arrays, or 2.6 million other values; export a part, or as CSV");
      }
    }
  }
}
