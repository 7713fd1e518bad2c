package dev.leadline.recordings.source;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The one place where bytes become text. */
public final class Text {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final List<Charset> MARKED =
      List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_8, UTF_16LE, UTF_16BE);
  private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]+");
  private static final int LONGEST_QUOTE = 40;

  private Text() {}

  /** Opens a file in the encoding that its byte-order mark gives or its first bytes show. */
  public static Reader open(Path file) throws IOException {
    return open(Bytes.head(file), Bytes.open(file));
  }

  /** Does the same with bytes that begin with {@code head}. */
  public static Reader open(byte[] head, InputStream bytes) throws IOException {
    for (Charset charset : MARKED) {
      byte[] mark = "\uFEFF".getBytes(charset);
      if (Bytes.startsWith(head, mark)) {
        bytes.skipNBytes(mark.length);
        return new InputStreamReader(bytes, charset);
      }
    }
    return new InputStreamReader(bytes, unmarked(head));
  }

  /** Returns a field of a binary header as text: UTF-8 if it can be, and else Windows-1252. */
  public static String decode(byte[] bytes) {
    return new String(bytes, isUtf8(bytes, true) ? UTF_8 : WINDOWS_1252);
  }

  /** Returns what is left of a buffer as text, without the padding of a fixed field. */
  public static String field(ByteBuffer from) {
    byte[] bytes = new byte[from.remaining()];
    from.get(bytes);
    return oneLine(decode(bytes)).strip();
  }

  /** Returns a file's first bytes as text. */
  public static String ofHead(byte[] head) {
    StringWriter text = new StringWriter();
    try (Reader reader = open(head, new ByteArrayInputStream(head))) {
      reader.transferTo(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e); // Bytes in memory cannot fail.
    }
    return text.toString();
  }

  /** Returns text with a space for each run of control characters. */
  public static String oneLine(String text) {
    return CONTROLS.matcher(text).replaceAll(" ");
  }

  /** Returns a file's own words for a message: in quotes, and cut short if they are long. */
  public static String quoted(String text) {
    boolean cut = text.length() > LONGEST_QUOTE;
    return "'" + (cut ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
  }

  private static Charset unmarked(byte[] head) {
    // Digits and separators in UTF-16 have a zero in every other byte.
    int[] zeros = new int[2];
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) > head.length / 3) {
      return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
    }
    return isUtf8(head, false) ? UTF_8 : WINDOWS_1252;
  }

  private static boolean isUtf8(byte[] bytes, boolean complete) {
    return !UTF_8
        .newDecoder()
        .decode(ByteBuffer.wrap(bytes), CharBuffer.allocate(bytes.length), complete)
        .isError();
  }
}
