package dev.leadline.recordings.table;

import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.recordings.source.Channel;
import dev.leadline.recordings.source.Decimals;
import dev.leadline.recordings.source.Frames;
import dev.leadline.recordings.source.Notes;
import dev.leadline.recordings.source.Recording;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The first pass over a table, which finds its exact rate, its gaps and its length. */
final class TableScan {
  private static final int MOST_JUMPS = 500_000;
  private static final int MOST_ROWS_PER_FRAME = 1 << 14;

  /** A device's true rate may be this far from the one that it states. */
  private static final double RATE_TOLERANCE = 0.03;

  private final Path file;
  private final TableRows.Opener opener;
  private final ColumnRoles layout;
  private final Notes notes;
  private final @Nullable Double givenRateHz;
  private final double statedRateHz;
  private final @Nullable RowClock clock;
  private final @Nullable TimeJumps jumps;
  private final @Nullable LocalDateTime start;
  private final List<ColumnSurvey> surveys;
  private long rows;
  private double otherKindsSpan;

  TableScan(Path file, TableRows.Opener opener, TableParts shape, ReadOptions options, Notes notes)
      throws IOException {
    this.file = file;
    this.opener = opener;
    this.notes = notes;
    layout = ColumnRoles.of(file, shape, options, notes);
    Preamble preamble = new Preamble(shape.above());
    List<TableRow> kept = ColumnRoles.kept(shape.body(), layout.kinds());
    givenRateHz = options.rateHz();
    statedRateHz = preamble.rateHz() > 0 ? preamble.rateHz() : Double.NaN;
    double knownRateHz = givenRateHz != null ? givenRateHz : statedRateHz;
    RowClock rough = RowClock.of(file, layout, kept, knownRateHz, new Notes()).orElse(null);
    List<TableRow> head = GarbledRows.sound(kept, layout, rough);
    clock = RowClock.of(file, layout, head, knownRateHz, notes).orElse(null);
    if (Double.isNaN(knownRateHz) && (clock == null || !clock.givesRate())) {
      throw new UnreadableRecording(file, whyNoRate() + "; give it with --rate");
    }
    jumps =
        clock == null
            ? null
            : new TimeJumps(clock.stepSeconds(), clock.pace().steady(), clock.seconds(head));
    LocalDateTime stamped = clock == null ? null : clock.start(head);
    start = stamped != null ? stamped : preamble.start();
    surveys = layout.signals().stream().map(c -> new ColumnSurvey(c, layout.width())).toList();
  }

  private String whyNoRate() {
    if (layout.clocks().isEmpty()) {
      return "it has no column of time and states no sampling rate";
    }
    String cause =
        clock == null
            ? "its times are too coarse"
            : "the steps of %s in %s have no known unit"
                .formatted(Decimals.brief(clock.pace().step()), clock.column().column().name());
    return "its sampling rate cannot be known, because " + cause;
  }

  Recording recording() throws IOException {
    scan();
    List<TimeJumps.Jump> found = jumps == null ? List.of() : jumps.finish();
    double clockRateHz = jumps == null ? Double.NaN : jumps.rateHz();
    Timeline timeline = Timeline.of(file, rows, found, clockRateHz, givenRateHz != null, notes);
    if (jumps != null && jumps.backwardRows() > 0) {
      notes.add(
          "Rows stamped before the row above are read in their order: %d.", jumps.backwardRows());
    }
    List<Cadence> own = surveys.stream().map(ColumnSurvey::cadence).toList();
    int period = period(own);
    List<Cadence> cadences =
        period > 0 ? own : Collections.nCopies(surveys.size(), Cadence.EVERY_ROW);
    int rowsPerFrame = Math.max(1, period);
    List<Channel> channels = new ArrayList<>();
    for (int c = 0; c < surveys.size(); c++) {
      channels.add(surveys.get(c).channel((int) cadences.get(c).sample(rowsPerFrame)));
    }
    return new Recording(
        file,
        rateHz(clockRateHz) / rowsPerFrame,
        channels,
        TableFrames.frames(timeline, rowsPerFrame),
        start,
        notes,
        new SecondPass(file, opener, layout, clock, timeline, cadences, rowsPerFrame));
  }

  /** Holds only what reading needs, so that the scan's own memory can go. */
  private record SecondPass(
      Path file,
      TableRows.Opener rows,
      ColumnRoles layout,
      @Nullable RowClock clock,
      Timeline timeline,
      List<Cadence> cadences,
      int rowsPerFrame)
      implements Frames.Opener {
    @Override
    public TableFrames open() throws IOException {
      return new TableFrames(
          new SampleRows(file, rows.open(), layout, clock), timeline, cadences, rowsPerFrame);
    }
  }

  private void scan() throws IOException {
    try (SampleRows samples = new SampleRows(file, opener.open(), layout, clock)) {
      double first = Double.NaN;
      double seconds = 0;
      long shortRows = 0;
      while (samples.next()) {
        for (int c = 0; c < surveys.size(); c++) {
          surveys.get(c).accept(rows, samples.values()[c]);
        }
        rows++;
        shortRows += samples.isShort() ? 1 : 0;
        if (clock != null && jumps != null) {
          // A row without a time is on the beat of a steady clock, and else part of a burst.
          seconds += rows > 1 && clock.pace().steady() ? clock.stepSeconds() : 0;
          first = Double.isNaN(first) ? samples.time() - seconds / clock.unitSeconds() : first;
          seconds =
              Double.isNaN(samples.time())
                  ? seconds
                  : (samples.time() - first) * clock.unitSeconds();
          jumps.add(seconds, samples.line());
          if (jumps.count() > MOST_JUMPS) {
            throw Recording.absurd(file, "over " + MOST_JUMPS + " jumps in time", MOST_JUMPS);
          }
        }
      }
      if (shortRows == 1 && samples.isShort() && rows > 1) {
        notes.add(
            "The file seems truncated: its last row, line %d, is incomplete.", samples.line());
        rows--;
      }
      otherKindsSpan = samples.otherKindsSpan();
      samples.report(notes);
    }
  }

  /** Returns the rows after which all cadences repeat, or 0 if that is too many. */
  private static int period(List<Cadence> cadences) {
    BigInteger period = BigInteger.ONE;
    for (Cadence cadence : cadences) {
      BigInteger rows = BigInteger.valueOf(cadence.rows());
      period = period.multiply(rows).divide(period.gcd(rows));
    }
    return period.compareTo(BigInteger.valueOf(MOST_ROWS_PER_FRAME)) > 0 ? 0 : period.intValue();
  }

  private double rateHz(double clockRateHz) throws UnreadableRecording {
    if (clock == null || !clock.givesRate()) {
      return Double.isNaN(statedRateHz) && givenRateHz != null ? givenRateHz : statedRateHz;
    }
    if (givenRateHz != null) {
      return clockRateHz;
    }
    if (Math.abs(clockRateHz / statedRateHz - 1) > RATE_TOLERANCE) {
      throw new UnreadableRecording(
          file,
          "it states %s Hz, but its times give %s Hz; choose with --rate"
              .formatted(Decimals.brief(statedRateHz), Decimals.brief(clockRateHz)));
    }
    doubtMadeUpTimes(clock, clockRateHz);
    return clockRateHz;
  }

  /** A logger that numbers samples at a wrong rate is given away by its other, real, stamps. */
  private void doubtMadeUpTimes(RowClock used, double rateHz) {
    double otherSeconds = otherKindsSpan * used.unitSeconds();
    double impliedHz = rows / otherSeconds;
    if (used.pace().roughness() < 1e-3
        && otherSeconds > 10
        && Math.abs(impliedHz / rateHz - 1) > 0.15) {
      notes.add(
          "The rate of %s Hz is doubtful: the ECG's times look made up, and the other rows span"
              + " %.0f s, which would mean about %.0f Hz. Give the device's rate with --rate (a"
              + " Polar H10 sends 130 Hz), or every time and heart rate here may be wrong.",
          Decimals.brief(rateHz), otherSeconds, impliedHz);
    }
  }
}
