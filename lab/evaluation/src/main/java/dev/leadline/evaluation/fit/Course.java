package dev.leadline.evaluation.fit;

import dev.leadline.ecg.qrs.BeatModel;
import dev.leadline.ecg.qrs.Judge;
import java.io.IOException;
import java.nio.file.Path;

/** Fits the beat model in rounds: new lessons under the present networks, then a fit to them. */
public final class Course {
  private static final double FIRST_RATE = 0.004;
  private static final double LAST_RATE = 0.001;
  private static final int PASSES = 3;

  private final Dice dice = new Dice(1);
  private final Corpus corpus;
  private final Spoiler spoiler;
  private final BeatModel model;
  private final Lesson.Notes notes =
      new Lesson.Notes(new Examples(), new Examples(), new Examples());
  private final Trainer shape;
  private final Trainer context;
  private final Trainer label;

  public Course(Path data) throws IOException {
    corpus = new Corpus(data);
    spoiler = new Spoiler(data);
    model =
        new BeatModel(
            Trainer.untrained(dice, Judge.SHAPE_FEATURES, 64, 24, 1),
            Trainer.untrained(dice, Judge.CONTEXT_FEATURES, 40, 16, 1),
            Trainer.untrained(dice, Judge.LABEL_FEATURES, 48, 16, Judge.LABELS));
    shape = new Trainer(model.shape(), 0.02);
    context = new Trainer(model.context(), 0.02);
    label = new Trainer(model.label(), 0.15);
  }

  public BeatModel model() {
    return model;
  }

  /** Runs a round, and returns how the networks did on its lessons before learning from them. */
  public String round(int round, int rounds, int strips) {
    notes.shape().nextRound();
    notes.context().nextRound();
    notes.label().nextRound();
    // The first rounds only get the networks going.
    for (int i = round < 3 ? strips / 4 : strips; i > 0; i--) {
      new Lesson(spoiler.spoil(corpus.next(dice), dice), model.newJudge(), round, notes, dice)
          .run();
    }
    double rate = FIRST_RATE + (LAST_RATE - FIRST_RATE) * round / rounds;
    shape.fit(notes.shape().kept(), PASSES, rate, dice);
    context.fit(notes.context().kept(), PASSES, rate, dice);
    label.fit(notes.label().kept(), PASSES, rate, dice);
    return "shape: %s; context: %s; label: %s"
        .formatted(notes.shape(), notes.context(), notes.label());
  }
}
