package dev.leadline.evaluation.fit;

import static dev.leadline.ecg.rhythm.ReaderInput.FRAME_POINTS;

import dev.leadline.ecg.EngineSettings;
import dev.leadline.ecg.Montage;
import dev.leadline.ecg.filter.FrontEnd;
import dev.leadline.ecg.rhythm.ReaderInput;
import dev.leadline.ecg.rhythm.Sign;
import dev.leadline.ecg.rhythm.Trace;
import dev.leadline.ecg.rhythm.UsualBeat;
import dev.leadline.evaluation.Reference.Mark;
import dev.leadline.evaluation.corpus.LabelledStrip;
import dev.leadline.evaluation.corpus.Lesson;
import dev.leadline.evaluation.corpus.SeededRandom;
import dev.leadline.evaluation.corpus.Truth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One lead of a lesson as the lead reader sees it, frame by frame, with the right answers. */
final class ReaderLesson {
  /** Lessons come in few lengths, since a trainer keeps room for each. */
  private static final int FRAMES_PER_SIZE = 60;

  private static final int MOST_FRAMES = 300;
  private static final double FRAME_SECONDS = FRAME_POINTS / Trace.RATE_HZ;
  private static final EngineSettings ONE_LEAD =
      EngineSettings.of(LabelledStrip.RATE_HZ, Montage.of("generic", List.of("ECG")));

  /** The engine learns from a beat about this long after it, and not from the fastest ones. */
  private static final double REPORTED_SECONDS = 0.5;

  private static final double LEAST_LEARNED_RR_SECONDS = 0.33;

  /** A frame this near a beat is that beat's, and one beyond the second bound is not. */
  private static final double NEAR_SECONDS = 0.06;

  private static final double FAR_SECONDS = 0.11;

  /** Frames among which a sign shows for a while. */
  record Bag(Sign sign, int from, int to) {}

  /** By feature, then frame. */
  final float[][] features;

  /** By sign, then frame: the probability to be taught, or NaN. */
  final float[][] targets;

  final List<Bag> bags = new ArrayList<>();

  private final Truth truth;
  private final int frames;
  private final int firstFrame;

  ReaderLesson(Lesson lesson, SeededRandom random) {
    truth = lesson.truth();
    int lead = random.below(lesson.montage().leads().size());
    float[] recorded = lesson.lead(lead, lesson.strip().microvolts());
    int available = (int) (lesson.strip().seconds() / FRAME_SECONDS) - 1;
    frames = Math.max(1, Math.min(MOST_FRAMES, available) / FRAMES_PER_SIZE) * FRAMES_PER_SIZE;
    boolean fromStart =
        random.chance(0.15) && truth.stretches().stream().noneMatch(ReaderLesson::isBag);
    firstFrame = fromStart ? 1 : Math.max(1, available - frames + 1);
    features = new float[ReaderInput.COUNT][frames];
    targets = new float[Sign.values().length][frames];
    answer(new LeadContent(lesson, lead));
    describe(recorded, random);
  }

  private static boolean isBag(Truth.Stretch stretch) {
    return stretch.presence() == Truth.Presence.SOMEWHERE;
  }

  private void describe(float[] recorded, SeededRandom random) {
    double[] samples = new double[recorded.length];
    Arrays.setAll(samples, i -> recorded[i]);
    for (int gap = random.chance(0.04) ? 6 : 0; gap > 0; gap--) {
      int from = random.below(samples.length - 50);
      Arrays.fill(samples, from, from + 1 + random.below(24), Double.NaN);
    }
    Follower follower = new Follower(random.chance(0.2) ? random.scale(0.6, 1.6) : 1);
    new FrontEnd(ONE_LEAD)
        .accept(
            0,
            new double[][] {samples},
            samples.length,
            block -> {
              follower.trace.add(block.position(0), block.leads, 0, block.count(), Long.MAX_VALUE);
              follower.catchUp();
            });
  }

  /** Follows the trace, learning the usual beat from the true ones as the engine would. */
  private final class Follower {
    final Trace trace = new Trace(LabelledStrip.RATE_HZ, 1);
    private final UsualBeat usual = new UsualBeat();
    private final float[] window = new float[ReaderInput.WINDOW_POINTS];
    private final float[] column = new float[ReaderInput.COUNT];

    /** The engine's idea of the size is not always right. */
    private final float misjudged;

    private int beat;
    private int frame;

    Follower(double misjudged) {
      this.misjudged = (float) misjudged;
    }

    void catchUp() {
      List<Mark> beats = truth.beats();
      double reported = trace.end() / Trace.RATE_HZ - REPORTED_SECONDS;
      for (; beat < beats.size() && beats.get(beat).seconds() < reported; beat++) {
        double seconds = beats.get(beat).seconds();
        float[] complex = UsualBeat.complexAt(trace, 0, seconds);
        boolean fast =
            beat > 0 && seconds - beats.get(beat - 1).seconds() < LEAST_LEARNED_RR_SECONDS;
        if (complex != null && !fast && truth.conducted(beats.get(beat))) {
          usual.learn(complex);
        }
      }
      for (; frame < frames && (long) (firstFrame + frame) * FRAME_POINTS <= trace.end(); frame++) {
        trace.copyWithGaps(0, (long) (firstFrame + frame) * FRAME_POINTS - window.length, window);
        ReaderInput.describe(
            window,
            misjudged * usual.heightMicrovolts(),
            misjudged * usual.stepMicrovolts(),
            column);
        for (int feature = 0; feature < column.length; feature++) {
          features[feature][frame] = column[feature];
        }
      }
    }
  }

  private void answer(LeadContent noise) {
    double earliest = Math.max(0, (firstFrame - 3) * FRAME_SECONDS);
    for (int frame = 0; frame < frames; frame++) {
      double end = (firstFrame + frame) * FRAME_SECONDS;
      for (Sign sign : Sign.values()) {
        double from = end - sign.fromSecondsAgo();
        double to = end - sign.toSecondsAgo();
        targets[sign.output()][frame] =
            from < earliest ? Float.NaN : (float) target(sign, from, to, noise);
      }
    }
    for (Truth.Stretch stretch : truth.stretches()) {
      int from = (int) Math.max(0, stretch.span().start() / FRAME_SECONDS - firstFrame);
      if (isBag(stretch) && from < frames) {
        bags.add(new Bag(stretch.sign(), from, frames));
      }
    }
  }

  private double target(Sign sign, double from, double to, LeadContent noise) {
    if (sign == Sign.QRS) {
      double distance = truth.secondsFromBeat(to);
      boolean known =
          truth.beatsKnown(to) || truth.of(Sign.STILL, to - FAR_SECONDS, to + FAR_SECONDS) == 1;
      return !known
          ? Double.NaN
          : distance < NEAR_SECONDS ? 1 : distance > FAR_SECONDS ? 0 : Double.NaN;
    }
    double marked = truth.of(sign, from, to);
    double added = noise.byAddedNoise(from, to);
    boolean ventricular = truth.of(Sign.VENTRICULAR, to - 0.4, to) == 1;
    LeadContent.Showing waves =
        ventricular ? noise.ventricularWaves(to - 1.5, to) : LeadContent.Showing.NOT;
    if (sign == Sign.HIDDEN) {
      boolean ownNoise = truth.beatsKnown(from) && noise.byOwnNoise(from, to) > 0.3;
      if (marked == 1 || waves == LeadContent.Showing.PLAINLY) {
        return marked == 1 ? 1 : added < 0.5 ? 0 : Double.NaN;
      }
      return added > 0.5 || (marked == 0 && !ownNoise) ? added : Double.NaN;
    } else if (sign == Sign.STILL && (marked == 1 || waves == LeadContent.Showing.FINELY)) {
      return added > 0.8 ? Double.NaN : 1;
    }
    boolean unseen = ventricular && waves != LeadContent.Showing.PLAINLY && sign != Sign.ATRIAL;
    return unseen ? Double.NaN : marked;
  }
}
