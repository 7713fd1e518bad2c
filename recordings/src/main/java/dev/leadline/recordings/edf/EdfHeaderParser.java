package dev.leadline.recordings.edf;

import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.recordings.edf.EdfHeader.SignalField;
import dev.leadline.recordings.source.Channel;
import dev.leadline.recordings.source.Notes;
import dev.leadline.recordings.source.Recording;
import dev.leadline.recordings.source.Text;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the header of an EDF or BDF file, and forgives what recorders commonly get wrong. */
final class EdfHeaderParser {
  private static final int FIRST_YEAR = 1985;
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d\\d?)?");
  private static final Pattern START =
      Pattern.compile("([ \\d]\\d).([ \\d]\\d).([ \\d]\\d)".repeat(2));
  private static final Pattern FULL_YEAR = Pattern.compile("Startdate \\d\\d-\\w{3}-(\\d{4})");

  private final Path file;
  private final Notes notes;
  private final byte[] fixed;
  private final int signalCount;
  private final byte[] fields;

  EdfHeaderParser(Path file, InputStream bytes, Notes notes) throws IOException {
    this.file = file;
    this.notes = notes;
    fixed = bytes.readNBytes(EdfHeader.BLOCK_BYTES);
    if (!EdfReader.recognises(fixed)) {
      throw damaged("it does not begin as one does");
    }
    signalCount = (int) whole(text(fixed, 252, 4), "the number of signals");
    if (signalCount > Recording.MOST_CHANNELS) {
      throw Recording.absurd(file, signalCount + " channels", Recording.MOST_CHANNELS);
    }
    fields = bytes.readNBytes(signalCount * EdfHeader.BLOCK_BYTES);
    if (fields.length < signalCount * EdfHeader.BLOCK_BYTES) {
      throw damaged("it ends inside its header");
    }
  }

  EdfHeader parse() throws UnreadableRecording {
    int sampleBytes = fixed[0] == '0' ? 2 : 3;
    int[] samples = samplesPerRecord();
    int framesPerRecord = framesPerRecord(samples);
    List<EdfHeader.Signal> signals = new ArrayList<>();
    EdfHeader.Span annotations = null;
    int offset = 0;
    for (int s = 0; s < signalCount; s++) {
      EdfHeader.Span span = new EdfHeader.Span(offset, samples[s] * sampleBytes);
      offset += span.length();
      if (isAnnotations(s)) {
        annotations = annotations == null ? span : annotations;
      } else if (samples[s] == 0) {
        notes.add("%s has no samples, and is left out.", name(s));
      } else {
        signals.add(signal(s, span, samples[s] / framesPerRecord));
      }
    }
    double recordSeconds = number(text(fixed, 244, 8));
    if (!(recordSeconds > 0) && !signals.isEmpty()) {
      throw damaged("the length of a data record is " + Text.quoted(text(fixed, 244, 8)));
    }
    boolean discontinuous = text(fixed, 192, 5).matches("[EB]DF\\+D");
    if (discontinuous && annotations == null) {
      throw damaged("it says that it has gaps, but has no annotations to say where");
    }
    double records = number(text(fixed, 236, 8));
    return new EdfHeader(
        fixed.length + fields.length,
        sampleBytes,
        offset,
        records > 0 ? (long) records : -1,
        recordSeconds,
        framesPerRecord,
        discontinuous,
        start(),
        signals,
        annotations);
  }

  private int[] samplesPerRecord() throws UnreadableRecording {
    int[] samples = new int[signalCount];
    double total = 0;
    for (int s = 0; s < signalCount; s++) {
      double count = whole(field(SignalField.SAMPLES_PER_RECORD, s), "a number of samples");
      samples[s] = (int) count;
      total += count;
    }
    if (total > Recording.MOST_SAMPLES_PER_FRAME) {
      throw Recording.absurd(
          file, (long) total + " samples in a data record", Recording.MOST_SAMPLES_PER_FRAME);
    }
    return samples;
  }

  private int framesPerRecord(int[] samples) {
    BigInteger divisor = BigInteger.ZERO;
    for (int s = 0; s < signalCount; s++) {
      divisor = isAnnotations(s) ? divisor : divisor.gcd(BigInteger.valueOf(samples[s]));
    }
    return Math.max(1, divisor.intValue());
  }

  private boolean isAnnotations(int s) {
    return name(s).toLowerCase(Locale.ROOT).matches("[eb]df annotations");
  }

  private EdfHeader.Signal signal(int s, EdfHeader.Span span, int samplesPerFrame) {
    double digital = number(field(SignalField.DIGITAL_MINIMUM, s));
    double physical = number(field(SignalField.PHYSICAL_MINIMUM, s));
    double scale =
        (number(field(SignalField.PHYSICAL_MAXIMUM, s)) - physical)
            / (number(field(SignalField.DIGITAL_MAXIMUM, s)) - digital);
    if (!Double.isFinite(scale) || scale == 0) {
      notes.add("%s has no valid range, so it is read as counts.", name(s));
      Channel channel = new Channel(name(s), "", samplesPerFrame, 1, true);
      return new EdfHeader.Signal(channel, span, 0, 0, 1, false);
    }
    Channel channel =
        new Channel(name(s), field(SignalField.UNIT, s), samplesPerFrame, Math.abs(scale));
    boolean marksMissing = field(SignalField.TRANSDUCER, s).equals(EdfHeader.MISSING_MARK);
    return new EdfHeader.Signal(channel, span, digital, physical, scale, marksMissing);
  }

  private @Nullable LocalDateTime start() {
    String recording = text(fixed, 88, 80);
    Matcher parts = START.matcher(Text.decode(Arrays.copyOfRange(fixed, 168, 184)));
    if (!parts.matches() || recording.startsWith("Startdate X")) {
      return null;
    }
    int[] n = new int[parts.groupCount()];
    Arrays.setAll(n, i -> Integer.parseInt(parts.group(i + 1).strip()));
    Matcher fullYear = FULL_YEAR.matcher(recording);
    int year =
        fullYear.lookingAt()
            ? Integer.parseInt(fullYear.group(1))
            : FIRST_YEAR + Math.floorMod(n[2] - FIRST_YEAR, 100);
    try {
      return LocalDateTime.of(year, n[1], n[0], n[3], n[4], n[5]);
    } catch (DateTimeException e) {
      return null; // Anonymised files carry dates such as 00.00.00.
    }
  }

  private String name(int s) {
    String label = field(SignalField.LABEL, s);
    return label.isEmpty() ? "Signal " + (s + 1) : label;
  }

  private String field(SignalField wanted, int signal) {
    int offset = 0;
    for (SignalField field : SignalField.values()) {
      if (field.compareTo(wanted) < 0) {
        offset += field.width * signalCount;
      }
    }
    return text(fields, offset + signal * wanted.width, wanted.width);
  }

  private static String text(byte[] bytes, int offset, int width) {
    return Text.oneLine(Text.decode(Arrays.copyOfRange(bytes, offset, offset + width))).strip();
  }

  private static double number(String text) {
    return NUMBER.matcher(text).matches() ? Double.parseDouble(text.replace(',', '.')) : Double.NaN;
  }

  private double whole(String text, String meaning) throws UnreadableRecording {
    double value = number(text);
    if (!(value >= 0) || value % 1 != 0) {
      throw damaged(Text.quoted(text) + " stands where " + meaning + " should");
    }
    return value;
  }

  private UnreadableRecording damaged(String cause) {
    return new UnreadableRecording(
        file, "this is no valid EDF or BDF file: " + cause + "; export or fetch it again");
  }
}
