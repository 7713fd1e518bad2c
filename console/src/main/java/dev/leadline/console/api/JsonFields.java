package dev.leadline.console.api;

import dev.leadline.console.ward.Refusal.Kind;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.DecodeException;
import io.vertx.core.json.Json;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A JSON object from a client. Each reader refuses a field of the wrong kind, by name. */
final class JsonFields {
  private static final Pattern DEVICE_ID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");

  /** Control characters, and the overrides that would make a name read as another. */
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\u202A-\\u202E\\u2066-\\u2069]");

  private final JsonObject object;

  private JsonFields(JsonObject object) {
    this.object = object;
  }

  static JsonFields parse(Buffer json) {
    try {
      if (Json.decodeValue(json) instanceof JsonObject object) {
        return new JsonFields(object);
      }
    } catch (DecodeException e) {
      throw Kind.INVALID.because("The body is not valid JSON.");
    }
    throw Kind.INVALID.because("The body must be a JSON object.");
  }

  /** Refuses any other field, since a mistyped one would be ignored without a word. */
  JsonFields only(String... names) {
    for (String name : object.fieldNames()) {
      if (!List.of(names).contains(name)) {
        throw Kind.INVALID.because(
            "There is no field %s. The fields are %s.".formatted(name, String.join(", ", names)));
      }
    }
    return this;
  }

  /** Returns one line of text without its outer spaces, or {@code absent}. */
  String text(String name, int longest, String absent) {
    Object value = object.getValue(name);
    if (value == null) {
      return absent;
    }
    if (!(value instanceof String text)
        || text.length() > longest
        || UNPRINTABLE.matcher(text).find()) {
      throw Kind.INVALID.because(
          "%s must be one line of text, of at most %d characters.".formatted(name, longest));
    }
    return text.strip();
  }

  /** Returns text exactly as it was typed. No refusal repeats it. */
  String secret(String name, int longest) {
    if (object.getValue(name) instanceof String text && text.length() <= longest) {
      return text;
    }
    throw Kind.INVALID.because(
        "%s must be text of at most %d characters.".formatted(name, longest));
  }

  boolean flag(String name, boolean absent) {
    Object value = object.getValue(name);
    if (value != null && !(value instanceof Boolean)) {
      throw Kind.INVALID.because(name + " must be true or false.");
    }
    return value == null ? absent : (Boolean) value;
  }

  int whole(String name, int absent, int lowest, int highest) {
    if (object.getValue(name, absent) instanceof Integer n && n >= lowest && n <= highest) {
      return n;
    }
    throw Kind.INVALID.because(
        "%s must be a whole number from %d to %d.".formatted(name, lowest, highest));
  }

  String deviceId(String name) {
    return deviceId(name, object.getValue(name));
  }

  List<String> deviceIds(String name, int most) {
    Object value = object.getValue(name, new JsonArray());
    if (!(value instanceof JsonArray array) || array.size() > most) {
      throw Kind.INVALID.because("%s must be a list of at most %d ids.".formatted(name, most));
    }
    List<String> ids = new ArrayList<>();
    array.forEach(item -> ids.add(deviceId(name, item)));
    return ids;
  }

  /** Returns every field, each of which must be a number. */
  Map<String, Double> numbers() {
    Map<String, Double> numbers = new HashMap<>();
    for (Map.Entry<String, Object> field : object) {
      if (!(field.getValue() instanceof Number number)) {
        throw Kind.INVALID.because(field.getKey() + " must be a number.");
      }
      numbers.put(field.getKey(), number.doubleValue());
    }
    return numbers;
  }

  private static String deviceId(String name, @Nullable Object value) {
    if (value instanceof String id && DEVICE_ID.matcher(id).matches()) {
      return id;
    }
    throw Kind.INVALID.because(
        name + " must be a device id: a letter or digit, then up to 63 of those or . _ -");
  }
}
