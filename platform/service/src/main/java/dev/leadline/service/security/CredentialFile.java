package dev.leadline.service.security;

import dev.leadline.service.Failure;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** One versioned JSON file of credentials, which commands change and services follow. */
public final class CredentialFile<T> {
  private static final int VERSION = 1;
  private static final int LARGEST_BYTES = 256 << 20;

  private final Path path;
  private final Supplier<T> empty;
  private final Function<JsonObject, T> reader;
  private final Function<T, JsonObject> writer;

  private CredentialFile(
      Path path,
      Supplier<T> empty,
      Function<JsonObject, T> reader,
      Function<T, JsonObject> writer) {
    this.path = path;
    this.empty = empty;
    this.reader = reader;
    this.writer = writer;
  }

  public static CredentialFile<Accounts> accounts(Path directory) {
    return new CredentialFile<>(
        directory.resolve("accounts.json"), Accounts::none, Accounts::read, Accounts::write);
  }

  public static CredentialFile<DeviceTokens> devices(Path directory) {
    return new CredentialFile<>(
        directory.resolve("devices.json"),
        DeviceTokens::none,
        DeviceTokens::read,
        DeviceTokens::write);
  }

  public Path path() {
    return path;
  }

  /** Returns false only if the file is surely missing, and not if it is merely out of reach. */
  public boolean exists() {
    return ReloadedValue.stamp(path).isPresent();
  }

  /** Returns what the file holds, which is nothing if it is missing, or throws a Failure. */
  public T read() {
    if (!exists()) {
      return empty.get();
    }
    try (var in = Files.newInputStream(path)) {
      return parse(new String(in.readNBytes(LARGEST_BYTES), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw Failure.of(
          "cannot read %s: %s; let this user read it".formatted(path, PrivateFiles.reason(e)), e);
    }
  }

  /** Applies a change under a lock, so that no other command's is lost. If it throws, none is. */
  public void change(Consumer<T> change) {
    try {
      Path lock =
          Files.createDirectories(path.toAbsolutePath().resolveSibling("")).resolve(".lock");
      synchronized (CredentialFile.class) {
        try (var file =
            FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
          file.lock();
          T content = read();
          change.accept(content);
          JsonObject json = new JsonObject().put("version", VERSION).mergeIn(writer.apply(content));
          PrivateFiles.write(path, (json.encodePrettily() + "\n").getBytes(StandardCharsets.UTF_8));
        }
      }
    } catch (IOException e) {
      throw Failure.of(
          "cannot write %s: %s; check --data-dir or security.dir"
              .formatted(path, PrivateFiles.reason(e)),
          e);
    }
  }

  private T parse(String text) {
    int version;
    try {
      JsonObject json = new JsonObject(text.replace("\uFEFF", ""));
      version = json.getInteger("version");
      if (version == VERSION) {
        return reader.apply(json);
      }
    } catch (RuntimeException e) { // The parser's own message would quote the file.
      throw Failure.usage(path + " is damaged; restore it, or delete it and add everyone again");
    }
    throw Failure.usage(
        "%s has version %d, and this release reads version %d; use a newer release"
            .formatted(path, version, VERSION));
  }
}
