package dev.leadline.evaluation.fit;

import dev.leadline.ecg.qrs.Judge;
import dev.leadline.ecg.qrs.Network;
import dev.leadline.ecg.rhythm.Models;
import dev.leadline.ecg.rhythm.Sign;
import dev.leadline.evaluation.alerts.Span;
import dev.leadline.evaluation.corpus.Lesson;
import dev.leadline.evaluation.corpus.Truth;
import java.util.ArrayList;
import java.util.List;

/** The windows that the engine puts to its rhythm models in one lesson, with the right answers. */
final class RhythmQuestions {
  /** A lesson counts for no more than this many windows with each answer, so that many teach. */
  private static final double MOST_WINDOWS = 20;

  private static final double MOST_READINGS = 8;
  private static final double TRUE_ALARM_WEIGHT = 14;
  private static final float NO = -6;

  final List<WindowExample> ventricular = new ArrayList<>();

  /** The first window of each holds the interval features, and the second the rows of the leads. */
  final List<WindowExample> atrial = new ArrayList<>();

  private final Truth truth;
  private final int fold;
  private final List<float[][]> somewhere = new ArrayList<>();
  private final List<LeadContent> contents = new ArrayList<>();
  private float[][] intervals = {};

  private RhythmQuestions(Lesson lesson, int fold) {
    truth = lesson.truth();
    this.fold = fold;
    if (!truth.spans(Sign.VENTRICULAR, Truth.Presence.THROUGHOUT).isEmpty()) {
      for (int lead = 0; lead < lesson.montage().leads().size(); lead++) {
        contents.add(new LeadContent(lesson, lead));
      }
    }
  }

  static RhythmQuestions in(Lesson lesson, int fold, Judge judge, Network reader) {
    RhythmQuestions asked = new RhythmQuestions(lesson, fold);
    lesson.analyse(
        judge, new Models(reader, asked::waves, asked::intervals, asked::pWaves), finding -> {});
    cap(asked.ventricular, MOST_WINDOWS);
    cap(asked.atrial, MOST_READINGS);
    if (!asked.somewhere.isEmpty()) {
      double[] targets = {1, Double.NaN};
      asked.ventricular.add(new WindowExample(fold, asked.somewhere, targets, TRUE_ALARM_WEIGHT));
    }
    return asked;
  }

  private float[] waves(double start, double end, float[][] rows) {
    double[] targets = {
      truth.of(Sign.VENTRICULAR, start, end), truth.of(Sign.FIBRILLATION, start, end)
    };
    if (new Span(start, start).near(truth.spans(Sign.VENTRICULAR, Truth.Presence.SOMEWHERE), 0)) {
      somewhere.add(rows);
    } else if (targets[0] == 1
        ? shows(start, end)
        : !Double.isNaN(targets[0]) || !Double.isNaN(targets[1])) {
      ventricular.add(new WindowExample(fold, List.<float[][]>of(rows), targets, 1));
    }
    return new float[] {NO, NO};
  }

  /** A rhythm that no lead shows is not asked for, or noise would be taken for it. */
  private boolean shows(double start, double end) {
    return contents.stream()
        .anyMatch(lead -> lead.ventricularWaves(start, end) == LeadContent.Showing.PLAINLY);
  }

  private float[] intervals(double unusedStart, double unusedEnd, float[][] rows) {
    intervals = rows;
    return new float[1];
  }

  private float[] pWaves(double start, double end, float[][] rows) {
    double[] target = {truth.of(Sign.ATRIAL, start, end)};
    if (!Double.isNaN(target[0])) {
      atrial.add(new WindowExample(fold, List.of(intervals, rows), target, 1));
    }
    return new float[1];
  }

  /** Weighs down the examples of whichever first answer has more than so many. */
  static void cap(List<WindowExample> examples, double most) {
    long yes = examples.stream().filter(example -> example.targets()[0] == 1).count();
    long others = examples.size() - yes;
    examples.replaceAll(
        example ->
            example.weighing(
                Math.min(1, most / (double) (example.targets()[0] == 1 ? yes : others))));
  }
}
