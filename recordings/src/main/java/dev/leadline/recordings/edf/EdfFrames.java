package dev.leadline.recordings.edf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.recordings.source.Bytes;
import dev.leadline.recordings.source.Decimals;
import dev.leadline.recordings.source.Frames;
import dev.leadline.recordings.source.Notes;
import dev.leadline.recordings.source.Recording;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The samples of an EDF or BDF file, with each data record put where it belongs in time. */
final class EdfFrames implements Frames {
  private static final String ONSET = "([-+]\\d{1,15}(?:\\.\\d{0,20})?)\u0014";
  private static final Pattern RECORD_START = Pattern.compile(ONSET + "\u0014");
  private static final Pattern END = Pattern.compile(ONSET + EdfHeader.END_MARK + "\u0014");

  private final Path file;
  private final EdfHeader header;
  private final Notes notes;
  private final InputStream bytes;
  private final byte[] record;
  private long recordsRead;
  private int recordLength;
  private double firstOnsetSeconds;

  // Positions are in frames from the first sample. After a gap, a record may start inside a frame.
  private double recordStart;
  private double recordEnd;
  private long position;
  private boolean ended;

  EdfFrames(Path file, EdfHeader header, Notes notes) throws IOException {
    this.file = file;
    this.header = header;
    this.notes = notes;
    record = new byte[header.recordBytes()];
    bytes = new BufferedInputStream(Bytes.open(file));
    bytes.skipNBytes(header.bytes());
  }

  @Override
  public int read(double[][] values, int most) throws IOException {
    for (int s = 0; s < values.length; s++) {
      int perFrame = header.signals().get(s).channel().samplesPerFrame();
      Arrays.fill(values[s], 0, most * perFrame, Double.NaN);
    }
    do {
      for (int s = 0; s < values.length; s++) {
        copy(header.signals().get(s), values[s], most);
      }
    } while (recordEnd < position + most && nextRecord());
    int frames = (int) Math.min(most, (long) Math.ceil(recordEnd) - position);
    position += frames;
    return frames > 0 ? frames : -1;
  }

  /** Copies the part of the present record that lies in the next {@code frames} frames. */
  private void copy(EdfHeader.Signal signal, double[] values, int frames) {
    int perFrame = signal.channel().samplesPerFrame();
    int size = header.sampleBytes();
    long shift = Math.round(recordStart * perFrame) - position * perFrame;
    int present = Math.min(signal.span().length(), recordLength - signal.span().offset()) / size;
    long until = Math.min(present, (long) frames * perFrame - shift);
    for (long i = Math.max(0, -shift); i < until; i++) {
      int at = signal.span().offset() + (int) i * size;
      int count = record[at + size - 1];
      for (int b = size - 2; b >= 0; b--) {
        count = (count << Byte.SIZE) | (record[at + b] & 0xFF);
      }
      double above = count - signal.digitalMinimum();
      if (above != 0 || !signal.marksMissing()) {
        values[(int) (i + shift)] = above * signal.scale() + signal.physicalMinimum();
      }
    }
  }

  private boolean nextRecord() throws IOException {
    if (ended) {
      return false;
    }
    recordLength = bytes.readNBytes(record, 0, record.length);
    boolean promised = recordsRead < header.records();
    ended = recordLength < record.length || recordsRead == header.records();
    if (ended && !promised) {
      noteTrailingBytes();
      recordLength = 0;
      return false;
    }
    if (ended) {
      notes.add(
          "The file is truncated: it holds %d whole data records of the %d that it promises.",
          recordsRead, header.records());
      return placeCutRecord();
    }
    String annotations = annotations();
    recordStart = header.discontinuous() ? placed(annotations) : recordEnd;
    recordEnd = recordStart + header.framesPerRecord();
    if (recordEnd / header.frameRateHz() > Recording.LONGEST_SECONDS) {
      double days = recordEnd / header.frameRateHz() / 86_400;
      throw Recording.absurd(file, Decimals.brief(days) + " days", Recording.LONGEST_DAYS);
    }
    if (++recordsRead == header.records() && header.signals().get(0).marksMissing()) {
      dropPadding(annotations);
    }
    return true;
  }

  /** Keeps what there is of a last record, unless the time at which it starts is lost. */
  private boolean placeCutRecord() {
    EdfHeader.Span first = header.signals().get(0).span();
    double share = Math.min(1, (double) (recordLength - first.offset()) / first.length());
    if (header.discontinuous() || share <= 0) {
      recordLength = 0;
      return false;
    }
    recordStart = recordEnd;
    recordEnd += Math.floor(share * header.framesPerRecord());
    return true;
  }

  private void noteTrailingBytes() {
    if (recordLength == record.length) {
      notes.add(
          "The header promises %d data records, and more bytes follow them; those are not read.",
          recordsRead);
    } else if (recordLength > 0) {
      notes.add("%d bytes after the last whole data record are not read.", recordLength);
    }
  }

  private double placed(String annotations) throws UnreadableRecording {
    Matcher onset = RECORD_START.matcher(annotations);
    if (!onset.lookingAt()) {
      throw misplaced("does not say when it starts");
    }
    double seconds = Double.parseDouble(onset.group(1));
    firstOnsetSeconds = recordsRead == 0 ? seconds : firstOnsetSeconds;
    double start = (seconds - firstOnsetSeconds) * header.frameRateHz();
    int fastest =
        header.signals().stream().mapToInt(s -> s.channel().samplesPerFrame()).max().orElse(1);
    double samplesAfterLast = (start - recordEnd) * fastest;
    if (samplesAfterLast < -2) {
      throw misplaced("starts before the one before it ends");
    }
    return samplesAfterLast < 0.5 ? recordEnd : Math.rint(start * fastest) / fastest;
  }

  private void dropPadding(String annotations) {
    Matcher start = RECORD_START.matcher(annotations);
    Matcher end = END.matcher(annotations);
    if (start.lookingAt() && end.find()) {
      double seconds = Double.parseDouble(end.group(1)) - Double.parseDouble(start.group(1));
      double frames = Math.max(1, Math.rint(seconds * header.frameRateHz()));
      recordEnd = Math.min(recordEnd, recordStart + frames);
    }
  }

  private String annotations() {
    EdfHeader.Span span = header.annotations();
    return span == null ? "" : new String(record, span.offset(), span.length(), ISO_8859_1);
  }

  private UnreadableRecording misplaced(String fault) {
    return new UnreadableRecording(
        file, "data record " + (recordsRead + 1) + " " + fault + "; export the file again");
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
