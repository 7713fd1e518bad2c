package dev.leadline.cli.stored;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;

/** Finds what a change of schema would break. */
final class Breaks {
  private Breaks() {}

  /** Returns why records that were written with {@code old} would fail, or change their meaning. */
  static List<String> ofStoredRecords(Schema old, Schema changed) {
    List<String> breaks = unreadable(old, changed);
    Map<String, String> now = fields(changed);
    fields(old)
        .forEach(
            (field, logicalType) -> {
              // Avro lets a field go, and reads microseconds as milliseconds, without a word.
              if (!logicalType.equals(now.get(field))) {
                breaks.add(field + (now.containsKey(field) ? " has another unit" : " is gone"));
              }
            });
    return breaks;
  }

  /** Returns why a program that was built with {@code old} would fail on new records. */
  static List<String> ofReaders(Schema old, Schema changed) {
    return unreadable(changed, old);
  }

  private static List<String> unreadable(Schema writer, Schema reader) {
    List<String> breaks = new ArrayList<>();
    SchemaCompatibility.checkReaderWriterCompatibility(reader, writer)
        .getResult()
        .getIncompatibilities()
        .forEach(found -> breaks.add(found.getType() + ": " + found.getMessage()));
    return breaks;
  }

  /** Returns the logical type, or an empty string, of every field at any depth. */
  private static Map<String, String> fields(Schema schema) {
    Map<String, String> fields = new HashMap<>();
    collect("", schema, fields);
    return fields;
  }

  private static void collect(String field, Schema type, Map<String, String> fields) {
    switch (type.getType()) {
      case RECORD -> {
        for (Schema.Field inner : type.getFields()) {
          String name = type.getName() + "." + inner.name();
          if (fields.putIfAbsent(name, "") == null) {
            collect(name, inner.schema(), fields);
          }
        }
      }
      case ARRAY -> collect(field, type.getElementType(), fields);
      case MAP -> collect(field, type.getValueType(), fields);
      case UNION -> type.getTypes().forEach(branch -> collect(field, branch, fields));
      default -> {
        if (type.getLogicalType() != null) {
          fields.put(field, type.getLogicalType().getName());
        }
      }
    }
  }
}
