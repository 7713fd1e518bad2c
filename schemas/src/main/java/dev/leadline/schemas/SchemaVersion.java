package dev.leadline.schemas;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.Schema;

/** A schema, and the id that records written with it carry. */
public record SchemaVersion(int id, Schema schema) {
  /** Returns the released versions of a record type, oldest first, under Leadline's own ids. */
  static List<SchemaVersion> released(Schema type) {
    return Released.ALL.stream()
        .filter(version -> version.schema.getFullName().equals(type.getFullName()))
        .toList();
  }

  /** The frozen copies in {@code released/}, numbered from 1 and parsed when first needed. */
  private static final class Released {
    static final List<SchemaVersion> ALL = load();

    private static List<SchemaVersion> load() {
      List<SchemaVersion> all = new ArrayList<>();
      for (int id = 1; ; id++) {
        try (InputStream in = SchemaVersion.class.getResourceAsStream("released/" + id + ".avsc")) {
          if (in == null) {
            return List.copyOf(all);
          }
          all.add(new SchemaVersion(id, new Schema.Parser().parse(in)));
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }
  }
}
