package dev.leadline.recordings.wfdb;

import dev.leadline.recordings.source.Notes;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;

/** Reads one signal file for those of its signals that share a skew. */
final class SignalFile implements Closeable {
  private static final int GROUPS_PER_READ = 4096;

  private final FileChannel file;
  private final SignalFormat format;
  private final List<Header.Signal> signals;
  private final int skewFrames;
  private final ByteBuffer bytes;
  private final int[] samples;
  private final int[] levels;
  private final int[] sums;
  private int position;
  private int available;
  private int framesToSkip;

  /** Opens a file in which these signals, all of one format, take turns. */
  SignalFile(Path path, SignalFormat format, List<Header.Signal> signals, int skewFrames)
      throws IOException {
    this.format = format;
    this.signals = signals;
    this.skewFrames = skewFrames;
    framesToSkip = skewFrames;
    bytes = ByteBuffer.allocate(GROUPS_PER_READ * format.groupBytes);
    samples = new int[GROUPS_PER_READ * format.groupSamples];
    levels = signals.stream().mapToInt(Header.Signal::initialValue).toArray();
    sums = new int[signals.size()];
    file = FileChannel.open(path);
    file.position(Math.min(file.size(), signals.get(0).byteOffset()));
  }

  /**
   * Writes the next frames to {@code values[signal]}, for the signals that have this skew and an
   * array. What lies past the file's end is left as it was.
   */
  void read(double[][] values, int frames) throws IOException {
    for (int frame = -framesToSkip; frame < frames; frame++) {
      for (int s = 0; s < levels.length; s++) {
        Header.Signal signal = signals.get(s);
        int perFrame = signal.channel().samplesPerFrame();
        boolean wanted = frame >= 0 && signal.skewFrames() == skewFrames && values[s] != null;
        for (int i = 0; i < perFrame; i++) {
          if (position == available && !refill()) {
            return;
          }
          int count = samples[position++];
          if (format == SignalFormat.DIFFERENCES) {
            levels[s] += count;
            count = levels[s];
          }
          sums[s] += count;
          if (wanted && count != format.invalid()) {
            values[s][frame * perFrame + i] = (count - signal.baseline()) / signal.gain();
          }
        }
      }
    }
    framesToSkip = 0;
  }

  /** Notes each signal whose samples, all read, do not add up to what the header says. */
  void compareChecksums(Notes notes) {
    for (int s = 0; s < sums.length; s++) {
      Header.Signal signal = signals.get(s);
      boolean comparable = skewFrames == 0 && signal.skewFrames() == 0 && signal.checksum() != 0;
      if (comparable && (short) sums[s] != (short) signal.checksum()) {
        notes.add(
            "The samples of %s do not match the header's checksum, so they may be damaged.",
            signal.channel().name());
      }
    }
  }

  private boolean refill() throws IOException {
    bytes.clear();
    while (bytes.hasRemaining() && file.read(bytes) > 0) {
      // A read may stop short of what was asked.
    }
    int groups = (bytes.position() + format.groupBytes - 1) / format.groupBytes;
    format.unpack(bytes.array(), groups, samples);
    position = 0;
    available = (int) format.samplesIn(bytes.position());
    return available > 0;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
