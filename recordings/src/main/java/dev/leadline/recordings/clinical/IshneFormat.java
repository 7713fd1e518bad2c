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
import dev.leadline.recordings.source.StartTimes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** The ISHNE Holter format: a fixed header, and then 16-bit samples of up to 12 leads in turn. */
public final class IshneFormat implements FileFormat {
  private static final String NAME = "ISHNE";
  private static final int HEADER_BYTES = 522;
  private static final int SAMPLES_AT = 14;
  private static final int DATA_OFFSET_AT = 22;
  private static final int DATE_AT = 138;
  private static final int TIME_AT = 150;
  private static final int LEADS_AT = 156;
  private static final int LEAD_CODES_AT = 158;
  private static final int NANOVOLTS_AT = 206;
  private static final int RATE_AT = 272;
  private static final int MOST_LEADS = 12;
  private static final List<String> LEADS_FROM_2 =
      List.of(
          "X", "Y", "Z", "I", "II", "III", "aVR", "aVL", "aVF", "V1", "V2", "V3", "V4", "V5", "V6",
          "ES", "AS", "AI");

  @Override
  public List<String> names() {
    return List.of(NAME);
  }

  /** The usual ending, .ecg, is also that of many tables, so those files are known by content. */
  @Override
  public List<String> extensions() {
    return List.of(".ishne");
  }

  @Override
  public boolean recognises(byte[] head) {
    return Bytes.hasAt(head, 0, "ISHNE1.0");
  }

  @Override
  public Recording read(Path file, ReadOptions options) throws IOException {
    byte[] head = Bytes.head(file);
    if (!recognises(head) || head.length < HEADER_BYTES) {
      throw UnreadableRecording.invalid(file, NAME, "its header is missing or truncated");
    }
    ByteBuffer header = ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN);
    int leads = header.getShort(LEADS_AT);
    int offset = header.getInt(DATA_OFFSET_AT);
    long bytes = Bytes.size(file) - offset;
    if (leads < 1 || leads > MOST_LEADS || offset < HEADER_BYTES || bytes < 2L * leads) {
      throw UnreadableRecording.invalid(
          file, NAME, "it claims %d leads from byte %d on".formatted(leads, offset));
    }
    List<Channel> channels = new ArrayList<>();
    List<SampleBlock.Scale> scales = new ArrayList<>();
    for (int c = 0; c < leads; c++) {
      int code = header.getShort(LEAD_CODES_AT + 2 * c) - 2;
      int nanovolts = header.getShort(NANOVOLTS_AT + 2 * c);
      double step = nanovolts > 0 ? nanovolts / 1000.0 : 1;
      String name = code >= 0 && code < LEADS_FROM_2.size() ? LEADS_FROM_2.get(code) : "" + (c + 1);
      channels.add(new Channel(LeadCodes.asLead(name), nanovolts > 0 ? "uV" : "", 1, step));
      scales.add(new SampleBlock.Scale(step, 0));
    }
    long frames = bytes / (2L * leads);
    long stated = Integer.toUnsignedLong(header.getInt(SAMPLES_AT));
    Notes notes = new Notes();
    // Writers differ on whether the count is for one lead or for all.
    if (stated != 0 && stated != frames && stated != frames * leads) {
      notes.add(
          "It states %d samples and holds %d, so it was truncated or edited; all are read.",
          stated, frames);
    }
    IntUnaryOperator field = header::getShort;
    LocalDateTime start =
        StartTimes.of(
            field.applyAsInt(DATE_AT + 4),
            field.applyAsInt(DATE_AT + 2),
            field.applyAsInt(DATE_AT),
            field.applyAsInt(TIME_AT),
            field.applyAsInt(TIME_AT + 2),
            field.applyAsInt(TIME_AT + 4));
    return new Recording(
        file,
        header.getShort(RATE_AT),
        channels,
        frames,
        start,
        notes,
        new SampleBlock(
            file, offset, frames, NumberType.INT16, header.order(), Short.MIN_VALUE, scales));
  }
}
