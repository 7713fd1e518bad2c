package dev.leadline.ecg.alerts;

import dev.leadline.ecg.AtrialFibrillation;
import dev.leadline.ecg.Battery;
import dev.leadline.ecg.Beat;
import dev.leadline.ecg.ElectrodeShift;
import dev.leadline.ecg.Finding;
import dev.leadline.ecg.Gap;
import dev.leadline.ecg.Quality;
import dev.leadline.ecg.Standstill;
import dev.leadline.ecg.VentricularFibrillation;
import dev.leadline.ecg.VentricularRun;
import dev.leadline.ecg.limits.Limit;
import dev.leadline.ecg.limits.Limits;
import dev.leadline.ecg.state.Snapshot;
import java.util.List;
import java.util.function.Consumer;

/**
 * Turns one stream's findings into episodes of every alert type except those that need a wall
 * clock. The result depends on the findings and the limits alone. One thread uses an instance.
 */
public final class Rules {
  /** Beats that are missing this long after asystole was due are lost, not absent. */
  private static final double LOST_MARGIN_SECONDS = 1;

  private final double rateHz;
  private final Episodes episodes;
  private final BlindTimes blindTimes = new BlindTimes();
  private final RecentBeats beats = new RecentBeats();
  private final List<RateRule> rates;
  private final VentricularRules ventricular;
  private final ArrestRule arrest;
  private final EctopyRules ectopy;
  private final SignalRules signal;

  /** Lost beats count as noise for about as long again, so that losing them often is told. */
  private double lostUntilSeconds;

  /** Starts the rules of a stream whose samples come at {@code rateHz}. */
  public Rules(double rateHz, Limits limits) {
    this.rateHz = rateHz;
    episodes = new Episodes(limits);
    rates =
        List.of(
            new RateRule(AlertType.EXTREME_BRADYCARDIA, Limit.EXTREME_BRADYCARDIA_BPM, episodes),
            new RateRule(AlertType.EXTREME_TACHYCARDIA, Limit.EXTREME_TACHYCARDIA_BPM, episodes),
            new RateRule(AlertType.BRADYCARDIA, Limit.BRADYCARDIA_BPM, episodes),
            new RateRule(AlertType.TACHYCARDIA, Limit.TACHYCARDIA_BPM, episodes));
    ventricular = new VentricularRules(episodes, blindTimes);
    arrest = new ArrestRule(episodes, blindTimes, ventricular);
    ectopy = new EctopyRules(episodes, blindTimes);
    signal = new SignalRules(episodes);
  }

  /** Replaces the limits, from the next finding on. */
  public void limits(Limits limits) {
    episodes.limits(limits);
  }

  /** Takes the next finding and reports each episode that it raises, updates or clears. */
  public void accept(Finding finding, Consumer<Episode> out) {
    double nowSeconds = finding.seenIndex() / rateHz;
    episodes.begin(nowSeconds, out);
    if (finding instanceof Beat beat) {
      beat(beat);
    } else if (finding instanceof Quality quality) {
      second(quality);
    } else if (finding instanceof Gap gap) {
      blindTimes.gapUntil(gap.endSeconds());
      signal.gap(gap);
    } else if (finding instanceof Battery battery) {
      signal.battery(battery, nowSeconds);
    } else if (finding instanceof VentricularRun run) {
      ventricular.run(run);
    } else if (finding instanceof VentricularFibrillation waves) {
      ventricular.fibrillation(waves);
      signal.fibrillation();
    } else if (finding instanceof Standstill still) {
      arrest.standstill(still);
      signal.standstill(still, blindTimes.disconnectedUntilSeconds());
    } else if (finding instanceof AtrialFibrillation af) {
      atrial(af);
    } else if (finding instanceof ElectrodeShift shift) {
      signal.shift(shift);
    }
  }

  /** Ends the stream. What still holds stays active. */
  public void finish(Consumer<Episode> out) {
    episodes.begin(episodes.nowSeconds(), out);
    ventricular.settle();
    arrest.finish();
  }

  /** Saves or restores everything but the rate and the limits. */
  public void state(Snapshot snapshot) {
    episodes.state(snapshot);
    blindTimes.state(snapshot);
    beats.state(snapshot);
    rates.forEach(rule -> rule.state(snapshot));
    ventricular.state(snapshot);
    arrest.state(snapshot);
    ectopy.state(snapshot);
    signal.state(snapshot);
    if (snapshot.version() > 1) {
      lostUntilSeconds = snapshot.of(lostUntilSeconds);
    }
  }

  private void beat(Beat beat) {
    boolean lost = arrest.beatsLostBefore(beat);
    if (lost) {
      lostUntilSeconds =
          beat.seconds()
              + Math.min(beat.rrSeconds(), episodes.limit(Limit.ASYSTOLE_S))
              + LOST_MARGIN_SECONDS;
    }
    boolean broken = lost || Double.isNaN(beat.rrSeconds());
    beats.forgetUntil(broken ? beat.seconds() : blindTimes.blindUntilSeconds());
    arrest.beat(beat);
    signal.beat(beat);
    beats.add(beat.seconds());
    for (RateRule rule : rates) {
      rule.beat(beats);
    }
    ectopy.beat(beat, beats);
  }

  private void second(Quality quality) {
    double end = quality.endSeconds();
    blindTimes.quality(quality);
    ventricular.second(end);
    arrest.second(end);
    ectopy.second(end);
    for (RateRule rule : rates) {
      rule.second(end);
    }
    double explainedUntil =
        Math.max(
            Math.max(beats.seconds(0), blindTimes.disconnectedUntilSeconds()),
            ventricular.activeUntilSeconds());
    boolean lost =
        (end < lostUntilSeconds
                || end - explainedUntil > episodes.limit(Limit.ASYSTOLE_S) + LOST_MARGIN_SECONDS)
            && !episodes.active(AlertType.ASYSTOLE);
    signal.quality(quality, lost);
  }

  private void atrial(AtrialFibrillation af) {
    if (!Double.isNaN(af.endSeconds())) {
      episodes.ended(AlertType.ATRIAL_FIBRILLATION, af.endSeconds());
      return;
    }
    episodes.holds(
        AlertType.ATRIAL_FIBRILLATION,
        af.startSeconds(),
        af.rateBpm(),
        () ->
            new Reason("Atrial fibrillation at ")
                .count("rate_bpm", af.rateBpm(), " bpm: intervals vary by ")
                .count("rr_variation_percent", af.variationPercent(), "% from beat to beat.")
                .unspoken("p_wave_likeness_percent", af.pWavePercent())
                .unspoken("af_burden_percent", af.burdenPercent())
                .evidence());
  }
}
