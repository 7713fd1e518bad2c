package dev.leadline.recordings.source;

import java.io.Closeable;
import java.io.IOException;

/** One pass over a recording's samples. A frame is the shortest time that all channels share. */
public interface Frames extends Closeable {
  /**
   * Fills {@code values[channel]} from position 0 with the samples of the next frames, in the
   * channel's own unit and NaN where missing.
   *
   * @return how many frames, from 1 to {@code most}; -1 at the end
   */
  int read(double[][] values, int most) throws IOException;

  /** Starts a pass. */
  @FunctionalInterface
  interface Opener {
    Frames open() throws IOException;
  }
}
