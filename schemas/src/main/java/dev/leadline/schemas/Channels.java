package dev.leadline.schemas;

import dev.leadline.schemas.avro.Channel;
import java.util.ArrayList;
import java.util.List;

/** Packs counts into a {@link Channel}, and unpacks them as microvolts. */
public final class Channels {
  /** The count that stands for a missing sample. */
  public static final int MISSING = Integer.MIN_VALUE;

  /** Counts are clipped to this size, so that no difference of two overflows. */
  public static final int LARGEST_COUNT = (1 << 30) - 1;

  private Channels() {}

  /** Returns a channel that holds the first {@code length} counts. */
  public static Channel pack(
      String name, double microvoltsPerCount, int[] counts, int length, boolean leadOff) {
    int[] deltas = new int[length];
    List<Integer> missing = new ArrayList<>();
    int previous = 0;
    for (int i = 0; i < length; i++) {
      if (counts[i] == MISSING) {
        missing.add(i);
      } else {
        int count = Math.max(-LARGEST_COUNT, Math.min(LARGEST_COUNT, counts[i]));
        deltas[i] = count - previous;
        previous = count;
      }
    }
    return new Channel(name, microvoltsPerCount, Numbers.of(deltas), missing, leadOff);
  }

  /**
   * Returns a channel's samples in microvolts, with NaN for the missing ones.
   *
   * @throws IllegalArgumentException if a missing sample lies outside the channel
   */
  public static double[] microvolts(Channel channel) {
    int[] deltas = Numbers.ints(channel.getDeltas());
    double[] microvolts = new double[deltas.length];
    long count = 0;
    for (int i = 0; i < microvolts.length; i++) {
      count += deltas[i];
      microvolts[i] = count * channel.getMicrovoltsPerCount();
    }
    for (int position : channel.getMissing()) {
      if (position < 0 || position >= microvolts.length) {
        throw new IllegalArgumentException("missing sample " + position + " is outside its block");
      }
      microvolts[position] = Double.NaN;
    }
    return microvolts;
  }
}
