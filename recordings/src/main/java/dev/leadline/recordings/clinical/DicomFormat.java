package dev.leadline.recordings.clinical;

import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.recordings.source.Bytes;
import dev.leadline.recordings.source.Channel;
import dev.leadline.recordings.source.FileFormat;
import dev.leadline.recordings.source.LeadCodes;
import dev.leadline.recordings.source.Notes;
import dev.leadline.recordings.source.NumberType;
import dev.leadline.recordings.source.Recording;
import dev.leadline.recordings.source.SampleBlock;
import dev.leadline.recordings.source.SeveralRecordings;
import dev.leadline.recordings.source.SignalNames;
import dev.leadline.recordings.source.StartTimes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** DICOM waveforms (part 3, C.10.9). One multiplex group is read: the rhythm, not a median beat. */
public final class DicomFormat implements FileFormat {

  private static final int ACQUIRED_AT = 0x0008_002A;
  private static final int CODE_VALUE = 0x0008_0100;
  private static final int CODE_MEANING = 0x0008_0104;
  private static final int ORIGINALITY = 0x003A_0004;
  private static final int CHANNEL_COUNT = 0x003A_0005;
  private static final int SAMPLE_COUNT = 0x003A_0010;
  private static final int RATE = 0x003A_001A;
  private static final int GROUP_LABEL = 0x003A_0020;
  private static final int CHANNELS = 0x003A_0200;
  private static final int CHANNEL_LABEL = 0x003A_0203;
  private static final int SOURCE = 0x003A_0208;
  private static final int SENSITIVITY = 0x003A_0210;
  private static final int UNIT = 0x003A_0211;
  private static final int CORRECTION = 0x003A_0212;
  private static final int BASELINE = 0x003A_0213;
  private static final int GROUPS = 0x5400_0100;
  private static final int INTERPRETATION = 0x5400_1006;
  private static final int PADDING = 0x5400_100A;
  private static final int DATA = 0x5400_1010;

  /** The end of the range of 12 bits. */
  private static final int LEAST_PADDING = 2047;

  private static final Map<String, NumberType> TYPES =
      Map.of(
          "SB",
          NumberType.INT8,
          "UB",
          NumberType.UINT8,
          "SS",
          NumberType.INT16,
          "US",
          NumberType.UINT16,
          "SL",
          NumberType.INT32,
          "UL",
          NumberType.UINT32);

  /** A lead's number, in SCP-ECG's scheme or in MDC's. */
  private static final Pattern LEAD_CODE = Pattern.compile("(?:5\\.6\\.3-9-|2:)(\\d{1,3})");

  @Override
  public List<String> names() {
    return List.of(DicomParser.NAME);
  }

  @Override
  public List<String> extensions() {
    return List.of(".dcm");
  }

  @Override
  public boolean recognises(byte[] head) {
    return Bytes.hasAt(head, DicomParser.PREAMBLE_BYTES, "DICM\2\0");
  }

  @Override
  public Recording read(Path file, ReadOptions options) throws IOException {
    if (!recognises(Bytes.head(file))) {
      throw UnreadableRecording.invalid(
          file, DicomParser.NAME, "it lacks the DICM header of a stored file");
    }
    DicomItem all = DicomParser.parse(file, Set.of(GROUPS, CHANNELS, SOURCE, UNIT));
    DicomItem group = rhythm(file, all.items(GROUPS), options);
    NumberType type = TYPES.get(group.text(INTERPRETATION));
    List<DicomItem> described = group.items(CHANNELS);
    if (type == null
        || described.isEmpty()
        || described.size() != group.number(CHANNEL_COUNT, NumberType.UINT16)) {
      throw UnreadableRecording.invalid(
          file, DicomParser.NAME, "its channels are not all described, or not linear samples");
    }
    List<Channel> channels = new ArrayList<>();
    List<SampleBlock.Scale> scales = new ArrayList<>();
    for (DicomItem channel : described) {
      double step = channel.decimal(SENSITIVITY, 1) * channel.decimal(CORRECTION, 1);
      double baseline = channel.decimal(BASELINE, 0);
      if (step == 0 || !Double.isFinite(step + baseline)) {
        throw UnreadableRecording.invalid(
            file, DicomParser.NAME, "a channel's sensitivity is no number above 0");
      }
      String unit = channel.text(SENSITIVITY).isEmpty() ? "" : channel.first(UNIT).text(CODE_VALUE);
      channels.add(
          new Channel(
              name(channel, channels.size()), unit.replaceAll("[\\[\\]]", ""), 1, Math.abs(step)));
      scales.add(new SampleBlock.Scale(step, baseline));
    }
    DicomItem.Value data = group.value(DATA);
    long present = data.length() / ((long) type.bytes() * channels.size());
    long stated = (long) group.number(SAMPLE_COUNT, NumberType.UINT32);
    Notes notes = new Notes();
    if (present < stated) {
      notes.add("The file is truncated: it holds %d of its %d samples.", present, stated);
    }
    long frames = Math.min(present, stated);
    SampleBlock samples =
        new SampleBlock(
            file, data.offset(), frames, type, data.bytes().order(), missing(group, type), scales);
    return new Recording(
        file,
        group.decimal(RATE, Double.NaN),
        channels,
        frames,
        StartTimes.parse(all.text(ACQUIRED_AT)),
        notes,
        samples);
  }

  /**
   * Some writers pad with 0, which real samples are too. Only a value far from them marks a gap.
   */
  private static double missing(DicomItem group, NumberType type) {
    double padding = group.number(PADDING, type);
    boolean signed = group.text(INTERPRETATION).startsWith("S");
    return signed && Math.abs(padding) >= LEAST_PADDING ? padding : Double.NaN;
  }

  /** Narrows the groups down to those that are no median beat, hold ECG and are original. */
  private static DicomItem rhythm(Path file, List<DicomItem> groups, ReadOptions options)
      throws UnreadableRecording {
    List<DicomItem> kept =
        groups.stream()
            .filter(group -> group.value(DATA).length() > 0)
            .filter(
                group ->
                    !group.text(GROUP_LABEL).matches("(?i).*(median|average|representative).*"))
            .toList();
    if (kept.isEmpty()) {
      throw new UnreadableRecording(
          file,
          "it is DICOM without a rhythm waveform, perhaps a picture or PDF of one; export the waveform");
    }
    kept =
        preferring(
            kept,
            group -> group.items(CHANNELS).stream().anyMatch(c -> SignalNames.isEcg(name(c, 0))));
    kept = preferring(kept, group -> !group.text(ORIGINALITY).equals("DERIVED"));
    return kept.get(SeveralRecordings.choose(file, kept.size(), options));
  }

  private static List<DicomItem> preferring(List<DicomItem> groups, Predicate<DicomItem> test) {
    return groups.stream().anyMatch(test) ? groups.stream().filter(test).toList() : groups;
  }

  private static String name(DicomItem channel, int position) {
    DicomItem source = channel.first(SOURCE);
    Matcher code = LEAD_CODE.matcher(source.text(CODE_VALUE));
    if (code.matches()) {
      return LeadCodes.name(Integer.parseInt(code.group(1)));
    }
    return Stream.of(source.text(CODE_MEANING), channel.text(CHANNEL_LABEL))
        .filter(name -> !name.isEmpty())
        .findFirst()
        .orElse("Channel " + (position + 1));
  }
}
