package dev.leadline.recordings.source;

/**
 * One signal of a recording.
 *
 * @param unit empty if the file gives none
 * @param step the size of one count in that unit; 0 if unknown
 * @param featureless whether its values rule out an ECG: they are constant, on and off, or rising
 */
public record Channel(
    String name, String unit, int samplesPerFrame, double step, boolean featureless) {
  private static final int LONGEST_TEXT = 64;

  public Channel {
    name = tidy(name);
    unit = Units.standard(tidy(unit));
  }

  public Channel(String name, String unit, int samplesPerFrame, double step) {
    this(name, unit, samplesPerFrame, step, false);
  }

  public Channel withUnit(String other) {
    return new Channel(name, other, samplesPerFrame, step, featureless);
  }

  private static String tidy(String text) {
    String line = Text.oneLine(text).strip();
    int kept = Math.min(LONGEST_TEXT, line.codePointCount(0, line.length()));
    return line.substring(0, line.offsetByCodePoints(0, kept)).strip();
  }
}
