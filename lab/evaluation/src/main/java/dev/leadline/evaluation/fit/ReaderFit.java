package dev.leadline.evaluation.fit;

import static java.util.Map.entry;

import dev.leadline.ecg.qrs.Network;
import dev.leadline.ecg.rhythm.ReaderInput;
import dev.leadline.ecg.rhythm.Sign;
import dev.leadline.evaluation.corpus.Folds;
import dev.leadline.evaluation.corpus.LessonKind;
import dev.leadline.evaluation.corpus.Lessons;
import dev.leadline.evaluation.corpus.SeededRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Fits the lead reader. Each lesson is new, and is shown once to every fit that may see it. */
final class ReaderFit {
  private static final int STAGE = 1;
  private static final Lessons.Syllabus SYLLABUS =
      new Lessons.Syllabus(
          28,
          true,
          Map.ofEntries(
              entry(LessonKind.HOLTER, 12),
              entry(LessonKind.ECTOPY, 7),
              entry(LessonKind.PAROXYSMAL_AF, 2),
              entry(LessonKind.COMPOSED, 26),
              entry(LessonKind.VENTRICULAR_ONSET, 6),
              entry(LessonKind.ARREST, 4),
              entry(LessonKind.SPLICED_FIBRILLATION, 5),
              entry(LessonKind.INTENSIVE_CARE, 6),
              entry(LessonKind.TRUE_ALARM, 2),
              entry(LessonKind.ALARM, 7),
              entry(LessonKind.SHORT_STRIP, 10),
              entry(LessonKind.SHORT_AF_STRIP, 4),
              entry(LessonKind.RESTING, 2),
              entry(LessonKind.EXERCISE, 2),
              entry(LessonKind.UNREADABLE, 2),
              entry(LessonKind.GRADED_LEAD, 5),
              entry(LessonKind.NO_HEART, 2)));

  private static final int[] WIDTHS = {
    ReaderInput.COUNT, 96, 48, 48, 48, 48, 48, 48, Sign.values().length
  };
  private static final int[] TAPS = {1, 2, 3, 3, 3, 3, 3, 1};
  private static final double RATE = 0.008;
  private static final double DECAY = 0.03;
  private static final int LESSONS_PER_STEP = 12;
  private static final int LESSONS_PER_ROUND = 360;
  private static final int REPORTS = 10;

  /** The frames of a bag that are taught: the likeliest ones, and how much each counts. */
  private static final int BAG_FRAMES = 20;

  private static final float BAG_WEIGHT = 2;

  private final Lessons lessons;
  private final List<Pupil> pupils = new ArrayList<>();

  private ReaderFit(Lessons lessons) {
    this.lessons = lessons;
    for (int fit = 0; fit < Fits.COUNT; fit++) {
      pupils.add(new Pupil(fit));
    }
  }

  /** Returns the network of each of the {@link Fits}. */
  static List<Network> fit(Lessons lessons, int lessonCount, Consumer<String> progress) {
    ReaderFit fit = new ReaderFit(lessons);
    int rounds = Math.max(1, lessonCount / LESSONS_PER_ROUND);
    List<ReaderLesson> ready = List.of();
    for (int round = 0; round <= rounds; round++) {
      // The rate holds for the first third, then falls to nothing.
      double rate = RATE * Math.min(1, 1.5 * (rounds + 1 - round) / rounds);
      ready = fit.round(ready, rate, round < rounds ? round * LESSONS_PER_ROUND : -1);
      if (round > 0 && round * REPORTS / rounds > (round - 1) * REPORTS / rounds) {
        progress.accept(
            "reader, %d%%: %s"
                .formatted(100 * round / rounds, fit.pupils.get(Fits.SHIPPED).loss()));
      }
    }
    return fit.pupils.stream().map(pupil -> pupil.trainer.network()).toList();
  }

  /** Teaches the lessons that are ready while it draws the next, from this number on if any. */
  private List<ReaderLesson> round(List<ReaderLesson> ready, double rate, int first) {
    return Parallel.<Optional<ReaderLesson>>map(
            pupils.size() + (first < 0 ? 0 : LESSONS_PER_ROUND),
            task -> {
              if (task < pupils.size()) {
                pupils.get(pupils.size() - 1 - task).learn(ready, rate);
                return Optional.empty();
              }
              int number = first + task - pupils.size();
              SeededRandom random = new SeededRandom(STAGE, number);
              return Optional.of(
                  new ReaderLesson(lessons.draw(SYLLABUS, number % Folds.COUNT, random), random));
            })
        .stream()
        .flatMap(Optional::stream)
        .toList();
  }

  private static float weight(Sign sign) {
    return switch (sign) {
      case QRS, VENTRICULAR, FIBRILLATION -> 1;
      case STILL -> 0.8f;
      case HIDDEN -> 0.5f;
      case ATRIAL -> 0.4f;
    };
  }

  /** One of the fits. */
  private static final class Pupil {
    private final int fit;
    private final Trainer trainer;
    private final double[] loss = new double[Sign.values().length];
    private final double[] asked = new double[loss.length];
    private int shown;

    Pupil(int fit) {
      this.fit = fit;
      Network network = Trainer.untrained(new SeededRandom(-STAGE, fit), WIDTHS, TAPS);
      trainer = new Trainer(network, ReaderInput.tapSpacing(), DECAY);
    }

    void learn(List<ReaderLesson> lessons, double rate) {
      for (int i = 0; i < lessons.size(); i++) {
        if (Fits.sees(fit, i % Folds.COUNT)) {
          learn(lessons.get(i));
          if (++shown % LESSONS_PER_STEP == 0) {
            trainer.step(rate);
          }
        }
      }
    }

    /** Returns the mean squared error of each sign since the last call. */
    String loss() {
      List<String> parts = new ArrayList<>();
      for (Sign sign : Sign.values()) {
        parts.add("%s %.4f".formatted(sign, loss[sign.output()] / asked[sign.output()]));
      }
      Arrays.fill(loss, 0);
      Arrays.fill(asked, 0);
      return "squared error " + String.join(", ", parts);
    }

    private void learn(ReaderLesson lesson) {
      float[][] logOdds = trainer.forward(lesson.features);
      float[][] errors = new float[logOdds.length][logOdds[0].length];
      for (Sign sign : Sign.values()) {
        int output = sign.output();
        for (int frame = 0; frame < errors[output].length; frame++) {
          float target = lesson.targets[output][frame];
          if (!Float.isNaN(target)) {
            float error = Losses.logistic(logOdds[output][frame], target);
            errors[output][frame] = weight(sign) * error;
            loss[output] += error * error;
            asked[output]++;
          }
        }
      }
      for (ReaderLesson.Bag bag : lesson.bags) {
        float[] own = logOdds[bag.sign().output()];
        float[] sorted = Arrays.copyOfRange(own, bag.from(), bag.to());
        Arrays.sort(sorted);
        float least = sorted[Math.max(0, sorted.length - BAG_FRAMES)];
        for (int frame = bag.from(); frame < bag.to(); frame++) {
          if (own[frame] >= least) {
            errors[bag.sign().output()][frame] = BAG_WEIGHT * Losses.logistic(own[frame], 1);
          }
        }
      }
      trainer.backward(errors);
    }
  }
}
