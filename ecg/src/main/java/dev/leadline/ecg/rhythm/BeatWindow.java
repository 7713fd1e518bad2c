package dev.leadline.ecg.rhythm;

import dev.leadline.ecg.state.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The last 20 beats, and the evidence for atrial fibrillation in them. */
final class BeatWindow {
  static final int BEATS = 20;

  private static final float REGULAR_LOG_ODDS = -6;

  /** The reader's answers are averaged over about this long, and it can look back this far. */
  private static final double WAVEFORM_SECONDS = 12;

  private static final double LOOK_BACK_SECONDS = 3.5;

  /**
   * What a window shows.
   *
   * @param pWaves how alike the P-wave stretches are on the best lead, up to 1
   */
  record Reading(float logOdds, float rateBpm, float variation, float pWaves) {}

  private final Trace trace;
  private final JudgedLeads leads;
  private final Models models;
  private final double[] seconds = new double[BEATS];
  private final float[] rrSeconds = new float[BEATS];
  private final boolean[] conducted = new boolean[BEATS];
  private final float[] likeness = new float[BEATS];
  private final PWaves[] pWaves;

  /** By lead: the reader's recent log-odds of fibrillation, and the time that they rest on. */
  private final float[] waveform;

  private final float[] waveformSeconds;
  private double readSeconds;
  private int count;
  private int next;

  BeatWindow(Trace trace, JudgedLeads leads, Models models) {
    this.trace = trace;
    this.leads = leads;
    this.models = models;
    waveform = new float[leads.count()];
    waveformSeconds = new float[leads.count()];
    pWaves = new PWaves[leads.count()];
    Arrays.setAll(pWaves, lead -> new PWaves(BEATS));
  }

  /** Takes a beat and the interval that it ends, which is NaN if it cannot be trusted. */
  void add(SeenBeat beat, double rr) {
    seconds[next] = beat.seconds();
    rrSeconds[next] = (float) rr;
    conducted[next] = !beat.ventricular();
    likeness[next] = beat.bestLikeness();
    for (int lead = 0; lead < pWaves.length; lead++) {
      if (conducted[next] && leads.judged(lead)) {
        pWaves[lead].keep(next, trace, lead, beat.seconds() - leads.usual(lead).onsetSeconds());
      } else {
        pWaves[lead].forget(next);
      }
    }
    next = (next + 1) % BEATS;
    count = Math.min(BEATS, count + 1);
  }

  void clear() {
    count = 0;
    for (PWaves lead : pWaves) {
      for (int slot = 0; slot < BEATS; slot++) {
        lead.forget(slot);
      }
    }
  }

  int count() {
    return count;
  }

  /** Returns the time of a beat; 0 is the oldest. */
  double seconds(int beat) {
    return seconds[slot(beat)];
  }

  /** Returns the length of the trusted intervals that end after one time and by another. */
  double trustedSeconds(double afterSeconds, double untilSeconds) {
    double total = 0;
    for (int beat = 0; beat < count; beat++) {
      float rr = rrSeconds[slot(beat)];
      if (seconds(beat) > afterSeconds && seconds(beat) <= untilSeconds && !Float.isNaN(rr)) {
        total += rr;
      }
    }
    return total;
  }

  /** Returns the evidence; its log-odds are NaN if too few intervals can be trusted. */
  Reading read() {
    float[] all = intervals(false);
    if (all.length < Math.max(Intervals.FEWEST, count / 3)) {
      return new Reading(Float.NaN, 0, 0, 0);
    }
    float[] between = intervals(true);
    float[] rr = between.length >= Intervals.FEWEST ? between : all;
    float rateBpm = 60 / Series.mean(all);
    float variation = Intervals.variation(rr);
    if (variation < Intervals.REGULAR_VARIATION) {
      return new Reading(REGULAR_LOG_ODDS, rateBpm, variation, 0);
    }
    double start = seconds(0);
    double end = seconds(count - 1);
    float irregular =
        models.intervals().logOdds(start, end, new float[][] {Intervals.features(rr)})[0];
    if (irregular <= Models.REGULAR_LOG_ODDS) {
      return new Reading(irregular, rateBpm, variation, 0);
    }
    List<float[]> rows = new ArrayList<>();
    float best = 0;
    for (int lead = 0; lead < pWaves.length; lead++) {
      if (leads.judged(lead) || (lead == pWaves.length - 1 && rows.isEmpty())) {
        FeatureRow row = new FeatureRow();
        row.add(irregular);
        row.add(Series.logRatio(rateBpm, 80));
        row.add(Series.logRatio(variation, 0.1));
        row.add((float) between.length / all.length);
        row.add(between.length >= Intervals.FEWEST ? 0 : 1);
        row.add(oddShare());
        best = Math.max(best, pWaves[lead].describe(leads.usual(lead), row));
        row.add(readWaveform(lead));
        rows.add(row.features());
      }
    }
    readSeconds = trace.end() / Trace.RATE_HZ;
    float logOdds = models.atrial().logOdds(start, end, rows.toArray(float[][]::new))[0];
    return new Reading(logOdds, rateBpm, variation, best);
  }

  void state(Snapshot snapshot) {
    snapshot.array(seconds);
    snapshot.array(rrSeconds);
    snapshot.array(conducted);
    snapshot.array(likeness);
    for (PWaves lead : pWaves) {
      lead.state(snapshot);
    }
    count = snapshot.of(count);
    next = snapshot.of(next);
    if (snapshot.version() > 1) {
      snapshot.array(waveform);
      snapshot.array(waveformSeconds);
      readSeconds = snapshot.of(readSeconds);
    }
  }

  /** Adds what the reader makes of a lead since the last reading, and returns the recent mean. */
  private float readWaveform(int lead) {
    double now = trace.end() / Trace.RATE_HZ;
    double fresh =
        Math.max(LeadReader.FRAME_SECONDS, Math.min(LOOK_BACK_SECONDS, now - readSeconds));
    double kept =
        Math.max(0, Math.min(waveformSeconds[lead], WAVEFORM_SECONDS - (now - readSeconds)));
    float latest = leads.reader(lead).mean(Sign.ATRIAL, now - fresh, now);
    waveformSeconds[lead] = (float) (kept + fresh);
    waveform[lead] += (float) (fresh / (kept + fresh)) * (latest - waveform[lead]);
    return waveform[lead];
  }

  /** Returns how unlike the usual beat the conducted ones are: false beats are irregular too. */
  private float oddShare() {
    float odd = 0;
    int beats = 1;
    for (int beat = 0; beat < count; beat++) {
      if (conducted[slot(beat)] && likeness[slot(beat)] > 0) {
        odd += 1 - likeness[slot(beat)];
        beats++;
      }
    }
    return Series.sqrt(odd / beats);
  }

  private float[] intervals(boolean conductedOnly) {
    float[] rr = new float[count];
    int kept = 0;
    for (int beat = 1; beat < count; beat++) {
      boolean wanted = !conductedOnly || (conducted[slot(beat)] && conducted[slot(beat - 1)]);
      if (wanted && !Float.isNaN(rrSeconds[slot(beat)])) {
        rr[kept++] = rrSeconds[slot(beat)];
      }
    }
    return Arrays.copyOf(rr, kept);
  }

  private int slot(int beat) {
    return (next - count + beat + BEATS) % BEATS;
  }
}
