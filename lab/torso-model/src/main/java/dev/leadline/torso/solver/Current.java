package dev.leadline.torso.solver;

import java.util.List;

/** Current that enters the body at a point. Those of one solve must sum to zero. */
public record Current(Point at, double amperes) {
  /** Returns one ampere that enters at one point and leaves at another. */
  public static List<Current> between(Point source, Point sink) {
    return List.of(new Current(source, 1), new Current(sink, -1));
  }
}
