package dev.leadline.gateway;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.concurrent.ThreadLocalRandom;

/** The name by which the pipeline knows a gateway. It is kept beside the spool. */
final class GatewayId {
  private GatewayId() {}

  /** Returns the id in a directory, after making one up if there is none. */
  static String in(Path directory) throws IOException {
    Path file = Files.createDirectories(directory).resolve("id");
    String id = Files.exists(file) ? Files.readString(file, StandardCharsets.UTF_8).strip() : "";
    if (id.isEmpty()) {
      id = "gw-" + HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextInt());
      Files.writeString(file, id + "\n", StandardCharsets.UTF_8);
    }
    return id;
  }
}
