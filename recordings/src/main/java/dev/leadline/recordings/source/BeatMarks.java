package dev.leadline.recordings.source;

import dev.leadline.ecg.Beat;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One pass over the beats that are written with a recording, in order of time. */
public interface BeatMarks extends Closeable {
  /** One beat, at a frame that is counted from the recording's first. */
  record Mark(long frame, Beat.Label label) {}

  /** Returns null at the end. */
  @Nullable Mark next() throws IOException;

  /** Starts a pass. */
  @FunctionalInterface
  interface Opener {
    BeatMarks open() throws IOException;
  }
}
