package dev.leadline.recordings.wfdb;

import dev.leadline.recordings.source.Channel;
import dev.leadline.recordings.source.Frames;
import dev.leadline.recordings.source.Notes;
import dev.leadline.recordings.source.Recording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Reads a WFDB record, given its header file. */
public final class WfdbReader {
  private WfdbReader() {}

  public static Recording read(Path file) throws IOException {
    Notes notes = new Notes();
    Header header = HeaderParser.parse(file, notes);
    if (header.segments().isEmpty()) {
      Frames.Opener opener = () -> new SegmentFrames(header, notes);
      recording(header, header.channels(), header.frames(), notes, opener).checked();
      long frames = SegmentFrames.length(header, notes);
      return recording(header, header.channels(), frames, notes, opener);
    }
    List<Channel> channels = MultiSegmentFrames.channels(header, notes);
    long frames = (long) header.segments().stream().mapToDouble(Header.Segment::frames).sum();
    return recording(
        header, channels, frames, notes, () -> new MultiSegmentFrames(header, channels, notes));
  }

  private static Recording recording(
      Header header, List<Channel> channels, long frames, Notes notes, Frames.Opener opener) {
    return new Recording(
        header.file(), header.frameRateHz(), channels, frames, header.start(), notes, opener);
  }
}
