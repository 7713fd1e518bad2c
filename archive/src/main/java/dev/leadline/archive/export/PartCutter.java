package dev.leadline.archive.export;

import dev.leadline.schemas.avro.SampleBlock;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Cuts one device's blocks into parts. Like the processor, it takes no sample twice. */
final class PartCutter {
  /** How far one stream has come. */
  private static final class Progress {
    final double rateHz;
    final int channels;
    final Map<WearPeriod, ExportPart> latest = new HashMap<>();
    long nextIndex;

    Progress(DecodedBlock first) {
      rateHz = first.record.getRateHz();
      channels = first.microvolts.length;
    }
  }

  private final List<WearPeriod> periods;
  private final TimeRange range;
  private final ScratchFolder scratch;
  private final Map<String, Progress> streams = new HashMap<>();
  private final List<ExportPart> parts = new ArrayList<>();

  /** Keeps what lies both in the range and in one of these wear periods. */
  PartCutter(List<WearPeriod> periods, TimeRange range, ScratchFolder scratch) {
    this.periods = periods;
    this.range = range;
    this.scratch = scratch;
  }

  /** Throws {@link IllegalArgumentException}, with nothing kept, if the block makes no sense. */
  void accept(SampleBlock record) throws IOException {
    DecodedBlock block = new DecodedBlock(record);
    Progress stream = streams.computeIfAbsent(record.getStreamId(), id -> new Progress(block));
    if (stream.rateHz != record.getRateHz() || stream.channels != block.microvolts.length) {
      throw new IllegalArgumentException("the block changes its stream's rate or channels");
    }
    long first = Math.max(stream.nextIndex, block.indexAt(range.from()));
    long end = block.indexAt(range.to());
    stream.nextIndex = Math.max(stream.nextIndex, block.endIndex());
    for (WearPeriod period : periods) {
      long from = Math.max(first, block.indexTakenAt(period.time().from()));
      long to = Math.min(end, block.indexTakenAt(period.time().to()));
      if (from < to) {
        ExportPart part = stream.latest.get(period);
        if (part == null || !part.takes(from, to)) {
          part = new ExportPart(period, block, from, scratch);
          stream.latest.put(period, part);
          parts.add(part);
        }
        part.add(block, from, to);
      }
    }
  }

  List<ExportPart> parts() {
    return parts;
  }
}
