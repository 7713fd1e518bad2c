package dev.leadline.recordings.edf;

import dev.leadline.recordings.source.BeatMarks;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** The text of each data record's annotation signal: when it starts, and the beats in it. */
final class RecordAnnotations implements Closeable {
  private static final int ONSET_DECIMALS = 7;

  private final int framesPerRecord;
  private final BigDecimal recordSeconds;
  private final BigDecimal startSeconds;
  private final long frames;
  private final @Nullable BeatMarks marks;
  private BeatMarks.@Nullable Mark next;
  private long records;

  /** The header's start is a whole second; {@code startSeconds} is the rest of it. */
  RecordAnnotations(
      int framesPerRecord,
      BigDecimal recordSeconds,
      BigDecimal startSeconds,
      long frames,
      BeatMarks.@Nullable Opener beats)
      throws IOException {
    this.framesPerRecord = framesPerRecord;
    this.recordSeconds = recordSeconds;
    this.startSeconds = startSeconds;
    this.frames = frames;
    marks = beats == null ? null : beats.open();
    next = marks == null ? null : marks.next();
  }

  boolean hasNext() {
    return records * framesPerRecord < frames;
  }

  String next() throws IOException {
    BigDecimal onset = recordSeconds.multiply(BigDecimal.valueOf(records++)).add(startSeconds);
    StringBuilder text = new StringBuilder("+" + onset.toPlainString() + "\u0014\u0014\0");
    long end = records * framesPerRecord;
    for (; marks != null && next != null && next.frame() < end; next = marks.next()) {
      text.append(event(next.frame(), next.label().name()));
    }
    return end > frames ? text + event(frames, EdfHeader.END_MARK) : text.toString();
  }

  private String event(long frame, String words) {
    BigDecimal onset =
        recordSeconds
            .multiply(BigDecimal.valueOf(frame))
            .divide(BigDecimal.valueOf(framesPerRecord), ONSET_DECIMALS, RoundingMode.HALF_EVEN)
            .add(startSeconds);
    return "+" + onset.stripTrailingZeros().toPlainString() + "\u0014" + words + "\u0014\0";
  }

  @Override
  public void close() throws IOException {
    if (marks != null) {
      marks.close();
    }
  }
}
