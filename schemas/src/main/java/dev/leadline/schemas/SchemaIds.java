package dev.leadline.schemas;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.kafka.common.errors.SerializationException;
import org.jspecify.annotations.Nullable;

/**
 * The ids in one topic's framing: the one that is written, and the schema that any stands for. Any
 * thread may use it.
 *
 * <p>Where the user has a registry, an id means what it means there. If the registry has no such
 * id, or has given it to another type, the record is from before the registry and the id is
 * Leadline's own.
 */
final class SchemaIds {
  private final SchemaVersion current;
  private final Supplier<List<SchemaVersion>> released;
  private final Map<Integer, Schema> known = new ConcurrentHashMap<>();
  private volatile @Nullable SchemaRegistry registry;
  private volatile ByteBuffer header;

  SchemaIds(int ownId, Schema schema) {
    this(new SchemaVersion(ownId, schema), () -> SchemaVersion.released(schema));
  }

  SchemaIds(SchemaVersion current, Supplier<List<SchemaVersion>> released) {
    this.current = current;
    this.released = released;
    this.header = framing(current.id());
    known.put(current.id(), current.schema());
  }

  /** Returns the five bytes that start each record written now. The caller must not change them. */
  @SuppressWarnings("ByteBufferBackingArray") // The buffer is exactly its array.
  byte[] header() {
    return header.array();
  }

  int writtenId() {
    return header.getInt(1);
  }

  /**
   * Returns the schema with which a record was written: the topic's very own instance if it is the
   * same, so that {@code ==} tells whether the record needs resolving.
   *
   * @throws SerializationException if the id is not one of this topic's
   */
  Schema schemaOf(int id) {
    Schema schema = known.get(id);
    return schema != null ? schema : find(id);
  }

  /** Returns the earlier versions, oldest first, and then the one that is written. */
  List<SchemaVersion> versions() {
    return Stream.concat(earlier(), Stream.of(new SchemaVersion(writtenId(), current.schema())))
        .toList();
  }

  /** From now on, asks a registry what ids mean. */
  void readFrom(SchemaRegistry source) {
    registry = source;
    known.clear();
  }

  /** From now on, writes the id that the registry has given to the current schema. */
  void write(int id) {
    known.put(id, current.schema());
    header = framing(id);
  }

  private Schema find(int id) {
    SchemaRegistry source = registry;
    Optional<Schema> registered;
    try {
      registered = source == null ? Optional.empty() : source.schemaOf(id).filter(this::isOurType);
    } catch (RegistryException e) {
      // Not remembered, since the registry may yet say otherwise.
      return own(id).orElseThrow(() -> new SerializationException(e.getMessage(), e));
    }
    Schema schema = registered.or(() -> own(id)).orElseThrow(() -> unknown(id));
    Schema shared = schema.equals(current.schema()) ? current.schema() : schema;
    known.put(id, shared);
    return shared;
  }

  private SerializationException unknown(int id) {
    String remedy =
        registry == null
            ? "if a registry or a later release gave it, set registry.url or upgrade"
            : "the registry has no " + current.schema().getName() + " with that id";
    return new SerializationException(
        "the record has schema id %d, not %d; %s".formatted(id, writtenId(), remedy));
  }

  private Optional<Schema> own(int id) {
    return Stream.concat(Stream.of(current), earlier())
        .filter(version -> version.id() == id)
        .map(SchemaVersion::schema)
        .findFirst();
  }

  private Stream<SchemaVersion> earlier() {
    return released.get().stream().filter(version -> version.id() < current.id());
  }

  private boolean isOurType(Schema schema) {
    return schema.getFullName().equals(current.schema().getFullName());
  }

  private static ByteBuffer framing(int id) {
    return ByteBuffer.allocate(1 + Integer.BYTES).putInt(1, id);
  }
}
