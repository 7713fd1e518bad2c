package dev.leadline.ecg.rhythm;

import static dev.leadline.ecg.rhythm.ReaderInput.FRAME_POINTS;

import dev.leadline.ecg.qrs.Network;
import dev.leadline.ecg.qrs.NetworkPass;
import dev.leadline.ecg.state.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * Reads each {@link Sign} from the last 4 s of one lead, with a convolutional network. That costs
 * about as much as the rest of the engine, so frames are worked out only when they are asked for.
 * An answer depends on the trace alone and not on what was asked before, so none of them is saved.
 */
final class LeadReader {
  static final double FRAME_SECONDS = FRAME_POINTS / Trace.RATE_HZ;

  /** The trace holds enough for answers about this many frames back. */
  private static final int OLDEST_FRAMES = 48;

  /** Questions come in clusters, so a start also covers this many frames before the first. */
  private static final int EARLIER_FRAMES = 12;

  /** The size of the wearer's QRS is noted once in this many frames. */
  private static final int FRAMES_PER_NOTE = 8;

  private static final int NOTES = 16;
  private static final int SIGNS = Sign.values().length;

  private final Trace trace;
  private final int lead;
  private final UsualBeat usual;
  private final Network network;
  private final float[] qrsMicrovolts = new float[NOTES];
  private final float[] stepMicrovolts = new float[NOTES];
  private long nextNote = Long.MIN_VALUE;

  private @Nullable Frames frames;

  LeadReader(Trace trace, int lead, UsualBeat usual, Network network) {
    this.trace = trace;
    this.lead = lead;
    this.usual = usual;
    this.network = network;
  }

  /** Returns the last frame that ends by a time. */
  static long frameAt(double seconds) {
    return Math.floorDiv(Math.round(seconds * Trace.RATE_HZ), FRAME_POINTS);
  }

  /** Returns the newest frame that the trace completes. */
  long newestFrame() {
    return Math.floorDiv(trace.end(), FRAME_POINTS);
  }

  /** Returns the mean log-odds of a sign over the frames that end between two times. */
  float mean(Sign sign, double fromSeconds, double toSeconds) {
    long last = Math.min(newestFrame(), frameAt(toSeconds));
    long first = Math.min(last, frameAt(fromSeconds) + 1);
    float sum = 0;
    for (long frame = first; frame <= last; frame++) {
      sum += logOdds(sign, frame);
    }
    return sum / (float) (last - first + 1);
  }

  /** Returns the log-odds of a QRS at a time, as far as what follows it has been seen. */
  float qrs(double seconds) {
    long frame = frameAt(seconds + Sign.QRS.toSecondsAgo());
    return Math.max(logOdds(Sign.QRS, frame), logOdds(Sign.QRS, frame + 1));
  }

  /** Returns the log-odds of a sign at the newest frame. */
  float latest(Sign sign) {
    return logOdds(sign, newestFrame());
  }

  /** Returns the log-odds of a sign at a frame, or at the nearest one that can be read. */
  float logOdds(Sign sign, long frame) {
    if (frames == null) {
      frames = new Frames();
    }
    long oldest = Math.max(firstFrame(), newestFrame() - OLDEST_FRAMES);
    return frames.at(Math.max(oldest, Math.min(newestFrame(), frame)))[sign.output()];
  }

  /** Notes the size of the usual beat for the frames so far. Call it before that beat changes. */
  void noteSize() {
    long newest = Math.floorDiv(newestFrame() + 1, FRAMES_PER_NOTE);
    for (long note = Math.max(nextNote, newest - NOTES + 1); note <= newest; note++) {
      qrsMicrovolts[Math.floorMod(note, NOTES)] = usual.heightMicrovolts();
      stepMicrovolts[Math.floorMod(note, NOTES)] = usual.stepMicrovolts();
    }
    nextNote = newest + 1;
  }

  void state(Snapshot snapshot) {
    noteSize();
    snapshot.array(qrsMicrovolts);
    snapshot.array(stepMicrovolts);
    nextNote = snapshot.of(nextNote);
  }

  private long firstFrame() {
    return Math.min(newestFrame(), Math.floorDiv(trace.first(), FRAME_POINTS) + 1);
  }

  /** The frames that have been worked out. */
  private final class Frames {
    private final NetworkPass pass = new NetworkPass(network, ReaderInput.tapSpacing(), 1);
    private final float[][] answers = new float[OLDEST_FRAMES + 1][SIGNS];
    private final float[] window = new float[ReaderInput.WINDOW_POINTS];
    private final float[] features = new float[ReaderInput.COUNT];
    private long validFrom = Long.MAX_VALUE;
    private long next;

    float[] at(long frame) {
      if (frame < validFrom || frame - next > pass.reach() + EARLIER_FRAMES) {
        validFrom = frame - EARLIER_FRAMES;
        next = Math.max(firstFrame(), validFrom - pass.reach());
        pass.restart();
      }
      if (next <= frame) {
        noteSize();
      }
      for (; next <= frame; next++) {
        int note = Math.floorMod(Math.floorDiv(next, FRAMES_PER_NOTE), NOTES);
        trace.copyWithGaps(lead, next * FRAME_POINTS - window.length, window);
        ReaderInput.describe(window, qrsMicrovolts[note], stepMicrovolts[note], features);
        float[] answer = answers[Math.floorMod(next, answers.length)];
        System.arraycopy(pass.next(features), 0, answer, 0, SIGNS);
      }
      return answers[Math.floorMod(frame, answers.length)];
    }
  }
}
