package dev.leadline.recordings.table;

import dev.leadline.recordings.source.Bytes;
import dev.leadline.recordings.source.Text;
import dev.leadline.recordings.source.XmlStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** One XML file inside a workbook. */
final class XmlPart extends XmlStream {
  private static final int LONGEST_VALUE = 32_767;

  XmlPart(Path file, ZipFile zip, ZipEntry entry) throws IOException {
    super(reader(file, zip, entry), () -> Workbook.damaged(file));
  }

  private static Reader reader(Path file, ZipFile zip, ZipEntry entry) throws IOException {
    Bytes.checkExpansion(file, entry.getSize(), entry.getCompressedSize());
    byte[] head;
    try (InputStream bytes = unpacked(file, zip, entry)) {
      head = bytes.readNBytes(1024);
    }
    return Text.open(head, unpacked(file, zip, entry));
  }

  private static InputStream unpacked(Path file, ZipFile zip, ZipEntry entry) throws IOException {
    return new Bytes(file, zip.getInputStream(entry), entry::getCompressedSize);
  }

  /** Reads to the present element's end, and returns its value: no formula and no phonetic hint. */
  String value() throws IOException {
    StringBuilder value = new StringBuilder();
    int own = depth();
    boolean phonetic = false;
    while (nextWithin(own)) {
      phonetic |= is("rPh");
      if (!phonetic && (is("v") || is("t")) && value.length() < LONGEST_VALUE) {
        value.append(text());
      }
    }
    return value.toString();
  }
}
