package dev.leadline.simulator.patient;

import java.util.random.RandomGenerator;

/** A direction and size in the body: toward the wearer's left, feet and front. */
record BodyVector(double left, double down, double front) {
  static final BodyVector ZERO = new BodyVector(0, 0, 0);

  BodyVector plus(BodyVector other) {
    return new BodyVector(left + other.left, down + other.down, front + other.front);
  }

  BodyVector times(double factor) {
    return new BodyVector(left * factor, down * factor, front * factor);
  }

  double dot(BodyVector other) {
    return left * other.left + down * other.down + front * other.front;
  }

  /** Returns this vector with each part changed at random, by up to a share of its length. */
  BodyVector varied(double share, RandomGenerator random) {
    BodyVector change =
        new BodyVector(
            random.nextDouble(-1, 1), random.nextDouble(-1, 1), random.nextDouble(-1, 1));
    return plus(change.times(share * Math.sqrt(dot(this))));
  }
}
