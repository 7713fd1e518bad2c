package dev.leadline.ecg.rhythm;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.Finding;
import dev.leadline.ecg.Gap;
import dev.leadline.ecg.Measurement;
import dev.leadline.ecg.Montage;
import dev.leadline.ecg.Quality;
import dev.leadline.ecg.limits.Limit;
import dev.leadline.ecg.quality.Visibility;
import dev.leadline.ecg.state.Snapshot;
import java.util.function.Consumer;

/**
 * Finds ventricular runs, fibrillation, standstill and atrial fibrillation in one stream. It
 * reports what it sees and applies no alert limits. One thread uses an instance.
 */
public final class RhythmAnalyzer implements Visibility {
  /** A beat or a run names the rhythm for this long. */
  private static final double CURRENT_SECONDS = 5;

  /** A gap shorter than this cannot hide a beat. */
  private static final double LEAST_GAP_SECONDS = 0.1;

  /**
   * Each frame speaks of the second before it, so the last few speak of the second being graded.
   */
  private static final double HIDDEN_SECONDS = 0.3;

  /** While fibrillation holds, this little sign of it keeps a lead from being called noise. */
  private static final double UNDER_WAY_LOG_ODDS = -2;

  private final Trace trace;
  private final JudgedLeads leads;
  private final VentricularWatch ventricles;
  private final StandstillWatch standstill;
  private final AtrialWatch atria;
  private final HeartPresence heart = new HeartPresence();
  private double beatSeconds = Double.NEGATIVE_INFINITY;

  /** Starts on a stream whose filtered values come at {@code filteredRateHz}. */
  public RhythmAnalyzer(double filteredRateHz, Montage montage) {
    this(filteredRateHz, montage.leads().size(), RhythmModel.builtIn().models());
  }

  /** Starts with other models than those that are built in. */
  public RhythmAnalyzer(double filteredRateHz, int leadCount, Models models) {
    trace = new Trace(filteredRateHz, leadCount);
    leads = new JudgedLeads(trace, models.reader());
    ventricles = new VentricularWatch(trace, leads, models.ventricular());
    standstill = new StandstillWatch(trace, leads, ventricles);
    atria = new AtrialWatch(new BeatWindow(trace, leads, models));
  }

  /**
   * Takes each lead's filtered values between two places, the first at a position that jumps over a
   * gap. It stops early when {@link #judge} is due, and returns the place of the next value.
   */
  public int values(long position, float[][] microvoltsByLead, int from, int to) {
    long duePoint = Math.min(ventricles.duePoint(), standstill.duePoint());
    return trace.add(position, microvoltsByLead, from, to, duePoint);
  }

  /** Judges what is due. It must follow each call of {@link #values}. */
  public void judge(long seenIndex, Consumer<Finding> out) {
    ventricles.advance(seenIndex, out);
    if (ventricles.fibrillating()) {
      heart.seen(ventricles.wavesUntilSeconds());
      standstill.afterFibrillation(ventricles.wavesUntilSeconds());
    }
    standstill.advance(heart.known(), seenIndex, out);
    if (standstill.seconds() > 0) {
      heart.seen(nowSeconds());
    }
  }

  /** Gives the detector a {@link dev.leadline.ecg.qrs.SecondOpinion} on a recent peak. */
  public boolean describePeak(double seconds, float[] logOdds) {
    return leads.describePeak(seconds, logOdds);
  }

  @Override
  public boolean judged(int lead) {
    return leads.judged(lead);
  }

  @Override
  public double hiddenLogOdds(int lead) {
    return leads.reader(lead).mean(Sign.HIDDEN, nowSeconds() - HIDDEN_SECONDS, nowSeconds());
  }

  @Override
  public boolean showsVentricularRhythm(int lead) {
    boolean underWay = ventricles.fibrillating() && leads.judged(lead);
    return leads.reader(lead).mean(Sign.VENTRICULAR, nowSeconds() - 1, nowSeconds())
        > (underWay ? UNDER_WAY_LOG_ODDS : 0);
  }

  @Override
  public boolean noHeartFound() {
    return heart.missing(trace.first() / Trace.RATE_HZ, nowSeconds());
  }

  /** Takes a heart to be there from the start, so that a stream which shows none is an arrest. */
  public void expectHeart() {
    heart.expect();
  }

  /** Returns whether a heart was beating, fibrillating or standing still in the last 30 s. */
  public boolean heartSeenRecently() {
    return heart.seenRecently(nowSeconds());
  }

  /** Takes a beat, a second's quality or a gap, after the values that it rests on. */
  public void finding(Finding finding, Consumer<Finding> out) {
    if (finding instanceof Beat beat) {
      beatSeconds = beat.seconds();
      heart.beat(beat);
      SeenBeat seen = leads.beat(beat);
      standstill.beat(beat);
      ventricles.beat(seen, beat.seenIndex(), out);
      if (ventricles.fibrillating()) {
        atria.interrupt(beat.seenIndex(), out);
      } else {
        atria.beat(seen, beat.rrSeconds(), beat.seenIndex(), out);
      }
    } else if (finding instanceof Quality quality) {
      leads.quality(quality);
      if (!leads.anyUsable()) {
        atria.blindUntil(quality.endSeconds());
      }
      atria.second(quality.endSeconds(), quality.seenIndex(), out);
    } else if (finding instanceof Gap gap
        && gap.endSeconds() - gap.startSeconds() >= LEAST_GAP_SECONDS) {
      ventricles.gap();
      standstill.restart(gap.endSeconds());
    }
  }

  /** Decides what is pending, because the stream has ended. */
  public void finish(long seenIndex, Consumer<Finding> out) {
    ventricles.finish(seenIndex, out);
    standstill.finish(heart.known(), seenIndex, out);
    atria.finish(seenIndex, out);
  }

  /** Returns the present rhythm, by the standard limits. */
  public Measurement.Rhythm rhythm() {
    double recent = nowSeconds() - CURRENT_SECONDS;
    if (ventricles.fibrillating()) {
      return Measurement.Rhythm.VENTRICULAR_FIBRILLATION;
    } else if (standstill.seconds() >= Limit.ASYSTOLE_S.standard()) {
      return Measurement.Rhythm.ASYSTOLE;
    } else if (ventricles.tachycardiaUntilSeconds() > recent) {
      return Measurement.Rhythm.VENTRICULAR_TACHYCARDIA;
    } else if (beatSeconds < recent || !leads.anyUsable()) {
      return Measurement.Rhythm.UNKNOWN;
    }
    return atria.fibrillating()
        ? Measurement.Rhythm.ATRIAL_FIBRILLATION
        : Measurement.Rhythm.REGULAR;
  }

  /** Returns the share of usable time that was in atrial fibrillation; NaN before there is any. */
  public double afBurdenPercent() {
    return atria.burdenPercent();
  }

  /** Saves or restores everything but the rate and the montage. */
  public void state(Snapshot snapshot) {
    trace.state(snapshot);
    leads.state(snapshot);
    ventricles.state(snapshot);
    standstill.state(snapshot);
    atria.state(snapshot);
    beatSeconds = snapshot.of(beatSeconds);
    if (snapshot.version() > 1) {
      heart.state(snapshot);
    } else if (snapshot.restoring() && beatSeconds > 0) {
      heart.seen(beatSeconds);
    }
  }

  private double nowSeconds() {
    return trace.end() / Trace.RATE_HZ;
  }
}
