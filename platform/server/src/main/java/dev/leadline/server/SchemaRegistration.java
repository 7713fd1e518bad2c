package dev.leadline.server;

import dev.leadline.schemas.RegistryException;
import dev.leadline.schemas.SchemaRegistry;
import dev.leadline.schemas.Topic;
import dev.leadline.schemas.Topics;
import dev.leadline.service.Failure;
import dev.leadline.service.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;
import org.apache.avro.SchemaNormalization;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Registers the public schemas in the user's registry when a service starts. The ids are kept in
 * the data directory, so that patients are not left unwatched because the registry is down.
 */
public final class SchemaRegistration {
  private static final Logger LOG = LoggerFactory.getLogger(SchemaRegistration.class);
  private static final String FILE = "registry-ids-1.properties";

  private SchemaRegistration() {}

  /** Has this process write the registry's ids, if there is one, or throws a {@link Failure}. */
  public static void apply(Settings settings, Path dataDirectory) {
    RegistrySettings.read(settings)
        .ifPresent(
            registry ->
                ids(registry, settings.get(RegistrySettings.URL), dataDirectory)
                    .forEach(registry::useForWriting));
  }

  static Map<Topic<?>, Integer> ids(SchemaRegistry registry, String url, Path dataDirectory) {
    Path file = dataDirectory.resolve(FILE);
    Map<Topic<?>, Integer> ids = new LinkedHashMap<>();
    try {
      Topics.PUBLIC.forEach(topic -> ids.put(topic, registry.register(topic)));
      remember(ids, url, file);
    } catch (RegistryException e) {
      Properties remembered = e.isOutage() ? remembered(file) : new Properties();
      for (Topic<?> topic : Topics.PUBLIC) {
        String id = remembered.getProperty(key(url, topic), "");
        if (!id.matches("\\d{1,9}")) {
          throw Failure.of(String.valueOf(e.getMessage()), e);
        }
        ids.put(topic, Integer.parseInt(id));
      }
      LOG.warn("Going on with the schema ids of the last start: {}", e.getMessage());
    }
    return ids;
  }

  private static void remember(Map<Topic<?>, Integer> ids, String url, Path file) {
    Properties entries = new Properties();
    ids.forEach((topic, id) -> entries.setProperty(key(url, topic), id.toString()));
    try {
      Path fresh = Files.createTempFile(file.toAbsolutePath().getParent(), FILE, "");
      try (OutputStream out = Files.newOutputStream(fresh)) {
        entries.store(out, null);
      }
      Files.move(fresh, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      LOG.warn(
          "The next start will need the registry, since {} cannot be written: {}",
          file,
          e.toString());
    }
  }

  private static Properties remembered(Path file) {
    Properties entries = new Properties();
    try (InputStream in = Files.newInputStream(file)) {
      entries.load(in);
    } catch (IOException | IllegalArgumentException e) {
      LOG.debug("No schema ids are remembered", e);
    }
    return entries;
  }

  /** An id holds only for the registry that gave it, and for that very schema. */
  private static String key(String url, Topic<?> topic) {
    return url + "#" + Long.toHexString(SchemaNormalization.parsingFingerprint64(topic.schema()));
  }
}
