package dev.leadline.recordings.wfdb;

import dev.leadline.recordings.source.Channel;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A WFDB header file. It lists either signals or segments.
 *
 * @param frames 0 if it does not say
 */
record Header(
    Path file,
    double frameRateHz,
    long frames,
    @Nullable LocalDateTime start,
    List<Signal> signals,
    List<Segment> segments) {

  /** The name of a file or segment that does not exist: its samples are missing. */
  static final String NOTHING = "~";

  /**
   * One signal line.
   *
   * @param format null for a signal without samples
   * @param gain counts per unit
   * @param checksum 0 if there is none
   */
  record Signal(
      Channel channel,
      String fileName,
      @Nullable SignalFormat format,
      int skewFrames,
      long byteOffset,
      double gain,
      double baseline,
      int initialValue,
      int checksum) {}

  /** One segment line. */
  record Segment(String name, long frames) {}

  List<Channel> channels() {
    return signals.stream().map(Signal::channel).toList();
  }
}
