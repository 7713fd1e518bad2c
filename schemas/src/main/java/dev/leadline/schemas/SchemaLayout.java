package dev.leadline.schemas;

import java.util.List;
import java.util.function.Supplier;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecordBase;

/**
 * What {@link ValueReader} and {@link ValueWriter} need to know of a schema. Avro's own look up the
 * schema, its logical type and its conversion again for every sample in a block.
 *
 * @param parts a record's fields, a union's branches, or what an array or a map holds
 * @param constants an enum's, in order
 * @param blank makes an empty record
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record SchemaLayout(
    Kind kind,
    Schema schema,
    SchemaLayout[] parts,
    List<Object> constants,
    Supplier<SpecificRecordBase> blank) {
  enum Kind {
    NULL,
    BOOLEAN,
    INT,
    LONG,
    MILLIS,
    MICROS,
    FLOAT,
    DOUBLE,
    STRING,
    BYTES,
    ENUM,
    ARRAY,
    MAP,
    UNION,
    RECORD
  }

  /** Returns the layout of a schema's generated classes. */
  static SchemaLayout of(Schema schema, SpecificData data) {
    Kind kind = kindOf(schema);
    List<Schema> parts =
        switch (kind) {
          case ARRAY -> List.of(schema.getElementType());
          case MAP -> List.of(schema.getValueType());
          case UNION -> schema.getTypes();
          case RECORD -> schema.getFields().stream().map(Schema.Field::schema).toList();
          default -> List.of();
        };
    List<String> symbols = kind == Kind.ENUM ? schema.getEnumSymbols() : List.of();
    GenericData.InstanceSupplier blanks =
        kind == Kind.RECORD ? data.getNewRecordSupplier(schema) : data::newRecord;
    return new SchemaLayout(
        kind,
        schema,
        parts.stream().map(part -> of(part, data)).toArray(SchemaLayout[]::new),
        symbols.stream().map(symbol -> data.createEnum(symbol, schema)).toList(),
        () -> (SpecificRecordBase) blanks.newInstance(null, schema));
  }

  private static Kind kindOf(Schema schema) {
    if (schema.getLogicalType() instanceof LogicalTypes.TimestampMillis) {
      return Kind.MILLIS;
    }
    return schema.getLogicalType() instanceof LogicalTypes.TimestampMicros
        ? Kind.MICROS
        : Kind.valueOf(schema.getType().name());
  }
}
