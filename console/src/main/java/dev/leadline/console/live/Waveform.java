package dev.leadline.console.live;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The next stretch of a live waveform, and the beats found since the last.
 *
 * @param run changes when what follows must not be joined to what came before
 * @param first the first value's position: value n is {@code n / rateHz} seconds into the stream
 * @param at that value's time
 */
public record Waveform(
    String deviceId,
    String run,
    double rateHz,
    long first,
    Instant at,
    List<Lead> leads,
    List<Mark> beats) {

  /** A lead's values in whole microvolts, with null where there is no signal. */
  public record Lead(String lead, List<@Nullable Integer> microvolts) {
    public static Lead of(String name, float[] microvolts) {
      List<@Nullable Integer> whole = new ArrayList<>(microvolts.length);
      for (float value : microvolts) {
        whole.add(Float.isNaN(value) ? null : Math.round(value));
      }
      return new Lead(name, whole);
    }
  }

  /** A beat, at so many seconds into its stream or strip. */
  public record Mark(
      double seconds, String label, @Nullable Float rrMs, @Nullable Float heartRateBpm) {}
}
