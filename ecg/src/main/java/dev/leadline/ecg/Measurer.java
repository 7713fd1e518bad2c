package dev.leadline.ecg;

import dev.leadline.ecg.average.Averager;
import dev.leadline.ecg.filter.FrontEnd;
import dev.leadline.ecg.filter.History;
import dev.leadline.ecg.hrv.RollingHrv;
import dev.leadline.ecg.quality.QualityMeter;
import dev.leadline.ecg.state.Snapshot;
import dev.leadline.ecg.wavelet.WfeesChain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Gathers the rolling figures into measurements, and chooses the best lead. */
final class Measurer {
  /** Frames are sent with one measurement in this many. */
  private static final int FULL_EVERY = 6;

  /** The HRV figures that need a sort or a spectrum are renewed with one in this many. */
  private static final int SPECTRUM_EVERY = 12;

  /** Outside WFEES, whose own figures they are, one window in this many gets the wavelet chain. */
  private static final int CLEANUP_EVERY = 6;

  /** The wavelet figures fade over this many measurements: a minute. */
  private static final double CLEANUP_MEASUREMENTS = 12;

  private static final int FEWEST_CLEANUP_VALUES = 256;
  private static final double SURE_BEAT = 0.5;

  /** Another lead must be this much clearer to become the best one, and the timing one. */
  private static final double BEST_LEAD_MARGIN = 1.15;

  private static final double TIMING_LEAD_MARGIN = 2;

  private final Montage montage;
  private final double rateHz;
  private final int cleanupEvery;
  private final History wide;
  private final QualityMeter quality;
  private final RollingHrv hrv = new RollingHrv();
  private final Averager averager;
  private final WfeesChain chain;
  private final WfeesChain.Tally[] tallies;
  private final float[] window = new float[WfeesChain.WINDOW];
  private double startSeconds = Double.NaN;
  private long measurements;
  private int bestLead;

  Measurer(
      Montage montage, FrontEnd frontEnd, History filtered, History wide, QualityMeter quality) {
    this.montage = montage;
    this.wide = wide;
    this.quality = quality;
    rateHz = frontEnd.rateHz();
    averager = new Averager(frontEnd, filtered, wide, Math.max(0, montage.referenceLead()));
    chain = new WfeesChain(rateHz);
    cleanupEvery = montage.profile().equals("wfees") ? 1 : CLEANUP_EVERY;
    tallies = new WfeesChain.Tally[montage.leads().size()];
    Arrays.setAll(tallies, lead -> new WfeesChain.Tally());
  }

  void beat(Beat beat) {
    boolean trusted = beat.confidence() >= SURE_BEAT && !quality.tooNoisy();
    if (beat.label() != Beat.Label.V) {
      averager.conductedInterval(beat.rrSeconds());
    }
    boolean normalInterval = hrv.add(beat, trusted);
    if (trusted && beat.label() == Beat.Label.N) {
      averager.beat(beat.seconds(), normalInterval ? beat.rrSeconds() : Double.NaN);
    }
  }

  /** Uses the signal before the histories let it go. It must be called about once a second. */
  void catchUp() {
    if (Double.isNaN(startSeconds)) {
      startSeconds = wide.start() / rateHz;
    }
    averager.catchUp();
  }

  Measurement measure(
      double endSeconds, double bpm, Measurement.Rhythm rhythm, double afPercent, boolean last) {
    catchUp();
    boolean full = last || measurements % FULL_EVERY == 1;
    boolean spectrum = last || measurements % SPECTRUM_EVERY == 1;
    boolean cleanup = last || measurements % cleanupEvery == 0;
    measurements++;
    List<Averager.Figures> averaged = averager.figures(full);
    List<Measurement.Lead> leads = new ArrayList<>();
    for (int lead = 0; lead < tallies.length; lead++) {
      if (cleanup) {
        cleanUp(lead);
      }
      Averager.Figures figures = averaged.get(lead);
      leads.add(
          new Measurement.Lead(
              montage.leads().get(lead),
              quality.recent(lead),
              figures.ratios(),
              tallies[lead].figures(),
              figures.intervals(),
              figures.frame()));
    }
    chooseLeads();
    Measurement.Hrv variability = hrv.figures(endSeconds, endSeconds - startSeconds, spectrum);
    return new Measurement(
        endSeconds, bpm, rhythm, afPercent, bestLead, variability, List.copyOf(leads));
  }

  void state(Snapshot snapshot) {
    hrv.state(snapshot);
    averager.state(snapshot);
    for (WfeesChain.Tally tally : tallies) {
      tally.state(snapshot);
    }
    startSeconds = snapshot.of(startSeconds);
    measurements = snapshot.of(measurements);
    bestLead = snapshot.of(bestLead);
  }

  private void cleanUp(int lead) {
    int count = (int) Math.min(window.length, wide.end() - wide.start());
    tallies[lead].fade(quality.hasSignal(lead) ? 1 - cleanupEvery / CLEANUP_MEASUREMENTS : 0);
    if (count >= FEWEST_CLEANUP_VALUES && wide.read(lead, wide.end() - count, count, window)) {
      chain.add(window, count, tallies[lead]);
    }
  }

  /** A chest lead times the others while it lasts, but does not compete with them. */
  private void chooseLeads() {
    int reference = montage.referenceLead();
    for (int lead = 0; lead < tallies.length; lead++) {
      if (lead != reference && merit(lead) > BEST_LEAD_MARGIN * merit(bestLead)) {
        bestLead = lead;
      }
    }
    int timing = averager.timingLead();
    int wanted = reference >= 0 && quality.hasSignal(reference) ? reference : bestLead;
    boolean due =
        wanted == reference
            || !quality.hasSignal(timing)
            || averager.clearness(wanted) > TIMING_LEAD_MARGIN * averager.clearness(timing);
    if (wanted != timing && due && quality.hasSignal(wanted)) {
      averager.timeBy(wanted);
    }
  }

  private double merit(int lead) {
    boolean usable = quality.latest(lead).grade() != Quality.Grade.UNUSABLE;
    return quality.hasSignal(lead) ? (usable ? 1 : 0.3) * (averager.clearness(lead) + 1e-3) : 0;
  }
}
