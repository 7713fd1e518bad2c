package dev.leadline.recordings.clinical;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.recordings.source.Bytes;
import dev.leadline.recordings.source.Channel;
import dev.leadline.recordings.source.FileFormat;
import dev.leadline.recordings.source.Notes;
import dev.leadline.recordings.source.NumberType;
import dev.leadline.recordings.source.Recording;
import dev.leadline.recordings.source.StartTimes;
import dev.leadline.recordings.source.Strips;
import dev.leadline.recordings.source.Text;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** AliveCor's format for Kardia recordings: blocks with a name, a length and a checksum. */
public final class AtcFormat implements FileFormat {
  private static final String NAME = "Kardia ATC";
  private static final int MOST_MEGABYTES = 32;
  private static final int HEADER_BYTES = 12;
  private static final int BLOCK_HEADER_BYTES = 8;
  private static final int FORMAT_BYTES = 5;
  private static final int DATE_BYTES = 32;
  private static final int SIGNED_16_BITS = 1;

  /** The last character of each lead's block, as in "ecg2". */
  private static final String LEAD_MARKS = " 23456789abc";

  private static final List<String> LEADS =
      List.of("I", "II", "III", "aVR", "aVL", "aVF", "V1", "V2", "V3", "V4", "V5", "V6");

  @Override
  public List<String> names() {
    return List.of(NAME);
  }

  @Override
  public List<String> extensions() {
    return List.of(".atc");
  }

  @Override
  public boolean recognises(byte[] head) {
    return Bytes.hasAt(head, 0, "ALIVE\0");
  }

  @Override
  public Recording read(Path file, ReadOptions options) throws IOException {
    Notes notes = new Notes();
    Map<String, ByteBuffer> blocks = blocks(Bytes.whole(file, MOST_MEGABYTES), notes);
    ByteBuffer format = blocks.get("fmt ");
    if (format == null
        || format.limit() < FORMAT_BYTES
        || format.get(0) != SIGNED_16_BITS
        || format.getChar(3) == 0) {
      throw UnreadableRecording.invalid(file, NAME, "it has no format block for 16-bit samples");
    }
    double step = format.getChar(3) / 1000.0;
    Strips leads = new Strips(file);
    for (int c = 0; c < LEADS.size(); c++) {
      ByteBuffer samples = blocks.get("ecg" + LEAD_MARKS.charAt(c));
      if (samples != null && samples.hasRemaining()) {
        leads.add(
            new Channel(LEADS.get(c), "uV", 1, step),
            format.getChar(1),
            NumberType.INT16.readAll(samples, step));
      }
    }
    ByteBuffer info = blocks.getOrDefault("info", ByteBuffer.allocate(0));
    return leads.recording(
        StartTimes.parse(Text.field(info.limit(Math.min(DATE_BYTES, info.limit())))), notes);
  }

  private static Map<String, ByteBuffer> blocks(ByteBuffer bytes, Notes notes) {
    Map<String, ByteBuffer> blocks = new HashMap<>();
    bytes.position(Math.min(HEADER_BYTES, bytes.limit()));
    while (bytes.remaining() >= BLOCK_HEADER_BYTES) {
      int start = bytes.position();
      String name = ISO_8859_1.decode(Bytes.take(bytes, 4)).toString();
      long length = Integer.toUnsignedLong(bytes.getInt());
      ByteBuffer block = Bytes.take(bytes, Math.min(length, bytes.remaining()));
      boolean used = name.matches("ecg.|fmt |info");
      if (used) {
        blocks.putIfAbsent(name, block);
      }
      int sum = IntStream.range(start, bytes.position()).map(i -> bytes.get(i) & 0xFF).sum();
      if (bytes.remaining() < Integer.BYTES) {
        notes.add("The file is truncated, and is read as far as it goes.");
      } else if (bytes.getInt() != sum && used && !name.equals("info")) {
        notes.add(
            "The block %s does not match its checksum, so it may be damaged.", Text.quoted(name));
      }
    }
    return blocks;
  }
}
