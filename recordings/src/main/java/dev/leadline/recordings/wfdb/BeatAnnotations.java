package dev.leadline.recordings.wfdb;

import dev.leadline.ecg.Beat;
import dev.leadline.recordings.source.BeatMarks;
import java.io.IOException;
import java.io.OutputStream;

/** Writes beats as a WFDB annotation file in the MIT format. */
public final class BeatAnnotations {
  private static final int INTERVAL_BITS = 10;

  /** The code of a word that is followed by an interval too long for ten bits. */
  private static final int SKIP = 59;

  private BeatAnnotations() {}

  public static void write(BeatMarks.Opener beats, OutputStream out) throws IOException {
    long frame = 0;
    try (BeatMarks marks = beats.open()) {
      for (BeatMarks.Mark mark = marks.next(); mark != null; mark = marks.next()) {
        while (mark.frame() < frame || mark.frame() - frame >= 1 << INTERVAL_BITS) {
          int skipped = (int) Math.min(Integer.MAX_VALUE, mark.frame() - frame);
          word(out, SKIP << INTERVAL_BITS);
          word(out, skipped >> Short.SIZE);
          word(out, skipped);
          frame += skipped;
        }
        word(out, code(mark.label()) << INTERVAL_BITS | (int) (mark.frame() - frame));
        frame = mark.frame();
      }
    }
    word(out, 0);
  }

  /** Returns WFDB's code for the same letter. */
  private static int code(Beat.Label label) {
    return switch (label) {
      case N -> 1;
      case V -> 5;
      case F -> 6;
      case S -> 9;
      case Q -> 13;
    };
  }

  private static void word(OutputStream out, int value) throws IOException {
    out.write(value);
    out.write(value >> Byte.SIZE);
  }
}
