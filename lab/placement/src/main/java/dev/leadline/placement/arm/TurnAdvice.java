package dev.leadline.placement.arm;

import dev.leadline.placement.arm.PolarMap.PolarLobe;
import java.util.Locale;

/**
 * Advice on turning the band so that Lead 1, its widest pair, lies on a wave's best axis.
 *
 * @param degrees positive is the way the strap wraps: Ch10 moves toward where Ch9 is now
 * @param cm the same along the skin
 * @param gainPercent how much larger the wave would be on Lead 1
 */
public record TurnAdvice(
    String wave, double degrees, double cm, double gainPercent, String advice) {
  private static final double WORTHWHILE_GAIN_PERCENT = 5;

  /** Past this, the gain says only that the wave is now all but absent. */
  private static final double GREATEST_GAIN_PERCENT = 200;

  static TurnAdvice toward(PolarLobe lobe, ArmGeometry arm) {
    if (!lobe.seen()) {
      String advice = "The %s wave is lost in noise. Rest the arm and wait.".formatted(lobe.wave());
      return new TurnAdvice(lobe.wave(), Double.NaN, Double.NaN, Double.NaN, advice);
    }
    double now = arm.axes().get(0).degrees();
    double degrees = ArmGeometry.folded(now - lobe.bestDegrees());
    double cm = degrees / 360 * arm.circumferenceCm();
    double gain = 100 * (lobe.bestMicrovolts() / lobe.microvoltsAt(now) - 1);
    return new TurnAdvice(lobe.wave(), degrees, cm, gain, advice(lobe.wave(), degrees, cm, gain));
  }

  private static String advice(String wave, double degrees, double cm, double gain) {
    if (gain < WORTHWHILE_GAIN_PERCENT) {
      return "Leave the band as it is: Lead 1 shows the %s wave near its best.".formatted(wave);
    }
    return String.format(
        Locale.ROOT,
        "Slide the band %.1f cm (%.0f°) so that Ch10 moves %s where Ch9 is now: the %s wave on"
            + " Lead 1 would %s.",
        Math.abs(cm),
        Math.abs(degrees),
        degrees > 0 ? "toward" : "away from",
        wave,
        gain > GREATEST_GAIN_PERCENT ? "more than treble" : "grow by " + Math.round(gain) + "%");
  }
}
