package dev.leadline.recordings.table;

import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.recordings.source.Bytes;
import dev.leadline.recordings.source.Text;
import java.io.Closeable;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** One XML file inside a workbook, read as a stream. It expands no entity and fetches nothing. */
final class XmlPart implements Closeable {
  private static final int LONGEST_TEXT = 32_767;
  private static final int LONGEST_TOKEN = 1 << 20;
  private static final int MOST_DEPTH = 64;

  private final Path file;
  private final Reader text;
  private final XMLStreamReader xml;
  private int charsInToken;
  private int depth;

  XmlPart(Path file, ZipFile zip, ZipEntry entry) throws IOException {
    this.file = file;
    Bytes.checkExpansion(file, entry.getSize(), entry.getCompressedSize());
    byte[] head;
    try (InputStream bytes = open(zip, entry)) {
      head = bytes.readNBytes(1024);
    }
    text = new Guard(Text.open(head, open(zip, entry)));
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try {
      xml = factory.createXMLStreamReader(text);
    } catch (XMLStreamException e) {
      throw unreadable(e);
    }
  }

  private InputStream open(ZipFile zip, ZipEntry entry) throws IOException {
    return new Bytes(file, zip.getInputStream(entry), entry::getCompressedSize);
  }

  /** Moves to the next element inside the one at {@code parentDepth}; false once that has ended. */
  boolean nextWithin(int parentDepth) throws IOException {
    while (true) {
      int event = next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        return true;
      } else if (event == XMLStreamConstants.END_DOCUMENT || depth < parentDepth) {
        return false;
      }
    }
  }

  /** Moves to the next element of this name, at any depth. */
  boolean find(String name) throws IOException {
    while (nextWithin(0)) {
      if (is(name)) {
        return true;
      }
    }
    return false;
  }

  boolean is(String name) {
    return xml.getLocalName().equals(name);
  }

  int depth() {
    return depth;
  }

  /** Returns an attribute of the present element, whatever its namespace, or an empty text. */
  String attribute(String name) {
    String value = xml.getAttributeValue(null, name);
    return value == null ? "" : value;
  }

  /** Reads to the present element's end, and returns its value: no formula and no phonetic hint. */
  String value() throws IOException {
    StringBuilder value = new StringBuilder();
    int own = depth;
    boolean wanted = false;
    boolean phonetic = false;
    for (int event = next(); depth >= own; event = next()) {
      if (event == XMLStreamConstants.START_ELEMENT) {
        phonetic |= is("rPh");
        wanted = !phonetic && (is("v") || is("t"));
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        wanted = false;
      } else if (wanted && xml.isCharacters() && value.length() < LONGEST_TEXT) {
        value.append(xml.getText());
      }
    }
    return value.toString();
  }

  private int next() throws IOException {
    try {
      charsInToken = 0;
      int event = xml.hasNext() ? xml.next() : XMLStreamConstants.END_DOCUMENT;
      depth += event == XMLStreamConstants.START_ELEMENT ? 1 : 0;
      depth -= event == XMLStreamConstants.END_ELEMENT ? 1 : 0;
      if (depth > MOST_DEPTH || event == XMLStreamConstants.DTD) {
        throw Workbook.damaged(file);
      }
      return event;
    } catch (XMLStreamException e) {
      throw unreadable(e);
    }
  }

  private IOException unreadable(XMLStreamException error) {
    return error.getNestedException() instanceof UnreadableRecording known
        ? known
        : Workbook.damaged(file);
  }

  @Override
  public void close() throws IOException {
    text.close();
  }

  /** The parser keeps a whole tag or comment in memory, so an endless one is stopped here. */
  private final class Guard extends FilterReader {
    Guard(Reader text) {
      super(text);
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
      int count = super.read(into, offset, length);
      charsInToken += count;
      if (charsInToken > LONGEST_TOKEN) {
        throw Workbook.damaged(file);
      }
      return count;
    }
  }
}
