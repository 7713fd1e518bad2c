package dev.leadline.recordings;

import dev.leadline.recordings.source.Channel;
import dev.leadline.recordings.source.Recording;
import dev.leadline.recordings.source.SignalNames;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A recorder's own channels for lost contact, and the leads that each of their values stands for.
 *
 * <p>Recorders do not agree on which bit is which lead, so that is read from the leads: a value
 * that flags all of them is believed unless beats are plain, and one that flags only some is taken
 * to mean those that are then silent or far too large. Fibrillation in the others is never hidden.
 */
final class ContactFlags {
  /** A channel with more values than this is a measurement, not a flag. */
  private static final int MOST_STATES = 64;

  private static final double PLAIN_BEATS_SHARE = 0.8;
  private static final double SILENT_MICROVOLTS = 30;
  private static final double HUGE_MICROVOLTS = 20_000;

  private final int[] positions;
  private final int[] perFrame;
  private final boolean[] setWhileOff;
  private final int leadsPerFrame;
  private final Map<Long, Integer> masks = new HashMap<>();
  private long lastState;
  private int lastMask;

  /** Reads the whole recording if it has such a channel, and notes what that says. */
  ContactFlags(Recording recording, List<Integer> leads, double[] microvoltsPerUnit)
      throws IOException {
    List<Channel> channels = recording.channels();
    positions =
        IntStream.range(0, channels.size())
            .filter(c -> !leads.contains(c) && SignalNames.isContactFlag(channels.get(c).name()))
            .toArray();
    perFrame = IntStream.of(positions).map(c -> channels.get(c).samplesPerFrame()).toArray();
    setWhileOff = new boolean[positions.length];
    for (int f = 0; f < positions.length; f++) {
      setWhileOff[f] = SignalNames.isLeadOffFlag(channels.get(positions[f]).name());
    }
    leadsPerFrame = channels.get(leads.get(0)).samplesPerFrame();
    Map<Long, List<LeadSurvey>> surveys =
        positions.length == 0 ? Map.of() : survey(recording, leads);
    if (surveys.isEmpty() || surveys.size() > MOST_STATES) {
      return;
    }
    surveys.forEach((state, seen) -> masks.put(state, mask(state, seen, microvoltsPerUnit)));
    recording.note(
        masks.values().stream().anyMatch(mask -> mask != 0)
            ? "%s reports lost contact; a lead is held flat for as long as it is off."
            : "%s reports lost contact, but the leads show a signal then, so it is not followed.",
        channels.get(positions[0]).name());
  }

  private Map<Long, List<LeadSurvey>> survey(Recording recording, List<Integer> leads)
      throws IOException {
    Map<Long, List<LeadSurvey>> surveys = new HashMap<>();
    double rateHz = recording.frameRateHz() * leadsPerFrame;
    long[] before = {0};
    recording.forEachBlock(
        Long.MAX_VALUE,
        (block, frames) -> {
          for (int i = 0; i < frames * leadsPerFrame && surveys.size() <= MOST_STATES; i++) {
            long state = state(block, i);
            if (state != 0) {
              List<LeadSurvey> own =
                  surveys.computeIfAbsent(
                      state, s -> leads.stream().map(c -> new LeadSurvey(rateHz)).toList());
              if (state != before[0]) {
                own.forEach(LeadSurvey::interrupt);
              }
              for (int c = 0; c < leads.size(); c++) {
                own.get(c).accept(block[leads.get(c)][i]);
              }
            }
            before[0] = state;
          }
        });
    return surveys;
  }

  private static int mask(long state, List<LeadSurvey> leads, double[] microvoltsPerUnit) {
    boolean all = Long.bitCount(state) >= leads.size();
    int mask = 0;
    for (int c = 0; c < leads.size(); c++) {
      LeadSurvey lead = leads.get(c);
      boolean judged = lead.windows() > 0;
      boolean beating = lead.shareWithBeats() > PLAIN_BEATS_SHARE;
      double microvolts = lead.swing() * microvoltsPerUnit[c];
      boolean dead = judged && (microvolts < SILENT_MICROVOLTS || microvolts > HUGE_MICROVOLTS);
      mask |= !beating && (all || dead) ? 1 << c : 0;
    }
    return mask;
  }

  /** Returns the flags beside a sample of the leads as one number, 0 if none is raised. */
  private long state(double[][] block, int sample) {
    long state = 0;
    for (int f = 0; f < positions.length; f++) {
      double value = block[positions[f]][(int) ((long) sample * perFrame[f] / leadsPerFrame)];
      long raised = setWhileOff[f] ? Math.abs(Math.round(value)) : value == 0 ? 1 : 0;
      state = Long.rotateLeft(state, 13) | raised;
    }
    return state;
  }

  /** Returns a bit for each lead that is off at a sample of a block, the first in bit 0. */
  int offAt(double[][] block, int sample) {
    long state = masks.isEmpty() ? 0 : state(block, sample);
    if (state != lastState) {
      lastState = state;
      lastMask = masks.getOrDefault(state, 0);
    }
    return lastMask;
  }
}
