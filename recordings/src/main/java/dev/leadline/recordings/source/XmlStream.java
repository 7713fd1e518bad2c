package dev.leadline.recordings.source;

import dev.leadline.recordings.UnreadableRecording;
import java.io.Closeable;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.MissingResourceException;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** XML, read as a stream of elements. It expands no entity and fetches nothing. */
public class XmlStream implements Closeable {
  private static final int LONGEST_TEXT = 32_767;
  private static final int LONGEST_TOKEN = 1 << 20;
  private static final int MOST_DEPTH = 64;
  private static final Pattern TAG =
      Pattern.compile("<(?:[\\w.-]+:)?([A-Za-z_][\\w.-]*+)(?=[\\s>/])");

  /** Takes an element's text, piece by piece. */
  @FunctionalInterface
  public interface TextSink {
    void accept(String piece) throws IOException;
  }

  private final Supplier<UnreadableRecording> damaged;
  private final Reader text;
  private final XMLStreamReader xml;
  private int charsInToken;
  private int depth;

  /** Reads a text, and closes it in the end. */
  protected XmlStream(Reader source, Supplier<UnreadableRecording> damaged) throws IOException {
    this.damaged = damaged;
    text = new Guard(source);
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    try {
      xml = factory.createXMLStreamReader(text);
    } catch (XMLStreamException e) {
      source.close();
      throw unreadable(e);
    }
  }

  /** Opens a file that should be in the format of this name. */
  public static XmlStream open(Path file, String format) throws IOException {
    return new XmlStream(
        Text.open(file),
        () ->
            UnreadableRecording.invalid(
                file, format, "its XML is truncated or damaged, or uses entities"));
  }

  /** Returns the name of the first element in a file's first bytes; empty if they are no XML. */
  public static String root(byte[] head) {
    String text = Text.ofHead(head).stripLeading();
    if (!text.startsWith("<")
        || !(text.startsWith("<?") || text.startsWith("<!") || text.contains("</"))) {
      return "";
    }
    Matcher tag = TAG.matcher(text.replaceAll("(?s)<!--.*?(-->|$)", ""));
    return tag.find() ? tag.group(1) : "";
  }

  /** Moves to the next element inside the one at {@code parentDepth}; false once that has ended. */
  public final boolean nextWithin(int parentDepth) throws IOException {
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
  public final boolean find(String name) throws IOException {
    while (nextWithin(0)) {
      if (is(name)) {
        return true;
      }
    }
    return false;
  }

  public final boolean is(String name) {
    return name().equals(name);
  }

  public final String name() {
    return xml.getLocalName();
  }

  public final int depth() {
    return depth;
  }

  /** Returns an attribute of the present element, whatever its namespace, or an empty text. */
  public final String attribute(String name) {
    String value = xml.getAttributeValue(null, name);
    return value == null ? "" : value;
  }

  /** Reads to the present element's end, and passes on all the text in it. */
  public final void text(TextSink sink) throws IOException {
    int own = depth;
    for (next(); depth >= own; next()) {
      if (xml.isCharacters()) {
        sink.accept(xml.getText());
      }
    }
  }

  /** Reads to the present element's end, and returns its text, cut short if that is very long. */
  public final String text() throws IOException {
    StringBuilder all = new StringBuilder();
    text(piece -> all.append(all.length() < LONGEST_TEXT ? piece : ""));
    return all.toString();
  }

  private int next() throws IOException {
    try {
      charsInToken = 0;
      int event = xml.hasNext() ? xml.next() : XMLStreamConstants.END_DOCUMENT;
      depth += event == XMLStreamConstants.START_ELEMENT ? 1 : 0;
      depth -= event == XMLStreamConstants.END_ELEMENT ? 1 : 0;
      if (depth > MOST_DEPTH) {
        throw damaged.get();
      }
      return event;
    } catch (XMLStreamException e) {
      throw unreadable(e);
    } catch (MissingResourceException e) {
      throw damaged.get(); // The JDK lacks the message for a bad character in a DTD.
    }
  }

  private IOException unreadable(XMLStreamException error) {
    return error.getNestedException() instanceof UnreadableRecording known ? known : damaged.get();
  }

  @Override
  public final void close() throws IOException {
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
        throw damaged.get();
      }
      return count;
    }
  }
}
