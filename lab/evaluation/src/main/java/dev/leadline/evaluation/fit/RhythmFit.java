package dev.leadline.evaluation.fit;

import static java.util.Map.entry;

import dev.leadline.ecg.qrs.BeatModel;
import dev.leadline.ecg.qrs.Network;
import dev.leadline.ecg.rhythm.Intervals;
import dev.leadline.ecg.rhythm.Model;
import dev.leadline.ecg.rhythm.Models;
import dev.leadline.ecg.rhythm.RhythmModel;
import dev.leadline.evaluation.Reference;
import dev.leadline.evaluation.alerts.RhythmReference;
import dev.leadline.evaluation.alerts.Span;
import dev.leadline.evaluation.corpus.Folds;
import dev.leadline.evaluation.corpus.Lesson;
import dev.leadline.evaluation.corpus.LessonKind;
import dev.leadline.evaluation.corpus.Lessons;
import dev.leadline.evaluation.corpus.SeededRandom;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Fits the models of ventricular rhythms and of atrial fibrillation. Each lesson is played to the
 * detector and the reader that have not met its subjects, so the models learn how far those can be
 * trusted on a new patient.
 */
final class RhythmFit {
  private static final int STAGE = 3;
  private static final Lessons.Syllabus SYLLABUS =
      new Lessons.Syllabus(
          40,
          false,
          Map.ofEntries(
              entry(LessonKind.HOLTER, 15),
              entry(LessonKind.ECTOPY, 9),
              entry(LessonKind.PAROXYSMAL_AF, 5),
              entry(LessonKind.COMPOSED, 8),
              entry(LessonKind.VENTRICULAR_ONSET, 9),
              entry(LessonKind.ARREST, 3),
              entry(LessonKind.SPLICED_FIBRILLATION, 3),
              entry(LessonKind.INTENSIVE_CARE, 6),
              entry(LessonKind.TRUE_ALARM, 4),
              entry(LessonKind.ALARM, 9),
              entry(LessonKind.SHORT_STRIP, 22),
              entry(LessonKind.SHORT_AF_STRIP, 6),
              entry(LessonKind.EXERCISE, 2),
              entry(LessonKind.UNREADABLE, 1),
              entry(LessonKind.NO_HEART, 1)));

  private static final int VENTRICULAR_UNITS = 40;
  private static final int INTERVAL_UNITS = 24;
  private static final int ATRIAL_UNITS = 16;
  private static final int LESSONS_PER_STEP = 3;
  private static final double DECAY = 0.1;

  /** This data set has the times of beats and the rhythms, but no signal. */
  private static final String INTERVALS_SET = "afdb-intervals";

  private static final double INTERVALS_RATE_HZ = 250;
  private static final int WINDOW_BEATS = 20;

  /** Each of its records counts as much as this share of all lessons' windows. */
  private static final double RECORD_SHARE = 0.01;

  private final int steps;
  private final List<WindowExample> ventricular = new ArrayList<>();
  private final List<WindowExample> intervals = new ArrayList<>();
  private final List<WindowExample> atrial = new ArrayList<>();

  RhythmFit(Path data, Lessons lessons, List<Network> readers, List<BeatModel> beats, int count)
      throws IOException {
    steps = count / LESSONS_PER_STEP;
    List<RhythmQuestions> asked =
        Parallel.map(
            count,
            number -> {
              int fold = number % Folds.COUNT;
              Lesson lesson = lessons.draw(SYLLABUS, fold, new SeededRandom(STAGE, number));
              return RhythmQuestions.in(
                  lesson, fold, beats.get(fold).newJudge(), readers.get(fold));
            });
    for (RhythmQuestions questions : asked) {
      ventricular.addAll(questions.ventricular);
      atrial.addAll(questions.atrial);
    }
    atrial.forEach(example -> intervals.add(withWindow(example, example.windows().get(0))));
    if (Files.isDirectory(data.resolve(INTERVALS_SET))) {
      double weight = RECORD_SHARE * atrial.stream().mapToDouble(WindowExample::weight).sum();
      for (String name : Folds.names(data.resolve(INTERVALS_SET), ".qrs")) {
        addIntervals(data, name, weight);
      }
    }
  }

  /** Returns the model of each of the {@link Fits}, with its reader. */
  List<RhythmModel> fit(List<Network> readers) {
    return Parallel.map(
        Fits.COUNT,
        fit -> {
          SeededRandom random = new SeededRandom(-STAGE, fit);
          Network waves =
              PoolingFit.fit(seenBy(fit, ventricular), VENTRICULAR_UNITS, steps, DECAY, random);
          Network timing =
              PoolingFit.fit(seenBy(fit, intervals), INTERVAL_UNITS, steps, DECAY, random);
          List<WindowExample> stacked = stacked(seenBy(fit, atrial), Model.pooling(timing));
          Network pWaves = PoolingFit.fit(stacked, ATRIAL_UNITS, steps, DECAY, random);
          return new RhythmModel(readers.get(fit), waves, timing, pWaves);
        });
  }

  /** Puts the answer of the model of intervals first in each lead's row, as the engine does. */
  private static List<WindowExample> stacked(List<WindowExample> examples, Model timing) {
    List<WindowExample> stacked = new ArrayList<>();
    for (WindowExample example : examples) {
      float irregular = timing.logOdds(0, 0, example.windows().get(0))[0];
      float[][] rows = example.windows().get(1).clone();
      for (int lead = 0; lead < rows.length; lead++) {
        rows[lead] = rows[lead].clone();
        rows[lead][0] = irregular;
      }
      if (irregular > Models.REGULAR_LOG_ODDS) {
        stacked.add(withWindow(example, rows));
      }
    }
    return stacked;
  }

  private void addIntervals(Path data, String name, double weight) throws IOException {
    Path folder = data.resolve(INTERVALS_SET);
    int fold = Folds.of(data, INTERVALS_SET, name);
    double[] seconds =
        Reference.read(folder.resolve(name + ".qrs"), INTERVALS_RATE_HZ).beats().stream()
            .mapToDouble(Reference.Mark::seconds)
            .toArray();
    RhythmReference rhythms =
        RhythmReference.read(
            folder.resolve(name + ".atr"), INTERVALS_RATE_HZ, seconds[seconds.length - 1]);
    List<Span> fibrillation = rhythms.rhythms("AFIB");
    List<Span> flutter = rhythms.rhythms("AFL");
    List<WindowExample> found = new ArrayList<>();
    for (int first = 0; first + WINDOW_BEATS < seconds.length; first += WINDOW_BEATS) {
      // Windows are shorter at the start of a stream and where beats are left out.
      float[] rr = new float[WINDOW_BEATS - 1 - first / WINDOW_BEATS % 3 * 5];
      for (int i = 0; i < rr.length; i++) {
        rr[i] = (float) (seconds[first + i + 1] - seconds[first + i]);
      }
      Span window = new Span(seconds[first], seconds[first + rr.length]);
      if (!window.near(flutter, 0) && Intervals.variation(rr) >= Intervals.REGULAR_VARIATION) {
        double[] target = {Math.rint(window.overlap(fibrillation) / window.seconds())};
        float[][] rows = {Intervals.features(rr)};
        found.add(new WindowExample(fold, List.<float[][]>of(rows), target, 1));
      }
    }
    RhythmQuestions.cap(found, weight);
    intervals.addAll(found);
  }

  private static WindowExample withWindow(WindowExample example, float[][] rows) {
    return new WindowExample(
        example.fold(), List.<float[][]>of(rows), example.targets(), example.weight());
  }

  private static List<WindowExample> seenBy(int fit, List<WindowExample> all) {
    return all.stream().filter(example -> Fits.sees(fit, example.fold())).toList();
  }
}
