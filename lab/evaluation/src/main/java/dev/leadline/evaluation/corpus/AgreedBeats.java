package dev.leadline.evaluation.corpus;

import dev.leadline.ecg.Beat.Label;
import dev.leadline.ecg.EngineSettings;
import dev.leadline.ecg.Montage;
import dev.leadline.ecg.filter.FrontEnd;
import dev.leadline.ecg.qrs.BeatDetector;
import dev.leadline.ecg.qrs.PanTompkins;
import dev.leadline.ecg.rhythm.Sign;
import dev.leadline.evaluation.Reference.Mark;
import dev.leadline.evaluation.alerts.Span;
import java.util.ArrayList;
import java.util.List;

/**
 * Model-labelled beats, for recordings that have none marked. Pan-Tompkins finds them, so that no
 * fit depends on an earlier one. They count as known only in runs on which two leads agree, or, on
 * a single lead, in runs that are regular.
 */
final class AgreedBeats {
  private static final double SAME_BEAT_SECONDS = 0.08;
  private static final double SHORTEST_RR_SECONDS = 0.28;
  private static final double LONGEST_RR_SECONDS = 1.7;
  private static final double REGULAR_RATIO = 1.15;
  private static final int FEWEST_IN_A_RUN = 7;

  private AgreedBeats() {}

  /** Returns the beats outside some stretches. */
  static Truth in(LabelledStrip strip, List<Span> without) {
    List<Mark> own = detect(strip.channel(0));
    boolean paired = strip.microvolts().length > 1;
    Truth other = Truth.of(paired ? detect(strip.channel(1)) : own);
    List<Mark> beats = new ArrayList<>();
    List<Span> unknown = new ArrayList<>();
    double knownUntil = Truth.ALWAYS.start();
    int run = 0;
    for (int i = 0; i <= own.size(); i++) {
      double seconds = i < own.size() ? own.get(i).seconds() : Truth.ALWAYS.end();
      boolean agreed =
          other.secondsFromBeat(seconds) < SAME_BEAT_SECONDS
              && !new Span(seconds, seconds).near(without, 0);
      if (agreed) {
        beats.add(own.get(i));
      }
      if (agreed && run > 0 && follows(own, i, other, paired || run < 2)) {
        run++;
        continue;
      }
      if (run >= FEWEST_IN_A_RUN) {
        unknown.add(new Span(knownUntil, own.get(i - run).seconds()));
        knownUntil = own.get(i - 1).seconds();
      }
      run = agreed ? 1 : 0;
    }
    unknown.add(new Span(knownUntil, Truth.ALWAYS.end()));
    return Truth.of(beats).with(Sign.QRS, Truth.Presence.UNKNOWN, unknown);
  }

  static List<Mark> detect(LabelledStrip lead) {
    FrontEnd frontEnd =
        new FrontEnd(EngineSettings.of(lead.rateHz(), Montage.of("generic", List.of("ECG"))));
    BeatDetector detector = new PanTompkins(frontEnd.rateHz(), 0, frontEnd.delaySeconds());
    List<Mark> beats = new ArrayList<>();
    BeatDetector.Sink found = (seconds, label, sure) -> beats.add(new Mark(seconds, Label.Q));
    frontEnd.accept(
        0, lead.samples(), lead.length(), block -> detector.values(block, 0, block.count(), found));
    detector.flush(found);
    return beats;
  }

  private static boolean follows(List<Mark> own, int beat, Truth other, boolean anyTiming) {
    double seconds = own.get(beat).seconds();
    double before = own.get(beat - 1).seconds();
    double rr = seconds - before;
    double ratio = anyTiming ? 1 : rr / (before - own.get(beat - 2).seconds());
    return rr > SHORTEST_RR_SECONDS
        && rr < LONGEST_RR_SECONDS
        && other.nearestBeat(seconds) == other.nearestBeat(before) + 1
        && Math.max(ratio, 1 / ratio) < REGULAR_RATIO;
  }
}
