package dev.leadline.archive.export;

import dev.leadline.recordings.source.Channel;
import dev.leadline.recordings.source.Frames;
import dev.leadline.recordings.source.Notes;
import dev.leadline.recordings.source.Recording;
import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.AlertRecord;
import dev.leadline.schemas.avro.BeatRecord;
import dev.leadline.schemas.avro.MeasurementRecord;
import dev.leadline.schemas.avro.SampleBlock;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One wearer's share of one stream, with what was found in it. It becomes one recording. */
final class ExportPart {
  /** A signal file spells out every missing sample, so a longer gap starts another. */
  private static final double LONGEST_GAP_SECONDS = 86_400;

  final WearPeriod period;
  final String streamId;
  final String profile;
  final double rateHz;
  final List<Channel> channels;
  final long firstIndex;
  final Instant start;
  final Instant firstReceivedAt;
  final ScratchFolder.Spool<SampleBlock> blocks;
  final ScratchFolder.Spool<BeatRecord> beats;
  final ScratchFolder.Spool<MeasurementRecord> measurements;
  final List<AlertRecord> alerts = new ArrayList<>();

  private long endIndex;
  private long samplesInGaps;
  private Instant end;

  ExportPart(WearPeriod period, DecodedBlock first, long firstIndex, ScratchFolder scratch) {
    this.period = period;
    this.firstIndex = firstIndex;
    streamId = first.record.getStreamId();
    profile = first.record.getProfile();
    rateHz = first.record.getRateHz();
    channels =
        first.record.getChannels().stream()
            .map(c -> new Channel(c.getName(), "uV", 1, Math.abs(c.getMicrovoltsPerCount())))
            .toList();
    start = first.timeOf(firstIndex);
    firstReceivedAt = first.record.getReceivedAt();
    blocks = scratch.spool(Topics.SAMPLES);
    beats = scratch.spool(Topics.BEATS);
    measurements = scratch.spool(Topics.MEASUREMENTS);
    endIndex = firstIndex;
    end = start;
  }

  /** Returns whether these samples can go on in the same recording. */
  boolean takes(long from, long to) {
    return (from - endIndex) / rateHz <= LONGEST_GAP_SECONDS
        && seconds(to) <= Recording.LONGEST_SECONDS;
  }

  /** Adds the samples of a block between two indexes, which lie beyond all added so far. */
  void add(DecodedBlock block, long from, long to) throws IOException {
    blocks.add(
        from == block.firstIndex() && to == block.endIndex() ? block.record : block.cut(from, to));
    samplesInGaps += from - endIndex;
    endIndex = to;
    end = block.timeOf(to);
  }

  boolean holds(String stream, long index) {
    return streamId.equals(stream) && index >= firstIndex && index < endIndex;
  }

  /** Returns the length in samples, gaps included. */
  long length() {
    return endIndex - firstIndex;
  }

  double lengthSeconds() {
    return seconds(endIndex);
  }

  double gapSeconds() {
    return samplesInGaps / rateHz;
  }

  Instant end() {
    return end;
  }

  /** Returns the time of an index from the first sample, at the nominal rate. */
  double seconds(long index) {
    return (index - firstIndex) / rateHz;
  }

  /** Returns a time in the stream's seconds as one from the first sample. */
  double fromStart(double streamSeconds) {
    return streamSeconds - firstIndex / rateHz;
  }

  /** Returns the samples as the writers of signal files take them. */
  Recording recording(Path file, Notes notes) {
    LocalDateTime utc = LocalDateTime.ofInstant(start, ZoneOffset.UTC);
    return new Recording(file, rateHz, channels, length(), utc, notes, () -> new PartFrames(this));
  }

  /** One pass over a part's samples, with its gaps spelt out as missing. */
  static final class PartFrames implements Frames {
    private final ScratchFolder.Pass<SampleBlock> pass;
    private @Nullable DecodedBlock block;
    private long index;

    PartFrames(ExportPart part) throws IOException {
      pass = part.blocks.read();
      index = part.firstIndex;
    }

    @Override
    public int read(double[][] values, int most) throws IOException {
      if (block == null || index == block.endIndex()) {
        SampleBlock next = pass.next();
        if (next == null) {
          return -1;
        }
        block = new DecodedBlock(next);
      }
      boolean inGap = index < block.firstIndex();
      int count = (int) Math.min(most, (inGap ? block.firstIndex() : block.endIndex()) - index);
      for (int c = 0; c < values.length; c++) {
        for (int i = 0; i < count; i++) {
          values[c][i] = inGap ? Double.NaN : block.microvolts(c, index + i);
        }
      }
      index += count;
      return count;
    }

    @Override
    public void close() throws IOException {
      pass.close();
    }
  }
}
