package dev.leadline.recordings.source;

/**
 * One signal of a recording.
 *
 * @param unit empty if the file gives none
 * @param step the size of one count in that unit; 0 if unknown
 */
public record Channel(String name, String unit, int samplesPerFrame, double step) {
  public Channel {
    name = name.replaceAll("[\\p{Cc}\\p{Cf}]+", " ").strip();
    unit = Units.standard(unit.replaceAll("[\\p{Cc}\\p{Cf}]+", " "));
  }

  public Channel withUnit(String other) {
    return new Channel(name, other, samplesPerFrame, step);
  }
}
