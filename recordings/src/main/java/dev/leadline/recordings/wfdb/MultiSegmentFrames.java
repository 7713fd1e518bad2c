package dev.leadline.recordings.wfdb;

import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.recordings.source.Channel;
import dev.leadline.recordings.source.Frames;
import dev.leadline.recordings.source.Notes;
import dev.leadline.recordings.source.Units;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Joins a record's segments. A null segment, or a signal that a segment lacks, is a gap. */
final class MultiSegmentFrames implements Frames {
  /** Where a segment's signal goes among the record's channels, and the factor between units. */
  private record Route(int signal, int channel, double factor) {}

  private final Header record;
  private final List<Channel> channels;
  private final Notes notes;
  private final Iterator<Header.Segment> segments;
  private final List<Route> routes = new ArrayList<>();
  private @Nullable SegmentFrames segment;
  private int signalCount;
  private long framesLeft;

  MultiSegmentFrames(Header record, List<Channel> channels, Notes notes) {
    this.record = record;
    this.channels = channels;
    this.notes = notes;
    segments = record.segments().iterator();
  }

  /** Returns the record's channels: those of its layout segment, or else of its first real one. */
  static List<Channel> channels(Header record, Notes notes) throws IOException {
    for (Header.Segment listed : record.segments()) {
      Header header = header(record, listed, listed.frames() == 0 ? new Notes() : notes);
      if (header != null) {
        return header.channels();
      }
    }
    throw new UnreadableRecording(
        record.file(), "none of its segments is there; put their files beside it");
  }

  @Override
  public int read(double[][] values, int most) throws IOException {
    while (framesLeft == 0) {
      if (!segments.hasNext()) {
        return -1;
      }
      enter(segments.next());
    }
    int frames = (int) Math.min(most, framesLeft);
    for (int c = 0; c < values.length; c++) {
      Arrays.fill(values[c], 0, frames * channels.get(c).samplesPerFrame(), Double.NaN);
    }
    if (segment != null) {
      double[][] own = new double[signalCount][];
      routes.forEach(route -> own[route.signal()] = values[route.channel()]);
      segment.read(own, frames);
      for (Route route : routes) {
        for (int i = 0; i < frames * channels.get(route.channel()).samplesPerFrame(); i++) {
          values[route.channel()][i] *= route.factor();
        }
      }
    }
    framesLeft -= frames;
    return frames;
  }

  private void enter(Header.Segment listed) throws IOException {
    close();
    routes.clear();
    framesLeft = listed.frames();
    Header header = framesLeft == 0 ? null : header(record, listed, notes);
    if (header == null) {
      return;
    }
    boolean byName = record.segments().get(0).frames() == 0;
    signalCount = header.signals().size();
    for (int s = 0; s < signalCount; s++) {
      Channel signal = header.signals().get(s).channel();
      int c = byName ? freeChannelNamed(signal.name()) : s;
      double factor = c < channels.size() ? factor(signal, channels.get(c)) : Double.NaN;
      if (Double.isNaN(factor)) {
        notes.add("%s is left out where it does not fit the record's layout.", signal.name());
      } else {
        routes.add(new Route(s, c, factor));
      }
    }
    segment = new SegmentFrames(header, notes);
  }

  private int freeChannelNamed(String name) {
    for (int c = 0; c < channels.size(); c++) {
      int channel = c;
      if (channels.get(c).name().equals(name)
          && routes.stream().noneMatch(route -> route.channel() == channel)) {
        return c;
      }
    }
    return channels.size();
  }

  private static double factor(Channel from, Channel to) {
    if (from.samplesPerFrame() != to.samplesPerFrame()) {
      return Double.NaN;
    }
    return from.unit().equalsIgnoreCase(to.unit())
        ? 1
        : Units.microvolts(from.unit()) / Units.microvolts(to.unit());
  }

  private static @Nullable Header header(Header record, Header.Segment listed, Notes notes)
      throws IOException {
    if (listed.name().equals(Header.NOTHING)) {
      return null;
    }
    Path file = SegmentFrames.beside(record.file(), listed.name() + ".hea");
    if (!Files.isRegularFile(file)) {
      notes.add("The segment %s is missing, and is read as a gap.", listed.name());
      return null;
    }
    Header header = HeaderParser.parse(file, notes);
    if (!header.segments().isEmpty() || header.frameRateHz() != record.frameRateHz()) {
      throw new UnreadableRecording(
          file, "a segment must list signals at its record's rate; open it on its own");
    }
    return header;
  }

  @Override
  public void close() throws IOException {
    if (segment != null) {
      segment.close();
      segment = null;
    }
  }
}
