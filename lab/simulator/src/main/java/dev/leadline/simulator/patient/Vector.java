package dev.leadline.simulator.patient;

import java.util.random.RandomGenerator;

/** A direction and size in the body: toward the wearer's left, feet and front. */
record Vector(double left, double down, double front) {
  static final Vector ZERO = new Vector(0, 0, 0);

  Vector plus(Vector other) {
    return new Vector(left + other.left, down + other.down, front + other.front);
  }

  Vector times(double factor) {
    return new Vector(left * factor, down * factor, front * factor);
  }

  double dot(Vector other) {
    return left * other.left + down * other.down + front * other.front;
  }

  /** Returns this vector with each part changed at random, by up to a share of its length. */
  Vector varied(double share, RandomGenerator random) {
    Vector change =
        new Vector(random.nextDouble(-1, 1), random.nextDouble(-1, 1), random.nextDouble(-1, 1));
    return plus(change.times(share * Math.sqrt(dot(this))));
  }
}
