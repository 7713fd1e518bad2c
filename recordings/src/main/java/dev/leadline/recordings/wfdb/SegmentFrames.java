package dev.leadline.recordings.wfdb;

import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.recordings.source.Decimals;
import dev.leadline.recordings.source.Frames;
import dev.leadline.recordings.source.Notes;
import dev.leadline.recordings.source.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The samples of a record that lists signals: a whole record, or a segment of a longer one. */
final class SegmentFrames implements Frames {
  /** A signal file, and the positions in the header of the signals that it holds. */
  private record Group(Path path, SignalFormat format, List<Integer> positions) {}

  private record Open(SignalFile file, List<Integer> positions) {}

  private final Header header;
  private final Notes notes;
  private final List<Open> files = new ArrayList<>();
  private final boolean complete;
  private long framesLeft;

  SegmentFrames(Header header, Notes notes) throws IOException {
    this.header = header;
    this.notes = notes;
    framesLeft = length(header, notes);
    complete = framesLeft == header.frames();
    try {
      for (Group group : groups(header)) {
        List<Header.Signal> signals = signals(header, group);
        for (int skew : signals.stream().mapToInt(Header.Signal::skewFrames).distinct().toArray()) {
          SignalFile file = new SignalFile(group.path(), group.format(), signals, skew);
          files.add(new Open(file, group.positions()));
        }
      }
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  /** Returns how many frames can be read: what the header says, or less if files were cut. */
  static long length(Header header, Notes notes) throws IOException {
    long longest = 0;
    for (Group group : groups(header)) {
      List<Header.Signal> signals = signals(header, group);
      long bytes = Math.max(0, Files.size(group.path()) - signals.get(0).byteOffset());
      long perFrame = signals.stream().mapToLong(s -> s.channel().samplesPerFrame()).sum();
      long frames = group.format().samplesIn(bytes) / perFrame;
      if (frames < header.frames()) {
        notes.add(
            "%s is truncated: it holds %s s of the %s s that the header promises.",
            group.path().getFileName(),
            Decimals.brief(frames / header.frameRateHz()),
            Decimals.brief(header.frames() / header.frameRateHz()));
      }
      longest = Math.max(longest, frames);
    }
    return header.frames() == 0 ? longest : Math.min(longest, header.frames());
  }

  /** Returns a file that a header names. It must be in the header's folder or below it. */
  static Path beside(Path header, String name) throws UnreadableRecording {
    try {
      Path relative = Path.of(name).normalize();
      if (!relative.isAbsolute() && !relative.startsWith("..")) {
        return header.resolveSibling(relative);
      }
    } catch (InvalidPathException e) {
      // Refused below.
    }
    throw new UnreadableRecording(
        header,
        "it names %s, which is not in its folder; put the file beside the header and name it so"
            .formatted(Text.quoted(name)));
  }

  @Override
  public int read(double[][] values, int most) throws IOException {
    int frames = (int) Math.min(most, framesLeft);
    if (frames == 0) {
      return -1;
    }
    for (int s = 0; s < values.length; s++) {
      if (values[s] != null) {
        int perFrame = header.signals().get(s).channel().samplesPerFrame();
        Arrays.fill(values[s], 0, frames * perFrame, Double.NaN);
      }
    }
    framesLeft -= frames;
    for (Open open : files) {
      double[][] own = open.positions().stream().map(s -> values[s]).toArray(double[][]::new);
      open.file().read(own, frames);
      if (framesLeft == 0 && complete) {
        open.file().compareChecksums(notes);
      }
    }
    return frames;
  }

  private static List<Header.Signal> signals(Header header, Group group) {
    return group.positions().stream().map(header.signals()::get).toList();
  }

  private static List<Group> groups(Header header) throws UnreadableRecording {
    Map<String, Group> groups = new LinkedHashMap<>();
    for (int s = 0; s < header.signals().size(); s++) {
      Header.Signal signal = header.signals().get(s);
      SignalFormat format = signal.format();
      if (format == null) {
        continue;
      }
      Path path = beside(header.file(), signal.fileName());
      if (!Files.isRegularFile(path)) {
        throw new UnreadableRecording(
            header.file(),
            "its signal file %s is missing; put it beside the header"
                .formatted(Text.quoted(signal.fileName())));
      }
      Group group =
          groups.computeIfAbsent(
              signal.fileName(), name -> new Group(path, format, new ArrayList<>()));
      if (!Objects.equals(group.format(), format)) {
        throw new UnreadableRecording(
            header.file(), "it gives two formats for " + path.getFileName() + "; correct it");
      }
      group.positions().add(s);
    }
    return List.copyOf(groups.values());
  }

  @Override
  public void close() throws IOException {
    for (Open open : files) {
      open.file().close();
    }
  }
}
