package dev.leadline.console.placement;

import dev.leadline.console.history.PatientHistory;
import dev.leadline.console.ward.MonitoredDevice;
import dev.leadline.console.ward.Refusal.Kind;
import dev.leadline.placement.arm.ArmGeometry;
import dev.leadline.placement.arm.PolarMap;
import dev.leadline.placement.arm.PolarMap.PolarLobe;
import dev.leadline.placement.arm.TurnAdvice;
import dev.leadline.reports.page.Svg;
import dev.leadline.reports.placement.ArmPicture;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An armband's polar map, as the API gives it.
 *
 * @param waves those that stand clear of the noise
 * @param advice for P, QRS and T; empty while there are too few beats
 */
public record ArmMap(
    double circumferenceCm, int beats, List<Wave> waves, List<String> advice, Svg picture) {

  /** One wave's best axis, and the turn that would put Lead 1 on it. */
  public record Wave(
      String wave, double bestDegrees, double bestMicrovolts, double turnDegrees, double turnCm) {

    private static Wave of(PolarLobe lobe, TurnAdvice turn) {
      return new Wave(
          lobe.wave(), lobe.bestDegrees(), lobe.bestMicrovolts(), turn.degrees(), turn.cm());
    }
  }

  /** Maps the signal received since a time. */
  public static ArmMap of(
      PatientHistory history, MonitoredDevice device, Instant from, ArmGeometry arm) {
    PolarMap map = measure(new CapturedSamples(history, device, from, PolarMap.LIVE_SECONDS), arm);
    return new ArmMap(
        arm.circumferenceCm(),
        map.beats(),
        IntStream.range(0, map.lobes().size())
            .filter(i -> map.lobes().get(i).seen())
            .mapToObj(i -> Wave.of(map.lobes().get(i), map.turns().get(i)))
            .toList(),
        map.turns().stream().map(TurnAdvice::advice).toList(),
        ArmPicture.of(arm, map.lobes()));
  }

  private static PolarMap measure(CapturedSamples capture, ArmGeometry arm) {
    try {
      return capture
          .take()
          .flatMap(take -> PolarMap.of(take, arm))
          .orElse(new PolarMap(0, List.of(), List.of()));
    } catch (IllegalArgumentException e) {
      throw Kind.CONFLICT.because("This device has no polar map: " + e.getMessage() + ".");
    }
  }
}
