package dev.leadline.recordings.wfdb;

import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.recordings.source.Channel;
import dev.leadline.recordings.source.Notes;
import dev.leadline.recordings.source.Recording;
import dev.leadline.recordings.source.Text;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a header file, with the defaults that WFDB gives to fields that are left out. */
final class HeaderParser {
  private static final int LARGEST_BYTES = 4 << 20;
  private static final double DEFAULT_RATE_HZ = 250;
  private static final double DEFAULT_GAIN = 200;
  private static final int SIGNAL_FIELDS = 9;
  private static final Pattern FORMAT =
      Pattern.compile("(\\d{1,4})(?:x(\\d{1,9}))?(?::(\\d{1,7}))?(?:\\+(\\d{1,15}))?");
  private static final Pattern GAIN = Pattern.compile("([^(/]+)(?:\\(([^)]*)\\))?(?:/(.*))?");
  private static final Pattern START =
      Pattern.compile("(\\d\\d?):(\\d\\d?):(\\d\\d?)(\\.\\d+)? (\\d\\d?)/(\\d\\d?)/(\\d{4})");

  private final Path file;
  private final Notes notes;

  private HeaderParser(Path file, Notes notes) {
    this.file = file;
    this.notes = notes;
  }

  static Header parse(Path file, Notes notes) throws IOException {
    if (Files.size(file) > LARGEST_BYTES) {
      throw new UnreadableRecording(file, "a WFDB header is at most 4 MB; give the record's .hea");
    }
    try (BufferedReader reader = new BufferedReader(Text.open(file))) {
      List<String> lines = new ArrayList<>();
      for (String line = reader.readLine(); line != null; line = reader.readLine()) {
        if (!line.isBlank() && !line.strip().startsWith("#")) {
          lines.add(line.strip());
        }
      }
      return new HeaderParser(file, notes).header(lines);
    }
  }

  private Header header(List<String> lines) throws UnreadableRecording {
    String[] fields = lines.isEmpty() ? new String[0] : lines.get(0).split("\\s+", -1);
    if (fields.length < 2) {
      throw damaged("it has no line with the record's name and number of signals");
    }
    // A slash before a number counts segments. Any other follows a folder's name.
    int slash =
        fields[0].matches(".*/\\d+") && !listsSignals(lines) ? fields[0].lastIndexOf('/') : -1;
    long listed = count(slash < 0 ? fields[1] : fields[0].substring(slash + 1), "a count");
    if (slash < 0 && listed > Recording.MOST_CHANNELS) {
      throw Recording.absurd(file, listed + " channels", Recording.MOST_CHANNELS);
    }
    if (listed >= lines.size()) {
      throw damaged("it promises %d more lines and has %d".formatted(listed, lines.size() - 1));
    }
    List<Header.Signal> signals = new ArrayList<>();
    List<Header.Segment> segments = new ArrayList<>();
    for (String line : lines.subList(1, (int) listed + 1)) {
      if (slash < 0) {
        signals.add(signal(line.split("\\s+", SIGNAL_FIELDS), signals.size()));
      } else {
        String[] parts = line.split("\\s+", -1);
        segments.add(new Header.Segment(parts[0], count(field(parts, 1, ""), "a length")));
      }
    }
    long frames = count(field(fields, 3, "0"), "a number of samples");
    LocalDateTime start = start(field(fields, 4, "") + " " + field(fields, 5, ""));
    return new Header(file, rateHz(fields), frames, start, signals, segments);
  }

  /** A segment's line has a name and a length, and nothing else. */
  private static boolean listsSignals(List<String> lines) {
    return lines.size() > 1 && lines.get(1).split("\\s+", -1).length > 2;
  }

  /** Writers put the folder that they were given before a name, although the file lies beside. */
  private String besideHeader(String name) {
    String last = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    try {
      boolean below =
          !name.contains("..")
              && !Path.of(name).isAbsolute()
              && Files.exists(file.resolveSibling(name));
      return !below && Files.isRegularFile(file.resolveSibling(last)) ? last : name;
    } catch (InvalidPathException e) {
      return name; // Opening it gives the error.
    }
  }

  /** What follows a slash is the frequency of a tape counter, not a divisor. */
  private double rateHz(String[] fields) throws UnreadableRecording {
    double rateHz = number(field(fields, 2, "0").split("[/(]", -1)[0], "a rate");
    if (rateHz < 0) {
      throw damaged("its rate is negative");
    }
    if (rateHz == 0) {
      notes.add("The header gives no rate, which in WFDB means 250 Hz; --rate sets another.");
      return DEFAULT_RATE_HZ;
    }
    return rateHz;
  }

  private Header.Signal signal(String[] fields, int position) throws UnreadableRecording {
    Matcher layout = FORMAT.matcher(field(fields, 1, ""));
    Matcher scale = GAIN.matcher(field(fields, 2, "0"));
    if (!layout.matches() || !scale.matches()) {
      throw damaged("the format or gain of signal " + (position + 1) + " cannot be read");
    }
    double gain = number(scale.group(1), "a gain");
    if (gain == 0) {
      notes.add("A gain is 0 or absent, which in WFDB means 200 counts per unit.");
      gain = DEFAULT_GAIN;
    }
    String zero = field(fields, 4, "0");
    Channel channel =
        new Channel(
            field(fields, 8, "Signal " + (position + 1)),
            group(scale, 3, "mV"),
            Math.max(1, Integer.parseInt(group(layout, 2, "1"))),
            Math.abs(1 / gain));
    return new Header.Signal(
        channel,
        besideHeader(fields[0]),
        fields[0].equals(Header.NOTHING) ? null : format(Integer.parseInt(layout.group(1))),
        Integer.parseInt(group(layout, 3, "0")),
        Long.parseLong(group(layout, 4, "0")),
        gain,
        number(group(scale, 2, zero), "a baseline"),
        (int) number(field(fields, 5, zero), "an initial value"),
        (int) number(field(fields, 6, "0"), "a checksum"));
  }

  private @Nullable SignalFormat format(int code) throws UnreadableRecording {
    if (code == 0) {
      return null;
    }
    String remedy = "; rewrite the record in format 16, with WFDB's xform";
    if (code == 508 || code == 516 || code == 524) {
      throw new UnreadableRecording(
          file,
          "its signals are FLAC-compressed (format " + code + "), which is not read" + remedy);
    }
    return SignalFormat.withCode(code)
        .orElseThrow(
            () -> new UnreadableRecording(file, "signal format " + code + " is not read" + remedy));
  }

  private static @Nullable LocalDateTime start(String timeAndDate) {
    Matcher parts = START.matcher(timeAndDate);
    if (!parts.matches()) {
      return null;
    }
    try {
      return LocalDateTime.of(
          Integer.parseInt(parts.group(7)),
          Integer.parseInt(parts.group(6)),
          Integer.parseInt(parts.group(5)),
          Integer.parseInt(parts.group(1)),
          Integer.parseInt(parts.group(2)),
          Integer.parseInt(parts.group(3)),
          (int) Math.round(Double.parseDouble(group(parts, 4, "0")) * 1e9));
    } catch (DateTimeException e) {
      return null; // Anonymised records carry dates such as 00/00/0000.
    }
  }

  private long count(String text, String meaning) throws UnreadableRecording {
    double value = number(text, meaning);
    if (value < 0 || value % 1 != 0) {
      throw damaged(Text.quoted(text) + " stands where " + meaning + " should");
    }
    return (long) value;
  }

  private double number(String text, String meaning) throws UnreadableRecording {
    if (!text.matches("[-+]?(\\d{1,40}(\\.\\d{0,40})?|\\.\\d{1,40})([eE][-+]?\\d\\d?)?")) {
      throw damaged(Text.quoted(text) + " stands where " + meaning + " should");
    }
    return Double.parseDouble(text);
  }

  private static String field(String[] fields, int position, String otherwise) {
    return position < fields.length ? fields[position] : otherwise;
  }

  private static String group(Matcher matcher, int group, String otherwise) {
    String text = matcher.group(group);
    return text == null || text.isEmpty() ? otherwise : text;
  }

  private UnreadableRecording damaged(String cause) {
    return new UnreadableRecording(
        file, "this is no valid WFDB header: " + cause + "; correct it or fetch it again");
  }
}
