package dev.leadline.recordings.table;

import dev.leadline.recordings.source.Frames;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** The second pass over a table, which puts each row where the first pass found that it lies. */
final class TableFrames implements Frames {
  private final SampleRows rows;
  private final Timeline timeline;
  private final Cadence[] cadences;
  private final int rowsPerFrame;
  private long framesLeft;
  private long rowsRead;
  private int nextShift;
  private long missing;
  private long repeated;

  TableFrames(SampleRows rows, Timeline timeline, List<Cadence> cadences, int rowsPerFrame) {
    this.rows = rows;
    this.timeline = timeline;
    this.cadences = cadences.toArray(Cadence[]::new);
    this.rowsPerFrame = rowsPerFrame;
    framesLeft = frames(timeline, rowsPerFrame);
  }

  static long frames(Timeline timeline, int rowsPerFrame) {
    return (timeline.samples() - 1) / rowsPerFrame + 1;
  }

  @Override
  public int read(double[][] values, int most) throws IOException {
    int frames = (int) Math.min(most, framesLeft);
    framesLeft -= frames;
    long places = (long) frames * rowsPerFrame;
    for (int c = 0; c < values.length; c++) {
      Arrays.fill(values[c], 0, (int) cadences[c].sample(places), Double.NaN);
    }
    long place = 0;
    while (place < places && rowsRead < timeline.rows()) {
      applyShift();
      if (missing > 0) {
        long passed = Math.min(missing, places - place);
        missing -= passed;
        place += passed;
      } else if (!rows.next()) {
        break;
      } else {
        rowsRead++;
        if (repeated > 0) {
          repeated--;
        } else {
          put(values, place++);
        }
      }
    }
    return frames > 0 ? frames : -1;
  }

  private void applyShift() {
    if (nextShift < timeline.shifts().size()
        && timeline.shifts().get(nextShift).row() == rowsRead) {
      long net = timeline.shifts().get(nextShift++).samples() - repeated;
      missing = Math.max(0, net);
      repeated = Math.max(0, -net);
    }
  }

  private void put(double[][] values, long place) {
    double[] row = rows.values();
    for (int c = 0; c < values.length; c++) {
      if (!Double.isNaN(row[c])) {
        values[c][(int) cadences[c].sample(place)] = row[c];
      }
    }
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}
