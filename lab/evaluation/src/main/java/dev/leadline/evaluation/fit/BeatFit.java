package dev.leadline.evaluation.fit;

import dev.leadline.ecg.qrs.BeatModel;
import dev.leadline.ecg.qrs.Judge;
import dev.leadline.ecg.qrs.Network;
import dev.leadline.ecg.rhythm.Model;
import dev.leadline.ecg.rhythm.Models;
import dev.leadline.evaluation.corpus.Folds;
import dev.leadline.evaluation.corpus.Lesson;
import dev.leadline.evaluation.corpus.LessonKind;
import dev.leadline.evaluation.corpus.Lessons;
import dev.leadline.evaluation.corpus.SeededRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Fits the beat detector in rounds: new lessons under the present networks, then a fit to them. A
 * lesson is played to the networks that have not met its subjects, so the mistakes that are learnt
 * from, and the lead reader's opinions, are those to expect on a new patient.
 */
final class BeatFit {
  private static final int STAGE = 2;
  private static final Lessons.Syllabus SYLLABUS =
      new Lessons.Syllabus(
          75,
          false,
          Map.of(
              LessonKind.HOLTER,
              32,
              LessonKind.ECTOPY,
              30,
              LessonKind.COMPOSED,
              28,
              LessonKind.INTENSIVE_CARE,
              6,
              LessonKind.VENTRICULAR_ONSET,
              4,
              LessonKind.RESTING,
              10,
              LessonKind.SHORT_STRIP,
              3,
              LessonKind.EXERCISE,
              1,
              LessonKind.NO_HEART,
              2));
  private static final double FIRST_RATE = 0.008;
  private static final double LAST_RATE = 0.003;
  private static final int PASSES = 4;
  private static final int ROUNDS_KEPT = 3;

  /** The first rounds only get the networks going, and have a quarter of the lessons. */
  private static final int SHORT_ROUNDS = 3;

  /** Stands in for the rhythm models, which are fitted later. */
  private static final Model NO_RHYTHM = (start, end, rows) -> new float[] {-6, -6};

  private static final List<Function<BeatQuestions, BeatExamples>> PARTS =
      List.of(
          questions -> questions.shapes,
          questions -> questions.contexts,
          questions -> questions.labels);

  /** By fit, then part. */
  private final List<List<Trainer>> trainers = new ArrayList<>();

  /** By round, then lesson. */
  private final List<List<BeatQuestions>> recent = new ArrayList<>();

  private BeatFit() {
    for (int fit = 0; fit < Fits.COUNT; fit++) {
      SeededRandom random = new SeededRandom(-STAGE, fit);
      trainers.add(
          List.of(
              new Trainer(Trainer.untrained(random, Judge.SHAPE_FEATURES, 64, 24, 1), 0.02),
              new Trainer(Trainer.untrained(random, Judge.CONTEXT_FEATURES, 40, 16, 1), 0.02),
              new Trainer(
                  Trainer.untrained(random, Judge.LABEL_FEATURES, 64, 24, Judge.LABELS), 0.06)));
    }
  }

  /** Returns the model of each of the {@link Fits}, given their readers. */
  static List<BeatModel> fit(
      Lessons lessons, List<Network> readers, int rounds, int strips, Consumer<String> progress) {
    BeatFit fit = new BeatFit();
    for (int round = 0; round < rounds; round++) {
      int count = round < SHORT_ROUNDS ? strips / 4 + 1 : strips;
      List<BeatQuestions> questions = fit.ask(lessons, readers, round, round * strips, count);
      List<BeatExamples> errors =
          PARTS.stream().map(part -> seenBy(Fits.SHIPPED, List.of(questions), part)).toList();
      progress.accept(
          "beats, round %d: shape %s; context %s; label %s"
              .formatted(round, errors.get(0), errors.get(1), errors.get(2)));
      fit.teach(questions, round, FIRST_RATE + (LAST_RATE - FIRST_RATE) * round / rounds);
    }
    return fit.trainers.stream().map(BeatFit::model).toList();
  }

  private List<BeatQuestions> ask(
      Lessons lessons, List<Network> readers, int round, int first, int count) {
    return Parallel.map(
        count,
        number -> {
          int fold = number % Folds.COUNT;
          SeededRandom random = new SeededRandom(STAGE, first + number);
          Lesson lesson = lessons.draw(SYLLABUS, fold, random);
          Models models = new Models(readers.get(fold), NO_RHYTHM, NO_RHYTHM, NO_RHYTHM);
          return BeatQuestions.in(
              lesson, model(trainers.get(fold)).newJudge(), models, round, random);
        });
  }

  private void teach(List<BeatQuestions> questions, int round, double rate) {
    recent.add(questions);
    recent
        .subList(0, Math.max(0, recent.size() - (round > SHORT_ROUNDS ? ROUNDS_KEPT : 2)))
        .clear();
    Parallel.map(
        Fits.COUNT * PARTS.size(),
        task -> {
          int fit = Fits.SHIPPED - task % Fits.COUNT;
          int part = task / Fits.COUNT;
          SeededRandom random =
              new SeededRandom(-STAGE, (round + 1) * Fits.COUNT * PARTS.size() + task);
          seenBy(fit, recent, PARTS.get(part))
              .teach(trainers.get(fit).get(part), PASSES, rate, random);
          return task;
        });
  }

  private static BeatExamples seenBy(
      int fit, List<List<BeatQuestions>> rounds, Function<BeatQuestions, BeatExamples> part) {
    BeatExamples all = new BeatExamples();
    for (List<BeatQuestions> round : rounds) {
      for (int number = 0; number < round.size(); number++) {
        if (Fits.sees(fit, number % Folds.COUNT)) {
          all.addAll(part.apply(round.get(number)));
        }
      }
    }
    return all;
  }

  private static BeatModel model(List<Trainer> parts) {
    return new BeatModel(parts.get(0).network(), parts.get(1).network(), parts.get(2).network());
  }
}
