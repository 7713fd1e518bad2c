package dev.leadline.recordings.clinical;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.recordings.source.Bytes;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * One pass over the elements of a DICOM file, in implicit or explicit form and either byte order.
 */
final class DicomParser {
  static final String NAME = "DICOM";
  static final int PREAMBLE_BYTES = 128;

  private static final int META_GROUP = 2;
  private static final int TRANSFER_SYNTAX = 0x0002_0010;
  private static final int ITEM = 0xFFFE_E000;
  private static final int ITEM_END = 0xFFFE_E00D;
  private static final int SEQUENCE_END = 0xFFFE_E0DD;
  private static final long UNDEFINED = 0xFFFF_FFFFL;
  private static final int LONGEST_KEPT_BYTES = 128;
  private static final int MOST_DEPTH = 16;
  private static final int MOST_ELEMENTS = 500_000;
  private static final Set<String> LONG_FORMS =
      Set.of("OB", "OD", "OF", "OL", "OV", "OW", "SQ", "SV", "UC", "UN", "UR", "UT", "UV");

  private final Path file;
  private final Set<Integer> sequenceTags;
  private final InputStream in;
  private final long size;
  private long position;
  private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
  private boolean explicit = true;
  private int elements;

  private DicomParser(Path file, Set<Integer> sequenceTags, InputStream in) throws IOException {
    this.file = file;
    this.sequenceTags = sequenceTags;
    this.in = in;
    size = Bytes.size(file);
  }

  /**
   * Reads a file as far as it goes.
   *
   * @param sequenceTags the sequences to look into, which the implicit form does not mark
   */
  static DicomItem parse(Path file, Set<Integer> sequenceTags) throws IOException {
    try (InputStream in = new BufferedInputStream(Bytes.open(file))) {
      return new DicomParser(file, sequenceTags, in).dataSet();
    }
  }

  private DicomItem dataSet() throws IOException {
    DicomItem all = new DicomItem();
    try {
      bytes(PREAMBLE_BYTES + 4);
      while (peek().getChar() == META_GROUP) {
        element(all, tag(), 0);
      }
      String syntax = all.text(TRANSFER_SYNTAX);
      if (syntax.equals("1.2.840.10008.1.2.1.99")) {
        throw new UnreadableRecording(
            file,
            "it is deflated DICOM, which is not read; convert it with DCMTK: dcmconv +te IN OUT");
      }
      explicit = !syntax.equals("1.2.840.10008.1.2");
      order = syntax.equals("1.2.840.10008.1.2.2") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
      fill(all, size, 0);
    } catch (EOFException e) {
      // What came before the cut may hold the waveform.
    }
    return all;
  }

  private void fill(DicomItem item, long end, int depth) throws IOException {
    while (position < end) {
      int tag = tag();
      if (tag == ITEM_END) {
        bytes(4);
        return;
      }
      element(item, tag, depth);
    }
  }

  private void element(DicomItem item, int tag, int depth) throws IOException {
    if (depth > MOST_DEPTH || ++elements > MOST_ELEMENTS) {
      throw UnreadableRecording.invalid(
          file, NAME, "it has over 500,000 elements, or over 16 levels of them");
    }
    String form = explicit ? ISO_8859_1.decode(bytes(2)).toString() : "";
    if (LONG_FORMS.contains(form)) {
      bytes(2);
    }
    long length = explicit && !LONG_FORMS.contains(form) ? bytes(2).getChar() : length();
    if (length == UNDEFINED || sequenceTags.contains(tag)) {
      if (form.startsWith("O")) {
        throw new EOFException(); // Compressed pixels, which follow any waveform.
      }
      boolean wasExplicit = explicit;
      explicit &= !form.equals("UN");
      sequence(item, tag, end(length), depth + 1);
      explicit = wasExplicit;
    } else {
      long offset = position;
      long present = Math.min(length, size - offset);
      ByteBuffer kept = bytes(present <= LONGEST_KEPT_BYTES ? (int) present : 0);
      item.put(tag, new DicomItem.Value(offset, present, kept));
      in.skipNBytes(offset + present - position);
      position = offset + present;
    }
  }

  private void sequence(DicomItem parent, int sequenceTag, long end, int depth) throws IOException {
    List<DicomItem> items = new ArrayList<>();
    parent.put(sequenceTag, items);
    while (position < end) {
      int tag = tag();
      long length = length();
      if (tag == SEQUENCE_END) {
        return;
      } else if (tag != ITEM || ++elements > MOST_ELEMENTS) {
        throw UnreadableRecording.invalid(file, NAME, "a sequence is damaged at byte " + position);
      }
      DicomItem item = new DicomItem();
      items.add(item);
      fill(item, end(length), depth);
    }
  }

  private long end(long length) {
    return length == UNDEFINED ? Long.MAX_VALUE : position + length;
  }

  private int tag() throws IOException {
    ByteBuffer tag = bytes(4);
    return (tag.getChar() << 16) | tag.getChar();
  }

  private long length() throws IOException {
    return Integer.toUnsignedLong(bytes(4).getInt());
  }

  private ByteBuffer peek() throws IOException {
    in.mark(2);
    ByteBuffer next = bytes(2);
    in.reset();
    position -= 2;
    return next;
  }

  private ByteBuffer bytes(int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    position += count;
    return ByteBuffer.wrap(bytes).order(order);
  }
}
