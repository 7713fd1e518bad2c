package dev.leadline.ecg.rhythm;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.Quality;
import dev.leadline.ecg.state.Snapshot;
import java.util.Arrays;

/** What is known of each lead, and which few of them are worth the work of judging. */
final class Leads {
  /** More leads than this add cost and little else. */
  static final int MOST_JUDGED = 3;

  /** Beats closer than this, 180 bpm, may be flutter waves and teach nothing. */
  private static final double LEAST_LEARNED_RR_SECONDS = 0.33;

  /** The credit of a lead that is being judged already, so that the choice is steady. */
  private static final float INCUMBENT_CREDIT = 0.05f;

  private final Trace trace;
  private final UsualBeat[] usual;
  private final boolean[] connected;
  private final boolean[] usable;
  private final boolean[] judged;

  Leads(Trace trace) {
    this.trace = trace;
    usual = new UsualBeat[trace.leads()];
    Arrays.setAll(usual, lead -> new UsualBeat());
    connected = new boolean[usual.length];
    usable = new boolean[usual.length];
    judged = new boolean[usual.length];
    Arrays.fill(connected, true);
    Arrays.fill(usable, true);
    choose();
  }

  int count() {
    return usual.length;
  }

  UsualBeat usual(int lead) {
    return usual[lead];
  }

  boolean connected(int lead) {
    return connected[lead];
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
    float[] points = new float[UsualBeat.POINTS];
    for (int lead = 0; lead < usual.length; lead++) {
      if (connected[lead]
          && trace.sample(lead, beat.seconds() - UsualBeat.BEFORE_SECONDS, 1, points)) {
        float[] complex = Series.centred(points);
        float likeness = usual[lead].likeness(complex);
        float weight = Math.max(0.01f, usual[lead].steadiness() - 0.5f);
        best = Math.max(best, likeness);
        sum += weight * likeness;
        weights += weight;
        if (learn) {
          usual[lead].learn(complex);
        }
      }
    }
    return new SeenBeat(beat.seconds(), beat.label(), best, sum / weights);
  }

  void state(Snapshot snapshot) {
    for (UsualBeat lead : usual) {
      lead.state(snapshot);
    }
    snapshot.array(connected);
    snapshot.array(usable);
    snapshot.array(judged);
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
