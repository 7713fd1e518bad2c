package dev.leadline.ecg.qrs;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.filter.GridBlock;
import dev.leadline.ecg.state.Snapshot;

/** Finds beats in the filtered grid. */
public interface BeatDetector {
  /** Takes beats, in order of time. */
  interface Sink {
    /** Takes a beat whose R peak is {@code seconds} from the stream's sample 0. */
    void beat(double seconds, Beat.Label label, double confidence);
  }

  /** Takes a part of a block. Positions are consecutive, except after {@link #flush}. */
  void values(GridBlock block, int from, int to, Sink sink);

  /** Returns the position of the last value taken: for a sink, the one that decided its beat. */
  long position();

  /** Reports what is pending, because the signal ends or breaks off. What was learnt is kept. */
  void flush(Sink sink);

  /** Returns how plainly beats have stood out of late, from 0 to 1; NaN if there is no telling. */
  double clarity();

  void state(Snapshot snapshot);
}
