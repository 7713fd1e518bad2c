package dev.leadline.loadtest.bench;

/** Chooses how many patients to try next: it grows until a trial fails, and then bisects. */
final class LimitSearch {
  /** Modest, since the system has to work off whatever a trial overshoots. */
  private static final double GROWTH = 1.4;

  private static final double RESOLUTION = 1.1;

  private final int most;
  private int largestHeld;
  private int leastFailed = Integer.MAX_VALUE;

  LimitSearch(int most) {
    this.most = most;
  }

  int largestHeld() {
    return largestHeld;
  }

  /** Takes a trial's outcome, and returns the next number to try, or 0 if the search is over. */
  int after(int patients, boolean held) {
    if (held) {
      largestHeld = patients;
    } else {
      leastFailed = patients;
    }
    if (largestHeld >= most || leastFailed <= Math.max(largestHeld + 1, largestHeld * RESOLUTION)) {
      return 0;
    }
    return leastFailed == Integer.MAX_VALUE
        ? (int) Math.min(most, Math.ceil(largestHeld * GROWTH))
        : (largestHeld + leastFailed) / 2;
  }
}
