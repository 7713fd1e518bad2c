package dev.leadline.ecg.rhythm;

import dev.leadline.ecg.Montage;
import dev.leadline.recordings.EcgStream;
import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.Recordings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * A recording in memory, or an altered part of one.
 *
 * @param fromSeconds where it starts in the original
 * @param speed how much faster than the original it plays
 */
@SuppressWarnings("ArrayRecordComponent")
record Clip(
    double rateHz, Montage montage, double[][] microvolts, double fromSeconds, double speed) {
  private static final int BLOCK_SAMPLES = 1 << 14;

  static Clip read(Path file, ReadOptions options) throws IOException {
    try (EcgStream stream = Recordings.openEcg(file, options)) {
      double[][] block = new double[stream.channels().size()][BLOCK_SAMPLES];
      double[][] all = new double[block.length][0];
      int length = 0;
      for (int count = stream.read(block); count >= 0; count = stream.read(block)) {
        for (int channel = 0; channel < all.length; channel++) {
          if (all[channel].length < length + count) {
            all[channel] = Arrays.copyOf(all[channel], 2 * (length + count));
          }
          System.arraycopy(block[channel], 0, all[channel], length, count);
        }
        length += count;
      }
      Montage montage = Montage.of(stream.profile(), stream.channels());
      return new Clip(stream.rateHz(), montage, all, 0, 1).samples(0, length);
    }
  }

  double seconds() {
    return microvolts[0].length / rateHz;
  }

  /** Returns a copy of a part, cut short where it passes either end. */
  Clip part(double startSeconds, double endSeconds) {
    return samples(
        (int) Math.max(0, startSeconds * rateHz),
        (int) Math.min(microvolts[0].length, endSeconds * rateHz));
  }

  Clip faster(double factor) {
    return new Clip(rateHz * factor, montage, microvolts, fromSeconds, speed * factor);
  }

  Clip onlyChannel(int channel) {
    double[][] one = {microvolts[channel % microvolts.length]};
    return new Clip(rateHz, Montage.of("generic", List.of("ECG")), one, fromSeconds, speed);
  }

  private Clip samples(int from, int to) {
    double[][] part = new double[microvolts.length][];
    Arrays.setAll(part, channel -> Arrays.copyOfRange(microvolts[channel], from, to));
    return new Clip(rateHz, montage, part, fromSeconds + speed * from / rateHz, speed);
  }
}
