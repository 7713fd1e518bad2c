package dev.leadline.recordings.table;

import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.recordings.source.Decimals;
import dev.leadline.recordings.source.Notes;
import dev.leadline.recordings.source.Recording;
import dev.leadline.recordings.source.SeveralRecordings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Where a table's rows lie on its grid of samples.
 *
 * @param rows how many rows are samples
 * @param shifts in order of row
 */
record Timeline(long rows, List<Shift> shifts) {
  /** Time that goes back by more than this is no repeated packet but a clock that was reset. */
  private static final double LONGEST_OVERLAP_SECONDS = 5;

  /** Before this row, so many samples are missing; if negative, so many rows from it repeat. */
  record Shift(long row, long samples) {}

  /**
   * Turns jumps in time into shifts, and notes them.
   *
   * @param rateGiven whether the user gave the rate, and so does not rely on the times
   */
  static Timeline of(
      Path file,
      long rows,
      List<TimeJumps.Jump> jumps,
      double rateHz,
      boolean rateGiven,
      Notes notes)
      throws UnreadableRecording {
    List<Shift> shifts = new ArrayList<>();
    for (TimeJumps.Jump jump : jumps) {
      String back =
          "time goes back by %s s on line %d"
              .formatted(Decimals.rounded(-jump.seconds(), 4), jump.line());
      if (jump.seconds() > Recording.LONGEST_SECONDS) {
        throw new UnreadableRecording(
            file, "time leaps by over 62 days on line " + jump.line() + "; split the file there");
      } else if (!rateGiven && SeveralRecordings.areDaysApart(jump.seconds(), rows / rateHz)) {
        throw new UnreadableRecording(
            file,
            "it holds separate recordings: time jumps by %s hours on line %d; split the file at each jump, or give --rate %s to read the jumps as gaps"
                .formatted(
                    Decimals.rounded(jump.seconds() / 3600, 3),
                    jump.line(),
                    Decimals.rounded(rateHz, 3)));
      } else if (jump.seconds() >= -LONGEST_OVERLAP_SECONDS) {
        shifts.add(new Shift(jump.row(), Math.round(jump.seconds() * rateHz)));
      } else if (rateGiven) {
        notes.add("The rows are read in their order, although %s.", back);
      } else {
        throw new UnreadableRecording(
            file, back + "; split the file there, or give --rate to read the rows in their order");
      }
    }
    note(notes, jumps, 1, "Jumps in time are read as gaps: %d, %s s in all, first on line %d.");
    note(
        notes,
        jumps,
        -1,
        "Rows that repeat earlier times are left out: %d stretches, %s s in all, first on line %d.");
    return new Timeline(rows, shifts);
  }

  private static void note(Notes notes, List<TimeJumps.Jump> jumps, int sign, String format) {
    List<TimeJumps.Jump> some =
        jumps.stream()
            .filter(jump -> jump.seconds() * sign > 0 && jump.seconds() >= -LONGEST_OVERLAP_SECONDS)
            .toList();
    if (!some.isEmpty()) {
      double seconds = Math.abs(some.stream().mapToDouble(TimeJumps.Jump::seconds).sum());
      notes.add(format, some.size(), Decimals.rounded(seconds, 4), some.get(0).line());
    }
  }

  /** Returns the length of the grid, gaps included. */
  long samples() {
    return Math.max(1, (long) (rows + shifts.stream().mapToDouble(Shift::samples).sum()));
  }
}
