package dev.leadline.alerting.webhook;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * An alert record as plain JSON: the schema's own field names, times in ISO 8601, and null for a
 * missing sample. Avro's JSON would wrap every optional value in its type's name, and write NaN.
 */
final class AlertJson {
  private AlertJson() {}

  static JsonObject of(SpecificRecord record) {
    JsonObject json = new JsonObject();
    for (Schema.Field field : record.getSchema().getFields()) {
      json.put(field.name(), plain(record.get(field.pos())));
    }
    return json;
  }

  private static @Nullable Object plain(@Nullable Object value) {
    if (value instanceof SpecificRecord record) {
      return of(record);
    } else if (value instanceof List<?> list) {
      JsonArray json = new JsonArray();
      list.forEach(item -> json.add(plain(item)));
      return json;
    } else if (value instanceof Map<?, ?> map) {
      JsonObject json = new JsonObject();
      map.forEach((key, item) -> json.put(key.toString(), plain(item)));
      return json;
    } else if (value instanceof Number number && !Double.isFinite(number.doubleValue())) {
      return null;
    }
    return value instanceof Instant || value instanceof Enum ? value.toString() : value;
  }
}
