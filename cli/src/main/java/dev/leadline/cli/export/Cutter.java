package dev.leadline.cli.export;

import dev.leadline.schemas.avro.SampleBlock;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Cuts one device's blocks into parts. Like the processor, it takes no sample twice. */
final class Cutter {
  /** How far one stream has come. */
  private static final class Progress {
    final double rateHz;
    final int channels;
    final Map<Stint, Part> latest = new HashMap<>();
    long nextIndex;

    Progress(Block first) {
      rateHz = first.record.getRateHz();
      channels = first.microvolts.length;
    }
  }

  private final List<Stint> stints;
  private final TimeRange range;
  private final Scratch scratch;
  private final Map<String, Progress> streams = new HashMap<>();
  private final List<Part> parts = new ArrayList<>();

  /** Keeps what lies both in the range and in one of these stints. */
  Cutter(List<Stint> stints, TimeRange range, Scratch scratch) {
    this.stints = stints;
    this.range = range;
    this.scratch = scratch;
  }

  /** Throws {@link IllegalArgumentException}, with nothing kept, if the block makes no sense. */
  void accept(SampleBlock record) throws IOException {
    Block block = new Block(record);
    Progress stream = streams.computeIfAbsent(record.getStreamId(), id -> new Progress(block));
    if (stream.rateHz != record.getRateHz() || stream.channels != block.microvolts.length) {
      throw new IllegalArgumentException("the block changes its stream's rate or channels");
    }
    long first = Math.max(stream.nextIndex, block.indexAt(range.from()));
    long end = block.indexAt(range.to());
    stream.nextIndex = Math.max(stream.nextIndex, block.endIndex());
    for (Stint stint : stints) {
      long from = Math.max(first, block.indexTakenAt(stint.time().from()));
      long to = Math.min(end, block.indexTakenAt(stint.time().to()));
      if (from < to) {
        Part part = stream.latest.get(stint);
        if (part == null || !part.takes(from, to)) {
          part = new Part(stint, block, from, scratch);
          stream.latest.put(stint, part);
          parts.add(part);
        }
        part.add(block, from, to);
      }
    }
  }

  List<Part> parts() {
    return parts;
  }
}
