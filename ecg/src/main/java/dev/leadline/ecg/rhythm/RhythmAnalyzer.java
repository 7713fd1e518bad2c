package dev.leadline.ecg.rhythm;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.Finding;
import dev.leadline.ecg.Gap;
import dev.leadline.ecg.Measurement;
import dev.leadline.ecg.Montage;
import dev.leadline.ecg.Quality;
import dev.leadline.ecg.limits.Limit;
import dev.leadline.ecg.state.Snapshot;
import java.util.function.Consumer;

/**
 * Finds ventricular runs, fibrillation, standstill and atrial fibrillation in one stream. It
 * reports what it sees and applies no alert limits. One thread uses an instance.
 */
public final class RhythmAnalyzer {
  /** A beat or a run names the rhythm for this long. */
  private static final double CURRENT_SECONDS = 5;

  /** A gap shorter than this cannot hide a beat. */
  private static final double LEAST_GAP_SECONDS = 0.1;

  private final Trace trace;
  private final Leads leads;
  private final VentricularWatch ventricles;
  private final StandstillWatch standstill;
  private final AtrialWatch atria;
  private double beatSeconds = Double.NEGATIVE_INFINITY;

  /** Starts on a stream whose filtered values come at {@code filteredRateHz}. */
  public RhythmAnalyzer(double filteredRateHz, Montage montage) {
    this(filteredRateHz, montage.leads().size(), Models.Fitted.MODELS);
  }

  RhythmAnalyzer(double filteredRateHz, int leadCount, Models models) {
    trace = new Trace(filteredRateHz, leadCount);
    leads = new Leads(trace);
    ventricles = new VentricularWatch(trace, leads, models.ventricular());
    standstill = new StandstillWatch(trace, leads);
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
    standstill.advance(ventricles.wavesUntilSeconds(), seenIndex, out);
  }

  /** Takes a beat, a second's quality or a gap, after the values that it rests on. */
  public void finding(Finding finding, Consumer<Finding> out) {
    if (finding instanceof Beat beat) {
      beatSeconds = beat.seconds();
      SeenBeat seen = leads.beat(beat);
      standstill.restart(beat.seconds());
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
    atria.finish(seenIndex, out);
  }

  /** Returns the present rhythm, by the standard limits. */
  public Measurement.Rhythm rhythm() {
    double recent = trace.end() / Trace.RATE_HZ - CURRENT_SECONDS;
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
  }
}
