package dev.leadline.recordings.clinical;

import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.recordings.source.Bytes;
import dev.leadline.recordings.source.Channel;
import dev.leadline.recordings.source.FileFormat;
import dev.leadline.recordings.source.LeadCodes;
import dev.leadline.recordings.source.Notes;
import dev.leadline.recordings.source.NumberType;
import dev.leadline.recordings.source.Recording;
import dev.leadline.recordings.source.StartTimes;
import dev.leadline.recordings.source.Strips;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** SCP-ECG (EN 1064), versions 1 and 2: the rhythm data of section 6, if it is stored whole. */
public final class ScpFormat implements FileFormat {
  private static final String NAME = "SCP-ECG";
  private static final int MOST_MEGABYTES = 32;
  private static final int RECORD_HEADER_BYTES = 6;
  private static final int SECTION_HEADER_BYTES = 16;
  private static final int POINTER_BYTES = 10;
  private static final int ACQUISITION = 1;
  private static final int HUFFMAN_TABLES = 2;
  private static final int LEADS = 3;
  private static final int RHYTHM = 6;
  private static final int DATE_TAG = 25;
  private static final int TIME_TAG = 26;
  private static final int END_TAG = 255;
  private static final int CRC_POLYNOMIAL = 0x1021;

  @Override
  public List<String> names() {
    return List.of(NAME);
  }

  @Override
  public List<String> extensions() {
    return List.of(".scp");
  }

  @Override
  public boolean recognises(byte[] head) {
    return Bytes.hasAt(head, 8, "\0\0") && Bytes.hasAt(head, 16, "SCPECG");
  }

  @Override
  public Recording read(Path file, ReadOptions options) throws IOException {
    ByteBuffer bytes = Bytes.whole(file, MOST_MEGABYTES);
    try {
      Map<Integer, ByteBuffer> sections = sections(bytes);
      ByteBuffer leads = sections.get(LEADS);
      ByteBuffer rhythm = sections.get(RHYTHM);
      if (leads == null || rhythm == null) {
        throw UnreadableRecording.invalid(
            file, NAME, "it has no leads in section 3, or no rhythm data in section 6");
      }
      Notes notes = new Notes();
      if (crc(bytes) != bytes.getChar(0)) {
        notes.add("The file does not match its checksum, so it was edited or damaged.");
      }
      ByteBuffer tables = sections.get(HUFFMAN_TABLES);
      return leads(file, leads, rhythm, tables == null ? null : new ScpHuffman(tables))
          .recording(start(sections.getOrDefault(ACQUISITION, ByteBuffer.allocate(0))), notes);
    } catch (BufferUnderflowException e) {
      throw UnreadableRecording.invalid(file, NAME, "a section is truncated or damaged");
    }
  }

  private static Map<Integer, ByteBuffer> sections(ByteBuffer bytes) {
    Map<Integer, ByteBuffer> sections = new HashMap<>();
    ByteBuffer pointers = section(bytes, RECORD_HEADER_BYTES);
    while (pointers.remaining() >= POINTER_BYTES) {
      int id = pointers.getChar();
      int length = pointers.getInt();
      long fromOne = Integer.toUnsignedLong(pointers.getInt());
      if (length > SECTION_HEADER_BYTES && id > 0 && id <= RHYTHM) {
        sections.put(id, section(bytes, fromOne - 1));
      }
    }
    return sections;
  }

  /** Returns a section without its header. */
  private static ByteBuffer section(ByteBuffer bytes, long offset) {
    ByteBuffer rest = bytes.duplicate().order(bytes.order());
    Bytes.take(rest, offset);
    return Bytes.take(
        rest, Bytes.take(rest, SECTION_HEADER_BYTES).getInt(4) - (long) SECTION_HEADER_BYTES);
  }

  private static Strips leads(
      Path file, ByteBuffer leads, ByteBuffer rhythm, @Nullable ScpHuffman huffman)
      throws UnreadableRecording {
    int count = leads.get() & 0xFF;
    boolean beatSubtracted = (leads.get() & 1) != 0;
    double step = rhythm.getChar() / 1000.0;
    double rateHz = 1e6 / rhythm.getChar();
    int differences = rhythm.get();
    boolean bimodal = rhythm.get() != 0;
    if (beatSubtracted || bimodal) {
      throw new UnreadableRecording(
          file,
          "it is SCP-ECG with reference beats subtracted or bimodal compression, which is not read; export it without, or convert it with BioSig: save2gdf -f=EDF IN OUT.edf");
    } else if (differences < 0 || differences > 2 || step == 0) {
      throw UnreadableRecording.invalid(
          file, NAME, "its rhythm data has no known scale or encoding");
    }
    ByteBuffer lengths = Bytes.take(rhythm, 2L * count);
    Strips strips = new Strips(file);
    for (int c = 0; c < count; c++) {
      long first = Integer.toUnsignedLong(leads.getInt());
      long samples = Integer.toUnsignedLong(leads.getInt()) - first + 1;
      int code = leads.get() & 0xFF;
      ByteBuffer data = Bytes.take(rhythm, lengths.getChar());
      // Some writers count one sample too many.
      double[] values =
          huffman == null ? NumberType.INT16.readAll(data, 1) : huffman.decode(data, samples);
      if (samples < 1 || values.length < samples - 1) {
        throw UnreadableRecording.invalid(
            file, NAME, "lead %d has fewer samples than it states".formatted(c + 1));
      }
      double[] restored =
          restored(
              Arrays.copyOf(values, (int) Math.min(samples, values.length)), differences, step);
      String name = code == 0 ? "ECG " + (c + 1) : LeadCodes.name(code);
      Strips.checkSize(file, samples * count);
      strips.addAt((double) first / rateHz, new Channel(name, "uV", 1, step), rateHz, restored);
    }
    return strips;
  }

  /** Undoes first or second differences, whose first one or two values are stored as they are. */
  private static double[] restored(double[] values, int differences, double step) {
    for (int i = differences; differences > 0 && i < values.length; i++) {
      values[i] += differences == 1 ? values[i - 1] : 2 * values[i - 1] - values[i - 2];
    }
    return Arrays.stream(values).map(value -> value * step).toArray();
  }

  private static @Nullable LocalDateTime start(ByteBuffer fields) {
    Map<Integer, ByteBuffer> tagged = new HashMap<>();
    while (fields.remaining() >= 3 && !tagged.containsKey(END_TAG)) {
      int tag = fields.get() & 0xFF;
      int length = fields.getChar();
      tagged.put(tag, Bytes.take(fields, Math.min(length, fields.remaining())));
    }
    ByteBuffer date = tagged.get(DATE_TAG);
    ByteBuffer time = tagged.get(TIME_TAG);
    return date == null || time == null || date.remaining() < 4 || time.remaining() < 3
        ? null
        : StartTimes.of(date.getChar(), date.get(), date.get(), time.get(), time.get(), time.get());
  }

  /** Returns the CRC-CCITT of the record, which may be followed by padding. */
  private static int crc(ByteBuffer bytes) {
    int crc = 0xFFFF;
    for (int i = 2; i < Math.min(bytes.limit(), bytes.getInt(2)); i++) {
      crc ^= (bytes.get(i) & 0xFF) << 8;
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        crc = ((crc << 1) ^ ((crc & 0x8000) == 0 ? 0 : CRC_POLYNOMIAL)) & 0xFFFF;
      }
    }
    return crc;
  }
}
