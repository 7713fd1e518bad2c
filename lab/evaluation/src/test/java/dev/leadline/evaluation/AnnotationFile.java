package dev.leadline.evaluation;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Makes a WFDB annotation file. Marks come in order, less than 1,024 samples apart. */
public final class AnnotationFile {
  public static final int NORMAL = 1;
  public static final int VENTRICULAR = 5;
  public static final int FUSION = 6;
  public static final int PACED = 12;
  private static final int RHYTHM = 28;
  private static final int NOTE = 63;

  private final ByteBuffer bytes = ByteBuffer.allocate(10_000).order(ByteOrder.LITTLE_ENDIAN);
  private int sample;

  public AnnotationFile mark(int at, int code) {
    bytes.putShort((short) (code << 10 | (at - sample)));
    sample = at;
    return this;
  }

  /** Adds a beat for each of the letters N, V, F and P, each so many samples after the last. */
  public AnnotationFile beats(String letters, int interval) {
    int[] codes = {NORMAL, VENTRICULAR, FUSION, PACED};
    letters.chars().forEach(letter -> mark(sample + interval, codes["NVFP".indexOf(letter)]));
    return this;
  }

  /** Takes pairs of a sample and the rhythm that starts there. */
  public AnnotationFile rhythms(Object... changes) {
    for (int i = 0; i < changes.length; i += 2) {
      mark((Integer) changes[i], RHYTHM);
      byte[] note = ("(" + changes[i + 1]).getBytes(StandardCharsets.US_ASCII);
      bytes.putShort((short) (NOTE << 10 | note.length));
      bytes.put(Arrays.copyOf(note, note.length + note.length % 2));
    }
    return this;
  }

  public void write(Path file) throws IOException {
    Files.write(file, Arrays.copyOf(bytes.array(), bytes.position() + 2));
  }
}
