package dev.leadline.recordings.table;

import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.recordings.source.Bytes;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** An xlsx workbook: its sheets, and the strings and styles that their cells refer to. */
final class Workbook implements Closeable {
  private static final int MOST_SHEETS = 256;
  private static final int MOST_STYLES = 65_536;
  private static final int MOST_STRING_CHARS = 32 << 20;
  private static final String BUILT_IN_DATE_FORMATS = "1[4-9]|2[0-2]|4[5-7]";

  private final Path file;
  private final ZipFile zip;
  private final StringBuilder strings = new StringBuilder();
  private final IntStream.Builder stringEnds = IntStream.builder();
  private final BitSet dateStyles = new BitSet();
  private final Map<String, String> sheetParts = new LinkedHashMap<>();
  private int[] ends = {};
  private LocalDate dayZero = LocalDate.of(1899, 12, 30);

  private Workbook(Path file) throws IOException {
    this.file = file;
    try {
      zip =
          Bytes.isGzipped(file)
              ? unpacked(file)
              : new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
    } catch (ZipException | EOFException e) {
      throw damaged(file);
    }
  }

  /**
   * A zip file is read from its end, so a gzipped one goes to a file that lasts while it is open.
   */
  private static ZipFile unpacked(Path file) throws IOException {
    Path copy = Files.createTempFile("leadline", ".xlsx");
    try {
      try (InputStream bytes = Bytes.open(file);
          OutputStream out = Files.newOutputStream(copy)) {
        bytes.transferTo(out);
      }
      return new ZipFile(
          copy.toFile(), ZipFile.OPEN_READ | ZipFile.OPEN_DELETE, StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      Files.deleteIfExists(copy);
      throw e;
    }
  }

  /** Returns the visible sheets by name, in the workbook's order. */
  static Map<String, TableRows.Opener> sheets(Path file) throws IOException {
    try (Workbook workbook = new Workbook(file)) {
      workbook.readSheetList();
      Map<String, TableRows.Opener> sheets = new LinkedHashMap<>();
      workbook.sheetParts.forEach((name, part) -> sheets.put(name, () -> open(file, part)));
      return sheets;
    }
  }

  private static TableRows open(Path file, String part) throws IOException {
    Workbook workbook = new Workbook(file);
    try {
      workbook.readSheetList();
      workbook.readStrings();
      workbook.readStyles();
      return new SheetRows(workbook, workbook.part(part));
    } catch (IOException e) {
      workbook.close();
      throw e;
    }
  }

  static UnreadableRecording damaged(Path file) {
    return new UnreadableRecording(
        file, "it is a damaged or truncated workbook; open it in a spreadsheet and save it again");
  }

  UnreadableRecording damaged() {
    return damaged(file);
  }

  String string(int index) throws UnreadableRecording {
    if (index < 0 || index >= ends.length) {
      throw damaged();
    }
    return strings.substring(index == 0 ? 0 : ends[index - 1], ends[index]);
  }

  boolean isDateStyle(int style) {
    return style >= 0 && dateStyles.get(style);
  }

  /** Returns the day that the serial number 0 stands for. */
  LocalDate dayZero() {
    return dayZero;
  }

  private void readSheetList() throws IOException {
    if (zip.getEntry("xl/workbook.xml") == null) {
      throw new UnreadableRecording(
          file, "it is a zip archive but no xlsx workbook; unpack it, or save it as xlsx or CSV");
    }
    Map<String, String> targets = new HashMap<>();
    try (XmlPart xml = part("xl/_rels/workbook.xml.rels")) {
      while (xml.find("Relationship") && targets.size() < MOST_STYLES) {
        String target = xml.attribute("Target");
        if (xml.attribute("Type").endsWith("/worksheet")) {
          targets.put(
              xml.attribute("Id"), target.startsWith("/") ? target.substring(1) : "xl/" + target);
        }
      }
    }
    try (XmlPart xml = part("xl/workbook.xml")) {
      while (xml.nextWithin(0) && sheetParts.size() < MOST_SHEETS) {
        String target = targets.get(xml.attribute("id"));
        if (xml.is("workbookPr") && xml.attribute("date1904").matches("1|true")) {
          dayZero = LocalDate.of(1904, 1, 1);
        } else if (xml.is("sheet")
            && target != null
            && xml.attribute("state").matches("visible|")) {
          sheetParts.put(xml.attribute("name"), target);
        }
      }
    }
  }

  private void readStrings() throws IOException {
    if (zip.getEntry("xl/sharedStrings.xml") == null) {
      return;
    }
    try (XmlPart xml = part("xl/sharedStrings.xml")) {
      for (long count = 0; xml.find("si"); count++) {
        stringEnds.add(strings.append(xml.value()).length());
        if (strings.length() + count * Integer.BYTES > MOST_STRING_CHARS) {
          throw new UnreadableRecording(file, "its cells hold over 32 MB of text; save it as CSV");
        }
      }
    }
    ends = stringEnds.build().toArray();
  }

  private void readStyles() throws IOException {
    if (zip.getEntry("xl/styles.xml") == null) {
      return;
    }
    Map<String, Boolean> isDate = new HashMap<>();
    try (XmlPart xml = part("xl/styles.xml")) {
      while (xml.nextWithin(0) && !xml.is("cellXfs")) {
        if (xml.is("numFmt") && isDate.size() < MOST_STYLES) {
          isDate.put(xml.attribute("numFmtId"), isDateFormat(xml.attribute("formatCode")));
        }
      }
      int styles = xml.depth();
      for (int style = 0; xml.nextWithin(styles) && style < MOST_STYLES; ) {
        if (xml.is("xf")) {
          String id = xml.attribute("numFmtId");
          dateStyles.set(style++, isDate.getOrDefault(id, id.matches(BUILT_IN_DATE_FORMATS)));
        }
      }
    }
  }

  /** Looks for the letters of a date or time outside quotes, escapes and colours. */
  private static boolean isDateFormat(String code) {
    return code.length() < 256
        && code.replaceAll("\"[^\"]*\"|\\\\.|\\[[^\\]]{3,}\\]", "").matches("(?is).*[dyhs].*");
  }

  private XmlPart part(String name) throws IOException {
    ZipEntry entry = zip.getEntry(name);
    if (entry == null) {
      throw damaged();
    }
    return new XmlPart(file, zip, entry);
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
