package dev.leadline.simulator.patient;

import java.util.List;

/** Where a device's electrodes are, and how its channels pair them. */
public enum ElectrodeLayout {
  /** Ch8, Ch9 and Ch10 round the upper arm, each against the strap's ground. */
  ARM(
      70,
      List.of(
          new BodyVector(0.55, 0.1, -0.1),
          new BodyVector(0.1, 0.55, 0.25),
          new BodyVector(-0.45, -0.15, 0.1)),
      new int[][] {{0, -1}, {1, -1}, {2, -1}}),

  /** The same, and a chest lead. */
  ARM_AND_CHEST(
      70,
      List.of(
          new BodyVector(0.55, 0.1, -0.1),
          new BodyVector(0.1, 0.55, 0.25),
          new BodyVector(-0.45, -0.15, 0.1),
          new BodyVector(14, 2, 0)),
      new int[][] {{0, -1}, {1, -1}, {2, -1}, {3, -1}}),

  /** A square on the chest: two channels across, two down, the principal diagonal, the other. */
  PATCH(
      750,
      List.of(
          new BodyVector(0.5, 0.5, 0.2),
          new BodyVector(0.45, -0.5, -0.1),
          new BodyVector(-0.5, -0.45, 0.15),
          new BodyVector(-0.4, 0.5, 0.35)),
      new int[][] {{1, 2}, {0, 3}, {3, 2}, {0, 1}, {0, 2}, {3, 1}}),

  /** Limb electrodes, as leads II, I and III. */
  LIMBS(
      1100,
      List.of(
          new BodyVector(0, 0.58, 0),
          new BodyVector(0.5, -0.29, 0),
          new BodyVector(-0.5, -0.29, 0)),
      new int[][] {{0, 2}, {1, 2}, {0, 1}});

  private final double rMicrovolts;

  @SuppressWarnings("ImmutableEnumChecker") // It is unmodifiable.
  private final List<BodyVector> electrodes;

  @SuppressWarnings("ImmutableEnumChecker") // It is never changed.
  private final int[][] pairs;

  /** Each pair is a channel's positive and negative electrode; -1 is ground. */
  ElectrodeLayout(double rMicrovolts, List<BodyVector> electrodes, int[][] pairs) {
    this.rMicrovolts = rMicrovolts;
    this.electrodes = electrodes;
    this.pairs = pairs;
  }

  public boolean isOnArm() {
    return this == ARM || this == ARM_AND_CHEST;
  }

  /** Returns the usual height of the R wave between the first and third electrodes. */
  double rMicrovolts() {
    return rMicrovolts;
  }

  List<BodyVector> electrodes() {
    return electrodes;
  }

  /** Returns a channel, given each electrode's potential. Past the last, the channels repeat. */
  double channel(int channel, double[] potentials) {
    int[] pair = pairs[channel % pairs.length];
    return potentials[pair[0]] - (pair[1] < 0 ? 0 : potentials[pair[1]]);
  }
}
