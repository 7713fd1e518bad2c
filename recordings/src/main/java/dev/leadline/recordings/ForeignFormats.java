package dev.leadline.recordings;

import dev.leadline.recordings.source.Bytes;
import dev.leadline.recordings.source.FileFormat;
import dev.leadline.recordings.source.Recording;
import dev.leadline.recordings.source.XmlStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Files that are known but not read. Each is refused by name, so that none is taken for a table.
 */
final class ForeignFormats implements FileFormat {
  private static final String BIOSIG = "convert it with BioSig: save2gdf -f=EDF IN OUT.edf";
  private static final String SAMPLES = "export the recording's samples, as CSV or EDF";

  private record Kind(String name, String remedy, Predicate<byte[]> test) {}

  private static final List<Kind> KINDS =
      List.of(
          new Kind(
              "Philips XML",
              "export it as DICOM, or save its leads as CSV with Python's sierraecg",
              head -> XmlStream.root(head).equals("restingecgdata")),
          new Kind(
              "an AcqKnowledge file",
              "save it as text or EDF in AcqKnowledge, or convert it with bioread's acq2mat",
              ForeignFormats::isAcqKnowledge),
          marked("GDF", BIOSIG, "GDF 1.", "GDF 2.", "GDF 3."),
          marked("XDF", "save its ECG stream as CSV with Python's pyxdf", "XDF:"),
          marked(
              "FLAC",
              "if it is part of a WFDB record, rewrite that in format 16 with WFDB's xform",
              "fLaC"),
          marked(
              "a file of ISHNE annotations", "give the recording that they belong to", "ANN  1.0"),
          marked("HDF5", SAMPLES, "\211HDF"),
          marked("a NumPy array", "save it with numpy.savetxt", "\223NUMPY"),
          marked("an SQLite database", SAMPLES, "SQLite format 3"),
          marked("a PDF", SAMPLES, "%PDF-"),
          marked("a picture", SAMPLES, "\211PNG", "\377\330\377", "GIF8", "II*\0", "MM\0*"),
          marked("sound or video", SAMPLES, "RIFF", "OggS"),
          marked("an RTF document", SAMPLES, "{\\rtf"),
          marked(
              "an archive",
              "unpack it first",
              "7z\274\257",
              "Rar!",
              "BZh9",
              "\3757zXZ",
              "(\265/\375"),
          new Kind("an archive", "unpack it first", head -> Bytes.hasAt(head, 257, "ustar")),
          new Kind(
              "HTML or an unknown kind of XML",
              SAMPLES + ", or as HL7 aECG",
              head -> !XmlStream.root(head).isEmpty()));

  private static Kind marked(String name, String remedy, String... marks) {
    return new Kind(
        name, remedy, head -> Stream.of(marks).anyMatch(mark -> Bytes.hasAt(head, 0, mark)));
  }

  /** It has no mark, but after two bytes a small version number and its header's length. */
  private static boolean isAcqKnowledge(byte[] head) {
    return head.length > 10
        && Stream.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)
            .map(order -> ByteBuffer.wrap(head).order(order))
            .anyMatch(
                h ->
                    h.getInt(2) >= 30
                        && h.getInt(2) < 200
                        && h.getInt(6) > 255
                        && h.getInt(6) < 1 << 20);
  }

  @Override
  public List<String> names() {
    return List.of();
  }

  @Override
  public List<String> extensions() {
    return List.of();
  }

  @Override
  public boolean recognises(byte[] head) {
    return KINDS.stream().anyMatch(kind -> kind.test().test(head));
  }

  @Override
  public Recording read(Path file, ReadOptions options) throws IOException {
    byte[] head = Bytes.head(file);
    Kind kind = KINDS.stream().filter(k -> k.test().test(head)).findFirst().orElseThrow();
    throw new UnreadableRecording(
        file, "it is %s, which is not read; %s".formatted(kind.name(), kind.remedy()));
  }
}
