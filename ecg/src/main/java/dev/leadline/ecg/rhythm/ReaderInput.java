package dev.leadline.ecg.rhythm;

/**
 * What the lead reader is shown at each frame: the newest slopes and levels of a {@link Trace},
 * each scaled by its own recent size, and those sizes against the wearer's QRS. So the shape of a
 * small wave is as plain to it as that of a large one.
 */
public final class ReaderInput {
  /** Frame n ends at point {@code n * FRAME_POINTS}. */
  public static final int FRAME_POINTS = 8;

  /** How many points before its end a frame is made from. */
  public static final int WINDOW_POINTS = 64;

  private static final int SLOPES = 20;
  private static final int LEVELS = 12;
  private static final int POINTS_PER_LEVEL = 4;
  public static final int COUNT = SLOPES + LEVELS + 8;

  /** The QRS that is assumed until the wearer's is known: its height, and its steepest step. */
  private static final float ASSUMED_QRS_MICROVOLTS = 400;

  private static final float ASSUMED_STEP_MICROVOLTS = 130;
  private static final float FLOOR_MICROVOLTS = 0.02f;

  /** Roughly the RMS slope and level of an ECG, as shares of its QRS's steepest step and height. */
  private static final float USUAL_SLOPE_SHARE = 0.2f;

  private static final float USUAL_LEVEL_SHARE = 0.15f;
  private static final float LOG_SCALE = 0.7f;

  private ReaderInput() {}

  /** Returns, by layer of the reader's network, the frames from one tap to the next. */
  public static int[] tapSpacing() {
    return new int[] {0, 1, 1, 2, 4, 8, 8, 0};
  }

  /**
   * Describes a frame.
   *
   * @param window its points, NaN where missing; they are overwritten
   * @param qrsMicrovolts the height of the wearer's QRS, or 0 if that is unknown
   * @param stepMicrovolts the largest change from one of its points to the next
   */
  public static void describe(
      float[] window, float qrsMicrovolts, float stepMicrovolts, float[] into) {
    float missing = fillGaps(window);
    float mean = Series.mean(window);
    float levelPower = 0;
    float slopePower = 0;
    float newestPower = 0;
    for (int i = 1; i < WINDOW_POINTS; i++) {
      float slope = window[i] - window[i - 1];
      slopePower += slope * slope;
      newestPower += i >= WINDOW_POINTS - FRAME_POINTS ? slope * slope : 0;
      levelPower += (window[i] - mean) * (window[i] - mean);
    }
    float slopeRms = Series.sqrt(slopePower / WINDOW_POINTS) + FLOOR_MICROVOLTS;
    float levelRms = Series.sqrt(levelPower / WINDOW_POINTS) + FLOOR_MICROVOLTS;
    int at = 0;
    for (int i = WINDOW_POINTS - SLOPES; i < WINDOW_POINTS; i++) {
      into[at++] = (window[i] - window[i - 1]) / slopeRms;
    }
    for (int i = WINDOW_POINTS - LEVELS * POINTS_PER_LEVEL; i < WINDOW_POINTS; ) {
      float sum = 0;
      for (int end = i + POINTS_PER_LEVEL; i < end; i++) {
        sum += window[i];
      }
      into[at++] = (sum / POINTS_PER_LEVEL - mean) / levelRms;
    }
    boolean known = qrsMicrovolts > 0;
    float height = known ? qrsMicrovolts : ASSUMED_QRS_MICROVOLTS;
    float step = known ? stepMicrovolts : ASSUMED_STEP_MICROVOLTS;
    float newestRms = Series.sqrt(newestPower / FRAME_POINTS) + FLOOR_MICROVOLTS;
    into[at++] = LOG_SCALE * Series.logRatio(slopeRms, USUAL_SLOPE_SHARE * step);
    into[at++] = LOG_SCALE * Series.logRatio(levelRms, USUAL_LEVEL_SHARE * height);
    into[at++] = LOG_SCALE * Series.logRatio(newestRms, USUAL_SLOPE_SHARE * step);
    into[at++] = Math.min(4, newestRms / step * 3);
    into[at++] = Series.logRatio(2 * slopeRms, levelRms);
    into[at++] = 2 * Series.logRatio(3 * step, height);
    into[at++] = known ? 0 : 1;
    into[at] = missing;
  }

  /** Holds the last value through missing points, and returns their share. */
  private static float fillGaps(float[] window) {
    int missing = 0;
    float held = 0;
    for (int i = 0; i < WINDOW_POINTS; i++) {
      if (Float.isNaN(window[i])) {
        missing++;
        window[i] = held;
      }
      held = window[i];
    }
    return (float) missing / WINDOW_POINTS;
  }
}
