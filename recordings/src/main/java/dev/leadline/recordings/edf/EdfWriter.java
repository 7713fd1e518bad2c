package dev.leadline.recordings.edf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.leadline.recordings.edf.EdfHeader.SignalField;
import dev.leadline.recordings.source.BeatMarks;
import dev.leadline.recordings.source.Channel;
import dev.leadline.recordings.source.Decimals;
import dev.leadline.recordings.source.Extent;
import dev.leadline.recordings.source.Recording;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.text.Normalizer;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Writes EDF+C, with 16 bits a sample, or BDF+C, with 24. */
public final class EdfWriter {
  /**
   * What EDF+ can hold beside the signals.
   *
   * @param patientId empty if unknown, as is {@code deviceId}
   * @param beats each becomes an annotation whose text is its label
   */
  public record Extras(String patientId, String deviceId, BeatMarks.@Nullable Opener beats) {
    public static final Extras NONE = new Extras("", "", null);
  }

  private static final int USUAL_ANNOTATION_BYTES = 720;
  private static final int LONGEST_ID = 74;
  private static final double LONGEST_RECORD_SECONDS = 10;
  private static final int ADVISED_RECORD_BYTES = 61_440;
  private static final LocalDateTime UNKNOWN_START = LocalDateTime.of(1985, 1, 1, 0, 0);

  private final Recording recording;
  private final List<Extent> extents;
  private final List<Channel> channels;
  private final List<EdfScale> scales;
  private final boolean bdf;
  private final int sampleBytes;
  private final int frameBytes;
  private final long frames;
  private final int framesPerRecord;
  private final BigDecimal recordSeconds;
  private final byte[] record;
  private final Extras extras;
  private final int annotationBytes;
  private long framesWritten;

  public EdfWriter(Recording recording, List<Extent> extents, boolean bdf, Extras extras)
      throws IOException {
    this.extras = extras;
    this.recording = recording;
    this.extents = extents;
    this.bdf = bdf;
    channels = recording.channels();
    sampleBytes = bdf ? 3 : 2;
    scales = extents.stream().map(e -> EdfScale.of(e, sampleBytes * Byte.SIZE)).toList();
    frameBytes = channels.stream().mapToInt(Channel::samplesPerFrame).sum() * sampleBytes;
    frames = extents.get(0).samples() / channels.get(0).samplesPerFrame();
    framesPerRecord = chooseFramesPerRecord();
    recordSeconds = new BigDecimal(duration(framesPerRecord));
    record = new byte[framesPerRecord * frameBytes];
    annotationBytes = chooseAnnotationBytes();
  }

  /** A record's length has eight characters; picks the one that bends the rate least, near 1 s. */
  private int chooseFramesPerRecord() {
    double rateHz = recording.frameRateHz();
    int most = (ADVISED_RECORD_BYTES - USUAL_ANNOTATION_BYTES) / frameBytes;
    int best = 1;
    double bestCost = Double.POSITIVE_INFINITY;
    for (int count = 1; count <= Math.min(most, LONGEST_RECORD_SECONDS * rateHz); count++) {
      double seconds = Double.parseDouble(duration(count));
      double cost = Math.abs(count / seconds / rateHz - 1) + 1e-12 * Math.abs(Math.log(seconds));
      if (cost < bestCost) {
        best = count;
        bestCost = cost;
      }
    }
    return best;
  }

  private String duration(int frameCount) {
    return EdfNumbers.fit(frameCount / recording.frameRateHz(), RoundingMode.HALF_EVEN);
  }

  public void write(OutputStream out) throws IOException {
    noteLosses();
    out.write(header().getBytes(ISO_8859_1));
    try (RecordAnnotations annotations = annotations()) {
      recording.forEachBlock(
          frames,
          (block, count) -> {
            for (int frame = 0; frame < count; frame++) {
              put(block, frame, annotations, out);
            }
          });
      double[][] padding = recording.newBlock();
      Arrays.stream(padding).forEach(values -> Arrays.fill(values, Double.NaN));
      while (framesWritten % framesPerRecord != 0) {
        put(padding, 0, annotations, out);
      }
    }
  }

  private void put(double[][] block, int frame, RecordAnnotations annotations, OutputStream out)
      throws IOException {
    int frameInRecord = (int) (framesWritten++ % framesPerRecord);
    int signalStart = 0;
    for (int c = 0; c < block.length; c++) {
      int perFrame = channels.get(c).samplesPerFrame();
      int at = signalStart + frameInRecord * perFrame * sampleBytes;
      for (int i = 0; i < perFrame; i++) {
        int count = scales.get(c).stored(block[c][frame * perFrame + i]);
        for (int b = 0; b < sampleBytes; b++) {
          record[at++] = (byte) (count >> (Byte.SIZE * b));
        }
      }
      signalStart += framesPerRecord * perFrame * sampleBytes;
    }
    if (frameInRecord == framesPerRecord - 1) {
      out.write(record);
      out.write(Arrays.copyOf(annotations.next().getBytes(ISO_8859_1), annotationBytes));
    }
  }

  private RecordAnnotations annotations() throws IOException {
    LocalDateTime start = recording.start();
    BigDecimal fraction =
        BigDecimal.valueOf(start == null ? 0 : start.get(ChronoField.MICRO_OF_SECOND), 6);
    return new RecordAnnotations(
        framesPerRecord, recordSeconds, fraction.stripTrailingZeros(), frames, extras.beats());
  }

  /** Every record has room for the annotations of the fullest. */
  private int chooseAnnotationBytes() throws IOException {
    int longest = 0;
    try (RecordAnnotations all = annotations()) {
      while (all.hasNext()) {
        longest = Math.max(longest, all.next().length());
      }
    }
    return (longest / sampleBytes + 1) * sampleBytes;
  }

  /** Returns an id as a part of a header field, in which spaces part the parts. */
  private static String subfield(String id) {
    String word = padded(id, LONGEST_ID).strip().replace(' ', '_');
    return word.isEmpty() ? "X" : word;
  }

  private String header() {
    LocalDateTime known = recording.start();
    String date = known == null ? "X" : format(known, "dd-MMM-yyyy").toUpperCase(Locale.ROOT);
    StringBuilder text = new StringBuilder(bdf ? EdfReader.BDF_VERSION : padded("0", 8));
    text.append(padded(subfield(extras.patientId()) + " X X X", 80));
    String equipment = extras.deviceId().isEmpty() ? "" : "_" + subfield(extras.deviceId());
    text.append(padded("Startdate " + date + " X X Leadline" + equipment, 80));
    text.append(format(known == null ? UNKNOWN_START : known, "dd.MM.yyHH.mm.ss"));
    text.append(padded((channels.size() + 2) * EdfHeader.BLOCK_BYTES, 8));
    text.append(padded(bdf ? "BDF+C" : "EDF+C", 44));
    text.append(padded((frames + framesPerRecord - 1) / framesPerRecord, 8));
    text.append(padded(duration(framesPerRecord), 8)).append(padded(channels.size() + 1, 4));
    for (SignalField field : SignalField.values()) {
      for (int c = 0; c < channels.size(); c++) {
        text.append(padded(signalField(field, c), field.width));
      }
      text.append(padded(annotationField(field), field.width));
    }
    return text.toString();
  }

  private Object signalField(SignalField field, int c) {
    return switch (field) {
      case LABEL -> channels.get(c).name();
      case TRANSDUCER -> EdfHeader.MISSING_MARK;
      case UNIT -> channels.get(c).unit();
      case PHYSICAL_MINIMUM -> scales.get(c).physicalMinimum;
      case PHYSICAL_MAXIMUM -> scales.get(c).physicalMaximum;
      case DIGITAL_MINIMUM -> scales.get(c).digitalMinimum;
      case DIGITAL_MAXIMUM -> scales.get(c).digitalMaximum;
      case SAMPLES_PER_RECORD -> channels.get(c).samplesPerFrame() * framesPerRecord;
      case FILTERS, RESERVED -> "";
    };
  }

  private Object annotationField(SignalField field) {
    int largest = (1 << (sampleBytes * Byte.SIZE - 1)) - 1;
    return switch (field) {
      case LABEL -> bdf ? "BDF Annotations" : "EDF Annotations";
      case PHYSICAL_MINIMUM -> -1;
      case PHYSICAL_MAXIMUM -> 1;
      case DIGITAL_MINIMUM -> -largest - 1;
      case DIGITAL_MAXIMUM -> largest;
      case SAMPLES_PER_RECORD -> annotationBytes / sampleBytes;
      case TRANSDUCER, UNIT, FILTERS, RESERVED -> "";
    };
  }

  private void noteLosses() {
    for (int c = 0; c < channels.size(); c++) {
      Channel channel = channels.get(c);
      String label = padded(channel.name(), SignalField.LABEL.width).strip();
      if (!label.equals(channel.name())) {
        recording.note("A label is 16 ASCII characters, so %s becomes %s.", channel.name(), label);
      }
      if (extents.get(c).missing() > 0) {
        recording.note(
            "Missing samples are written as the digital minimum. Leadline reads them as gaps;"
                + " other programs show the bottom of the range.");
      }
      double own = Math.max(channel.step(), extents.get(c).step());
      if (scales.get(c).step() > own * 1.01) {
        String step = (Decimals.rounded(scales.get(c).step(), 2) + " " + channel.unit()).strip();
        recording.note("%s is rounded to steps of %s.", channel.name(), step);
      }
    }
  }

  private static String format(LocalDateTime time, String pattern) {
    return DateTimeFormatter.ofPattern(pattern, Locale.US).format(time);
  }

  private static String padded(Object value, int width) {
    String ascii =
        Normalizer.normalize(value.toString().replace('µ', 'u'), Normalizer.Form.NFKD)
            .replaceAll("\\p{M}", "")
            .replaceAll("[^ -~]", "_");
    return (ascii + " ".repeat(width)).substring(0, width);
  }
}
