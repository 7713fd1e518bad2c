package dev.leadline.reports;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.function.DoubleFunction;

/**
 * Writes maps, lists and records as indented JSON, for every result file and every {@code --json}.
 * A record's components are named in snake case, and a number that is not finite is null.
 */
public final class Json {
  private static final ObjectMapper MAPPER =
      JsonMapper.builder().propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE).build();

  /** Writes every digit of a number, and text as it is. */
  public static final Json EXACT =
      new Json(MAPPER.writerWithDefaultPrettyPrinter(), Double::toString);

  private final ObjectWriter writer;
  private final DoubleFunction<String> digits;

  private Json(ObjectWriter writer, DoubleFunction<String> digits) {
    this.writer = writer;
    this.digits = digits;
  }

  /** Returns a writer that spells each finite double in this way. */
  public Json withNumbers(DoubleFunction<String> spelling) {
    return new Json(writer, spelling);
  }

  /** Returns a writer that escapes all but ASCII, for a terminal of any encoding. */
  public Json inAscii() {
    return new Json(writer.with(JsonWriteFeature.ESCAPE_NON_ASCII), digits);
  }

  /** Returns an object with {@code format_version}, and then the fields of a map or a record. */
  public static ObjectNode versioned(int version, Object fields) {
    return MAPPER
        .createObjectNode()
        .put("format_version", version)
        .setAll(MAPPER.<ObjectNode>valueToTree(fields));
  }

  /** Returns the value's JSON, with no line end after it. */
  public String text(Object value) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out =
        new JsonGeneratorDelegate(writer.createGenerator(text), false) {
          @Override
          public void writeNumber(double number) throws IOException {
            if (Double.isFinite(number)) {
              writeNumber(digits.apply(number));
            } else {
              writeNull();
            }
          }
        }) {
      writer.writeValue(out, value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}
