package dev.leadline.ecg.rhythm;

import dev.leadline.ecg.Beat;
import java.util.ArrayList;
import java.util.List;

/** Gives the verdict on a window, and spares the work while ordinary beats go on through it. */
final class WaveJudge {
  /** An ordinary beat further than this from both ends of a window rules out a run in it. */
  static final double EDGE_SECONDS = 0.3;

  /** A lead that swings less than this shows amplifier noise, whatever its shape. */
  private static final float LEAST_PEAK_MICROVOLTS = 12;

  /** Nor is a wave under this share of the usual QRS a rhythm: fine VF is about a tenth. */
  private static final float LEAST_SHARE_OF_QRS = 0.05f;

  /** Mean slope over steepest slope is 0.64 in a sine wave, and about 0.1 in sinus rhythm. */
  private static final float RESTLESS = 0.3f;

  private static final List<Sign> READ_SIGNS =
      List.of(Sign.VENTRICULAR, Sign.FIBRILLATION, Sign.HIDDEN, Sign.STILL);

  private final Trace trace;
  private final JudgedLeads leads;
  private final Model model;

  WaveJudge(Trace trace, JudgedLeads leads, Model model) {
    this.trace = trace;
    this.leads = leads;
    this.model = model;
  }

  Verdict judge(long endPoint, List<SeenBeat> beats) {
    double end = endPoint / Trace.RATE_HZ;
    double start = end - Verdict.SECONDS;
    if (ordinaryBeatIn(start, end, beats) && someLeadRests(endPoint)) {
      return Verdict.nothing(end);
    }
    List<Wave> waves = new ArrayList<>();
    List<Integer> used = new ArrayList<>();
    for (int lead = 0; lead < leads.count(); lead++) {
      float[] points = new float[Wave.POINTS];
      if (leads.judged(lead)
          && trace.copy(lead, endPoint - Wave.POINTS, points)
          && large(points, leads.usual(lead))) {
        waves.add(new Wave(points));
        used.add(lead);
      }
    }
    if (waves.isEmpty()) {
      return Verdict.nothing(end);
    }
    float[][] rows = new float[waves.size()][];
    Wave clearest = waves.get(0);
    VerdictBlend blend = new VerdictBlend();
    for (int i = 0; i < rows.length; i++) {
      Wave wave = waves.get(i);
      int lead = used.get(i);
      rows[i] = describe(wave, lead, waves, beats, end);
      blend.add(
          read(lead, Sign.VENTRICULAR, end),
          read(lead, Sign.FIBRILLATION, end),
          read(lead, Sign.HIDDEN, end));
      if (wave.repetition(wave.period()) > clearest.repetition(clearest.period())) {
        clearest = wave;
      }
    }
    float[] logOdds = model.logOdds(start, end, rows);
    return blend.with(logOdds, end, clearest.rateBpm());
  }

  private static boolean ordinaryBeatIn(double start, double end, List<SeenBeat> beats) {
    for (int i = 0; i < beats.size(); i++) {
      SeenBeat beat = beats.get(i);
      if (beat.plain()
          && beat.seconds() > start + EDGE_SECONDS
          && beat.seconds() < end - EDGE_SECONDS) {
        return true;
      }
    }
    return false;
  }

  /** Flutter that a detector has learned as the usual beat still gives itself away here. */
  private boolean someLeadRests(long endPoint) {
    for (int lead = 0; lead < leads.count(); lead++) {
      if (leads.judged(lead) && trace.restlessness(lead, endPoint, Wave.POINTS) < RESTLESS) {
        return true;
      }
    }
    return false;
  }

  private static boolean large(float[] points, UsualBeat usual) {
    float qrs = usual.known() ? Series.peak(usual.shape()) : 0;
    return Series.peak(points) >= Math.max(LEAST_PEAK_MICROVOLTS, LEAST_SHARE_OF_QRS * qrs);
  }

  private float[] describe(
      Wave wave, int lead, List<Wave> all, List<SeenBeat> beats, double endSeconds) {
    FeatureRow row = new FeatureRow();
    wave.describeRepetition(row);
    wave.describeShape(row);
    wave.describeAgainst(leads.usual(lead), row);
    float together = 0;
    for (Wave other : all) {
      together += other.repetition(wave.period()) / all.size();
    }
    row.add(together);
    row.add(all.size() > 1 ? 1 : 0);
    describeBeats(beats, endSeconds, row);
    for (Sign sign : READ_SIGNS) {
      row.add(read(lead, sign, endSeconds));
    }
    return row.features();
  }

  /** Returns the reader's mean log-odds of a sign within a window. */
  private float read(int lead, Sign sign, double endSeconds) {
    double from = endSeconds - Verdict.SECONDS + sign.fromSecondsAgo();
    return leads.reader(lead).mean(sign, from, endSeconds + sign.toSecondsAgo());
  }

  private static void describeBeats(List<SeenBeat> beats, double endSeconds, FeatureRow row) {
    int ventricular = 0;
    int unknown = 0;
    int count = 0;
    float likeness = 0;
    for (SeenBeat beat : beats) {
      if (beat.seconds() > endSeconds - Verdict.SECONDS
          && beat.seconds() < endSeconds - EDGE_SECONDS) {
        count++;
        ventricular += beat.ventricular() ? 1 : 0;
        unknown += beat.label() == Beat.Label.Q ? 1 : 0;
        likeness += beat.bestLikeness();
      }
    }
    row.add(Math.min(count, 6));
    row.add(Math.min(ventricular, 4));
    row.add((count - ventricular - unknown) / (count + 0.5f));
    row.add(likeness / (count + 0.5f));
  }
}
