package dev.leadline.server;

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

/** Reads a small file of text, however an editor or a shell has saved it. */
public final class TextFile {
  private static final int LARGEST_BYTES = 4 << 20;
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private TextFile() {}

  /** Returns the text, or throws a {@link Failure} that names the flag which gave the file. */
  public static String read(Path file, String flag) {
    try (InputStream in = Files.newInputStream(file)) {
      return read(in, file.toString());
    } catch (NoSuchFileException e) {
      throw Failure.usage("there is no file " + file + "; correct " + flag);
    } catch (IOException e) {
      throw Failure.usage("cannot read " + file + ": " + e + "; correct " + flag);
    }
  }

  /** Reads a stream to its end. */
  public static String read(InputStream in, String name) throws IOException {
    byte[] bytes = in.readNBytes(LARGEST_BYTES + 1);
    if (bytes.length > LARGEST_BYTES) {
      throw Failure.usage(
          name + " is over 4 MiB, which is too large; check that it is the right one");
    }
    boolean wide = bytes.length > 1 && (bytes[0] & 0xfe) == 0xfe;
    Charset charset = wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
    try {
      return charset
          .newDecoder()
          .decode(ByteBuffer.wrap(bytes))
          .toString()
          .replace(BYTE_ORDER_MARK, "");
    } catch (CharacterCodingException e) {
      throw Failure.usage(name + " is not UTF-8 or UTF-16 text; save it as UTF-8");
    }
  }
}
