package dev.leadline.recordings.source;

import java.io.IOException;
import java.util.List;

/** What a writer must know of a channel before it starts: its length, range and resolution. */
public final class Extent {
  private static final int MOST_DECIMALS = 9;
  private static final double RELATIVE_SLACK = 1e-13;

  private final double givenStep;
  private long samples;
  private long missing;
  private double lowest = Double.POSITIVE_INFINITY;
  private double highest = Double.NEGATIVE_INFINITY;
  private boolean onGivenStep;
  private int decimals;
  private double decimalScale = 1;

  private Extent(double givenStep) {
    this.givenStep = givenStep;
    onGivenStep = givenStep > 0;
  }

  /** Reads the whole recording, and returns each channel's extent. */
  public static List<Extent> of(Recording recording) throws IOException {
    List<Extent> extents = recording.channels().stream().map(c -> new Extent(c.step())).toList();
    recording.forEachBlock(
        Long.MAX_VALUE,
        (block, frames) -> {
          for (int c = 0; c < block.length; c++) {
            for (int i = 0; i < frames * recording.channels().get(c).samplesPerFrame(); i++) {
              extents.get(c).accept(block[c][i]);
            }
          }
        });
    return extents;
  }

  private void accept(double value) {
    samples++;
    if (!Double.isFinite(value)) {
      missing++;
      return;
    }
    lowest = Math.min(lowest, value);
    highest = Math.max(highest, value);
    onGivenStep = onGivenStep && isWhole(value / givenStep);
    while (decimals <= MOST_DECIMALS && !isWhole(value * decimalScale)) {
      decimals++;
      decimalScale *= 10;
    }
  }

  private static boolean isWhole(double value) {
    return Math.abs(value - Math.rint(value)) <= Math.abs(value) * RELATIVE_SLACK;
  }

  public long samples() {
    return samples;
  }

  public long missing() {
    return missing;
  }

  public double lowest() {
    return samples > missing ? lowest : 0;
  }

  public double highest() {
    return samples > missing ? highest : 0;
  }

  /** Returns how many decimals write every value exactly, or -1 if no few do. */
  public int decimals() {
    return decimals <= MOST_DECIMALS ? decimals : -1;
  }

  /** Returns a step of which every value is a whole multiple, or 0 if none was found. */
  public double step() {
    if (onGivenStep) {
      return givenStep;
    }
    return decimals() < 0 ? 0 : 1 / decimalScale;
  }
}
