package dev.leadline.gateway.frame;

import java.util.List;

/**
 * What a device measures. It is fixed within a stream.
 *
 * @param profile decides the leads: armband, wfees, or any other name for a lead per channel
 * @param rateHz the nominal rate, which is rounded to a microhertz
 */
public record Signal(String profile, double rateHz, List<Channel> channels) {
  public static final int LOWEST_RATE_HZ = 100;
  public static final int HIGHEST_RATE_HZ = 2048;
  public static final int MOST_CHANNELS = 12;
  static final double MICROHERTZ_PER_HZ = 1e6;

  /** One channel's name and scale. */
  public record Channel(String name, double microvoltsPerCount) {
    public Channel {
      if (!Double.isFinite(microvoltsPerCount) || microvoltsPerCount == 0) {
        throw new IllegalArgumentException(
            "the scale of channel '%s' is %s, but must be a number of microvolts other than 0"
                .formatted(name, microvoltsPerCount));
      }
    }
  }

  /** Throws an {@link IllegalArgumentException} with the reason, if Leadline cannot analyse it. */
  public Signal {
    rateHz = Math.rint(rateHz * MICROHERTZ_PER_HZ) / MICROHERTZ_PER_HZ;
    channels = List.copyOf(channels);
    if (!(rateHz >= LOWEST_RATE_HZ && rateHz <= HIGHEST_RATE_HZ)) {
      throw new IllegalArgumentException(
          "the rate is %s Hz, but must be from %d to %d"
              .formatted(rateHz, LOWEST_RATE_HZ, HIGHEST_RATE_HZ));
    }
    if (channels.isEmpty() || channels.size() > MOST_CHANNELS) {
      throw new IllegalArgumentException(
          "there are %d channels, but must be from 1 to %d"
              .formatted(channels.size(), MOST_CHANNELS));
    }
  }

  /** Returns a signal whose channels share one scale. */
  public static Signal of(
      String profile, double rateHz, List<String> names, double microvoltsPerCount) {
    return new Signal(
        profile, rateHz, names.stream().map(n -> new Channel(n, microvoltsPerCount)).toList());
  }

  public List<String> names() {
    return channels.stream().map(Channel::name).toList();
  }
}
