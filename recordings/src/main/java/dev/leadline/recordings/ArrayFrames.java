package dev.leadline.recordings;

import dev.leadline.recordings.source.Frames;

/** Samples that are in memory, as a pass over a recording. */
final class ArrayFrames implements Frames {
  private final double[][] samples;
  private int position;

  ArrayFrames(double[][] samples) {
    this.samples = samples;
  }

  @Override
  public int read(double[][] values, int most) {
    int count = Math.min(most, samples[0].length - position);
    for (int c = 0; c < values.length; c++) {
      System.arraycopy(samples[c], position, values[c], 0, count);
    }
    position += count;
    return count > 0 ? count : -1;
  }

  @Override
  public void close() {}
}
