package dev.leadline.ecg.rhythm;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.Quality;
import dev.leadline.ecg.qrs.Network;
import dev.leadline.ecg.state.Snapshot;
import java.util.Arrays;

/** What is known of each lead, and which few of them are worth the work of judging. */
final class JudgedLeads {
  /** More leads than this add cost and little else. */
  static final int MOST_JUDGED = 3;

  /** Beats closer than this, 180 bpm, may be flutter waves and teach nothing. */
  private static final double LEAST_LEARNED_RR_SECONDS = 0.33;

  /** The credit of a lead that is being judged already, so that the choice is steady. */
  private static final float INCUMBENT_CREDIT = 0.05f;

  /** Even a hidden lead has this much say, against 1 for a clear one. */
  private static final float LEAST_WEIGHT = 0.05f;

  private static final double SURE_LABEL = 0.6;

  private final Trace trace;
  private final UsualBeat[] usual;
  private final LeadReader[] readers;
  private final boolean[] connected;
  private final boolean[] usable;
  private final boolean[] judged;

  JudgedLeads(Trace trace, Network reader) {
    this.trace = trace;
    usual = new UsualBeat[trace.leads()];
    Arrays.setAll(usual, lead -> new UsualBeat());
    readers = new LeadReader[usual.length];
    Arrays.setAll(readers, lead -> new LeadReader(trace, lead, usual[lead], reader));
    connected = new boolean[usual.length];
    usable = new boolean[usual.length];
    judged = new boolean[usual.length];
    Arrays.fill(connected, true);
    Arrays.fill(usable, true);
    choose();
  }

  /** Returns how much say a lead has, given the log-odds that noise hides it. */
  static float weight(float hiddenLogOdds) {
    return LEAST_WEIGHT + (float) Series.probability(-hiddenLogOdds);
  }

  int count() {
    return usual.length;
  }

  UsualBeat usual(int lead) {
    return usual[lead];
  }

  LeadReader reader(int lead) {
    return readers[lead];
  }

  boolean anyShowedBeats() {
    return Arrays.stream(usual).anyMatch(UsualBeat::steady);
  }

  boolean judged(int lead) {
    return judged[lead];
  }

  boolean anyUsable() {
    for (boolean lead : usable) {
      if (lead) {
        return true;
      }
    }
    return false;
  }

  void quality(Quality quality) {
    for (int lead = 0; lead < usual.length; lead++) {
      connected[lead] =
          quality.leads().get(lead).cause() != Quality.Cause.LEAD_OFF
              && quality.leads().get(lead).cause() != Quality.Cause.FLAT
              && quality.leads().get(lead).cause() != Quality.Cause.MISSING;
      usable[lead] = quality.leads().get(lead).grade() != Quality.Grade.UNUSABLE;
    }
    choose();
  }

  /** Learns from a beat, and returns how it compares with the usual one. */
  SeenBeat beat(Beat beat) {
    boolean learn =
        beat.label() != Beat.Label.V
            && beat.label() != Beat.Label.F
            && !(beat.rrSeconds() < LEAST_LEARNED_RR_SECONDS);
    float best = 0;
    float sum = 0;
    float weights = Series.TINY;

    for (int lead = 0; lead < usual.length; lead++) {
      float[] complex = connected[lead] ? UsualBeat.complexAt(trace, lead, beat.seconds()) : null;
      if (complex != null) {
        float likeness = usual[lead].likeness(complex);
        float weight = Math.max(0.01f, usual[lead].steadiness() - 0.5f);
        best = Math.max(best, likeness);
        sum += weight * likeness;
        weights += weight;
        if (learn) {
          readers[lead].noteSize();
          usual[lead].learn(complex);
        }
      }
    }
    boolean doubtful =
        beat.confidence() < SURE_LABEL || beat.rrSeconds() < LEAST_LEARNED_RR_SECONDS;
    return new SeenBeat(beat.seconds(), beat.label(), best, sum / weights, doubtful);
  }

  /**
   * Fills in a {@link dev.leadline.ecg.qrs.SecondOpinion} from the judged leads, if there are any.
   */
  boolean describePeak(double seconds, float[] logOdds) {
    float weights = 0;
    float qrs = 0;
    float ventricular = 0;
    float most = -Float.MAX_VALUE;
    float least = Float.MAX_VALUE;
    float hidden = Float.MAX_VALUE;
    float clearest = 0;
    for (int lead = 0; lead < readers.length; lead++) {
      if (judged[lead]) {
        float own = readers[lead].qrs(seconds);
        float ownHidden = readers[lead].latest(Sign.HIDDEN);
        float weight = weight(ownHidden);
        weights += weight;
        qrs += weight * own;
        ventricular += weight * readers[lead].latest(Sign.VENTRICULAR);
        most = Math.max(most, own);
        least = Math.min(least, own);
        clearest = ownHidden < hidden ? own : clearest;
        hidden = Math.min(hidden, ownHidden);
      }
    }
    float[] opinion = {qrs / weights, clearest, most, least, hidden, ventricular / weights};
    System.arraycopy(opinion, 0, logOdds, 0, logOdds.length);
    return weights > 0;
  }

  void state(Snapshot snapshot) {
    for (UsualBeat lead : usual) {
      lead.state(snapshot);
    }
    snapshot.array(connected);
    snapshot.array(usable);
    snapshot.array(judged);
    for (int lead = 0; snapshot.version() > 1 && lead < readers.length; lead++) {
      readers[lead].state(snapshot);
    }
  }

  private void choose() {
    float[] merit = new float[usual.length];
    for (int lead = 0; lead < merit.length; lead++) {
      merit[lead] =
          usual[lead].steadiness() + (usable[lead] ? 1 : 0) + (judged[lead] ? INCUMBENT_CREDIT : 0);
    }
    for (int lead = 0; lead < merit.length; lead++) {
      int better = 0;
      for (int other = 0; other < merit.length; other++) {
        boolean ahead = merit[other] > merit[lead] || (merit[other] == merit[lead] && other < lead);
        better += connected[other] && ahead ? 1 : 0;
      }
      judged[lead] = connected[lead] && better < MOST_JUDGED;
    }
  }
}
