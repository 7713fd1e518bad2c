package dev.leadline.ecg.alerts;

import dev.leadline.ecg.Battery;
import dev.leadline.ecg.Beat;
import dev.leadline.ecg.ElectrodeShift;
import dev.leadline.ecg.Gap;
import dev.leadline.ecg.Quality;
import dev.leadline.ecg.Standstill;
import dev.leadline.ecg.limits.Limit;
import dev.leadline.ecg.state.Snapshot;
import java.util.List;
import java.util.function.Function;

/** The technical alerts that come from the signal and from the device's own reports. */
final class SignalRules {
  /** Lost samples that add up to less than this cannot hide a beat. */
  private static final double LEAST_GAP_SECONDS = 0.1;

  /** Gaps closer together than this are one episode. */
  private static final double GAP_HOLD_SECONDS = 10;

  private static final int BATTERY_MARGIN_PERCENT = 5;

  /** A beat of this confidence is likelier to be the heart's than not. */
  private static final double SURE_BEAT = 0.5;

  private static final String NO_ECG = "No ECG was found on ";

  private final Episodes episodes;
  private final Blindness blindness;
  private final Persistence leadOff;
  private final Persistence noise;
  private final Persistence lowAmplitude;
  private final Persistence mains;
  private double gapOnsetSeconds;
  private double gapEndSeconds;
  private double lostSeconds;
  private int batteryPercent = -1;
  private boolean ecgFound;

  SignalRules(Episodes episodes) {
    this.episodes = episodes;
    blindness = new Blindness(episodes);
    leadOff = new Persistence(AlertType.LEAD_OFF, 3, 3, episodes);
    noise = new Persistence(AlertType.NOISY_SIGNAL, 5, 10, episodes);
    lowAmplitude = new Persistence(AlertType.LOW_AMPLITUDE, 15, 15, episodes);
    mains = new Persistence(AlertType.MAINS_INTERFERENCE, 10, 10, episodes);
  }

  /**
   * Takes a second's quality; {@code lost} says that beats have been missing with no known cause.
   */
  void quality(Quality quality, boolean lost) {
    double now = quality.endSeconds();
    List<Quality.Lead> leads = quality.leads();
    int off = 0;
    int low = 0;
    int humming = 0;
    int usable = 0;
    int empty = 0;
    for (Quality.Lead lead : leads) {
      off += BlindTimes.off(lead) ? 1 : 0;
      low += lead.cause() == Quality.Cause.LOW_AMPLITUDE ? 1 : 0;
      humming += lead.cause() == Quality.Cause.MAINS ? 1 : 0;
      usable += lead.grade() == Quality.Grade.UNUSABLE ? 0 : 1;
      empty += lead.grade() == Quality.Grade.UNUSABLE && lead.cause() == Quality.Cause.NONE ? 1 : 0;
    }
    int connected = leads.size() - off;
    boolean weak = connected > 0 && low == connected;
    boolean hum = connected > 0 && humming == connected;
    boolean blind = connected == 0 || usable == 0 || lost;
    boolean noisy = connected > 0 && blind && !weak && !hum;
    ecgFound &= connected == 0 || empty < connected;
    blindness.second(now, blind);
    // While some lead is connected, the lead that is off is not why the heart cannot be seen.
    judge(leadOff, off > 0, connected == 0, off, quality, "No signal from the electrodes on ");
    judge(lowAmplitude, weak, blind, low, quality, "The beats are too small to trust on ");
    judge(mains, hum, blind, humming, quality, "Mains hum disturbs ");
    judge(
        noise, noisy, blind, connected, quality, ecgFound ? "Noise hides the rhythm on " : NO_ECG);
    if (now - gapEndSeconds >= GAP_HOLD_SECONDS) {
      lostSeconds = 0;
      episodes.ended(AlertType.DATA_GAP, gapEndSeconds);
    }
    judgeBattery(now);
  }

  void beat(Beat beat) {
    if (beat.confidence() >= SURE_BEAT) {
      ecgFound = true;
      blindness.sureBeat(beat.seconds());
    }
  }

  /** Takes note of an ECG that has no beats. */
  void fibrillation() {
    ecgFound = true;
  }

  void standstill(Standstill still, double connectedSinceSeconds) {
    blindness.standstill(still, connectedSinceSeconds);
  }

  void gap(Gap gap) {
    if (lostSeconds == 0) {
      gapOnsetSeconds = gap.startSeconds();
    }
    lostSeconds += gap.endSeconds() - gap.startSeconds();
    gapEndSeconds = gap.endSeconds();
    if (lostSeconds >= LEAST_GAP_SECONDS) {
      episodes.holds(
          AlertType.DATA_GAP,
          gapOnsetSeconds,
          lostSeconds,
          () ->
              new Reason("Samples are missing for ")
                  .tenths("missing_s", lostSeconds, " s.")
                  .evidence());
    }
  }

  void battery(Battery battery, double nowSeconds) {
    batteryPercent = battery.percent();
    judgeBattery(nowSeconds);
  }

  void shift(ElectrodeShift shift) {
    if (!Double.isNaN(shift.endSeconds())) {
      episodes.ended(AlertType.ELECTRODE_SHIFT, shift.endSeconds());
      return;
    }
    episodes.holds(
        AlertType.ELECTRODE_SHIFT,
        shift.startSeconds(),
        shift.differencePercent(),
        () ->
            new Reason("The averaged beat differs from the baseline by ")
                .count(
                    "difference_percent",
                    shift.differencePercent(),
                    "%. The electrodes may have moved, or the heart has changed: check both.")
                .evidence());
  }

  void state(Snapshot snapshot) {
    leadOff.state(snapshot);
    noise.state(snapshot);
    lowAmplitude.state(snapshot);
    mains.state(snapshot);
    gapOnsetSeconds = snapshot.of(gapOnsetSeconds);
    gapEndSeconds = snapshot.of(gapEndSeconds);
    lostSeconds = snapshot.of(lostSeconds);
    batteryPercent = snapshot.of(batteryPercent);
    if (snapshot.version() > 1) {
      blindness.state(snapshot);
      ecgFound = snapshot.of(ecgFound);
    } else if (snapshot.restoring()) {
      ecgFound = true;
    }
  }

  /** Judges one fault; {@code blinds} says that it is why no lead shows the heart. */
  private void judge(
      Persistence rule,
      boolean bad,
      boolean blinds,
      int affected,
      Quality quality,
      String opening) {
    double now = quality.endSeconds();
    if (!bad) {
      rule.good(now);
      return;
    }
    int leads = quality.leads().size();
    // The change of sign has the evidence renewed when an ECG is found.
    double figure = opening.equals(NO_ECG) ? -affected : affected;
    Function<Urgency, Episode.Evidence> evidence =
        urgency ->
            new Reason(opening)
                .count("leads_affected", affected, " of ")
                .count("leads", leads, (leads == 1 ? " lead" : " leads") + urgency.clause() + ".")
                .evidence();
    if (blinds) {
      rule.blind(now, figure, blindness, evidence);
    } else {
      rule.bad(now, figure, evidence);
    }
  }

  private void judgeBattery(double nowSeconds) {
    double limit = episodes.limit(Limit.BATTERY_PERCENT);
    if (batteryPercent >= limit + BATTERY_MARGIN_PERCENT) {
      episodes.ended(AlertType.BATTERY_LOW, nowSeconds);
    } else if (batteryPercent >= 0 && batteryPercent < limit) {
      episodes.holds(
          AlertType.BATTERY_LOW,
          nowSeconds,
          batteryPercent,
          () ->
              new Reason("The battery is at ")
                  .count("battery_percent", batteryPercent, "%, below the limit of ")
                  .limit(episodes, Limit.BATTERY_PERCENT, "%.")
                  .evidence());
    }
  }
}
