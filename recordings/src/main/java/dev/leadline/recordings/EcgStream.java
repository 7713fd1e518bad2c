package dev.leadline.recordings;

import java.io.Closeable;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;

/** The ECG channels of a recording, at most 12 and at one rate, read once from start to end. */
public interface EcgStream extends Closeable {
  /** Returns the file's name without its extension. */
  String name();

  /** Returns the sampling rate, from 100 to 2,048 Hz. */
  double rateHz();

  /** Returns the device profile: armband, wfees or generic. */
  String profile();

  /** Returns the channels' names, which differ from one another. */
  List<String> channels();

  /** Returns false if the unit is unknown; samples are then scaled to the size of a usual ECG. */
  boolean calibrated();

  /** Returns what was assumed or found wrong, a sentence each. Reading may add to them. */
  List<String> notes();

  /**
   * Fills {@code microvolts[channel]} from position 0 with the next samples, NaN in gaps.
   *
   * @return how many per channel, at least 1 and perhaps fewer than fit; -1 at the end
   */
  int read(double[][] microvolts) throws IOException;

  /**
   * Returns a bit for each channel that the recorder reported as off the skin during the samples
   * last read, the first in bit 0. Such a channel repeats its last value. A read ends where this
   * changes.
   */
  default int leadOffMask() {
    return 0;
  }

  /** Returns how many samples per channel the file claims to hold, or -1 if it does not say. */
  default long expectedSamples() {
    return -1;
  }

  /** Returns the recorder's own date and time at the first sample, if the file gives it. */
  default Optional<LocalDateTime> start() {
    return Optional.empty();
  }
}
