package dev.leadline.placement.lans;

import java.util.Locale;

/** A side of the torso. Left and right are always those of someone who faces that side. */
public enum Side {
  FRONT(25, 1),
  BACK(30, 43);

  private final int squares;
  private final int firstSite;

  Side(int squares, int firstSite) {
    this.squares = squares;
    this.firstSite = firstSite;
  }

  public int squares() {
    return squares;
  }

  int firstSite() {
    return firstSite;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
