package dev.leadline.cli;

import dev.leadline.service.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads lines of {@code key = value}, with {@code #} starting a comment line. Unlike a Java
 * properties file it has no escapes, so a backslash in a path or a secret stays as typed.
 */
final class ConfigFile {
  private static final int LARGEST_BYTES = 4 << 20;
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private ConfigFile() {}

  static Map<String, String> read(Path file) {
    Map<String, String> values = new HashMap<>();
    List<String> lines = text(file).replace(BYTE_ORDER_MARK, "").lines().toList();
    for (int number = 1; number <= lines.size(); number++) {
      String line = lines.get(number - 1).strip();
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      int equals = line.indexOf('=');
      if (equals < 1) {
        throw Failure.usage("%s, line %d: write a setting as KEY = VALUE".formatted(file, number));
      }
      String key = line.substring(0, equals).strip();
      if (values.put(key, line.substring(equals + 1).strip()) != null) {
        throw Failure.usage("%s, line %d: %s is set twice; keep one".formatted(file, number, key));
      }
    }
    return values;
  }

  private static String text(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(LARGEST_BYTES + 1);
      if (bytes.length > LARGEST_BYTES) {
        throw Failure.usage(file + " is over 4 MiB, which is too large for a config file");
      }
      boolean wide = bytes.length > 1 && (bytes[0] & 0xfe) == 0xfe;
      Charset charset = wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (NoSuchFileException e) {
      throw Failure.usage(
          "there is no config file " + file + "; correct --config or " + Environment.CONFIG_FILE);
    } catch (CharacterCodingException e) {
      throw Failure.usage(file + " is not UTF-8 or UTF-16 text; save it as UTF-8");
    } catch (IOException e) {
      throw Failure.usage("cannot read the config file " + file + ": " + e.getMessage());
    }
  }
}
