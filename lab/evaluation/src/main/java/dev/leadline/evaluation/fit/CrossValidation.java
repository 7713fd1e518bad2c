package dev.leadline.evaluation.fit;

import dev.leadline.ecg.Engine;
import dev.leadline.ecg.EngineSettings;
import dev.leadline.ecg.Montage;
import dev.leadline.ecg.limits.Limits;
import dev.leadline.ecg.qrs.BeatModel;
import dev.leadline.ecg.rhythm.RhythmModel;
import dev.leadline.evaluation.AnalysedRecord;
import dev.leadline.evaluation.Evaluation;
import dev.leadline.evaluation.ScoreTables;
import dev.leadline.evaluation.corpus.Folds;
import dev.leadline.evaluation.corpus.LabelledStrip;
import dev.leadline.evaluation.corpus.Lesson;
import dev.leadline.evaluation.corpus.SeededRandom;
import dev.leadline.evaluation.corpus.StandInArm;
import dev.leadline.recordings.MemoryEcg;
import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.Recordings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Scores every record with the models that were fitted without its subject's fold. */
final class CrossValidation {
  private static final int STAGE = 4;

  /** How a record reaches the engine. */
  enum View {
    ALL_LEADS("all leads", 0),
    FIRST_LEAD("first lead", 0),
    RESTING_ARM("resting arm", 1),
    BUSY_ARM("busy arm", 3);

    final String title;
    private final int armLevel;

    View(String title, int armLevel) {
      this.title = title;
      this.armLevel = armLevel;
    }
  }

  /** A data set in one view. */
  record Trial(String set, View view) {}

  private final Path data;
  private final List<BeatModel> beats;
  private final List<RhythmModel> rhythms;
  private final StandInArm arm;

  CrossValidation(Path data, List<BeatModel> beats, List<RhythmModel> rhythms) throws IOException {
    this.data = data;
    this.beats = beats;
    this.rhythms = rhythms;
    arm = StandInArm.read(data);
  }

  String page(Consumer<String> progress) throws IOException {
    FiguresPage page = new FiguresPage();
    for (Trial trial : FiguresPage.trials()) {
      if (Files.isDirectory(data.resolve(trial.set()))) {
        progress.accept("cross-validating %s, %s".formatted(trial.set(), trial.view().title));
        page.add(trial, score(trial));
      }
    }
    return page.markdown();
  }

  private ScoreTables score(Trial trial) throws IOException {
    Path folder = data.resolve(trial.set());
    List<String> names = Folds.names(folder, ".hea");
    List<Integer> folds = Folds.of(data, trial.set(), names);
    Evaluation.Plan plan =
        new Evaluation.Plan(
            ReadOptions.DEFAULTS,
            (name, ecg) -> {
              int fit = folds.get(names.indexOf(name));
              List<String> channels =
                  trial.view() == View.FIRST_LEAD ? ecg.channels().subList(0, 1) : ecg.channels();
              Montage montage = Montage.of(Montage.profileFor(channels), channels);
              return new Engine(
                  EngineSettings.of(ecg.rateHz(), montage),
                  beats.get(fit).newJudge(),
                  rhythms.get(fit).models());
            },
            Limits.STANDARD,
            "ii");
    Evaluation evaluation = new Evaluation(folder, plan);
    List<Path> headers = evaluation.headers();
    for (AnalysedRecord analysed :
        Parallel.map(headers.size(), i -> analyse(evaluation, headers.get(i), i, trial.view()))) {
      evaluation.score(analysed);
    }
    return evaluation.tables();
  }

  private AnalysedRecord analyse(Evaluation evaluation, Path header, int number, View view) {
    try {
      if (view.armLevel == 0) {
        return evaluation.analyse(header);
      }
      Lesson moved =
          arm.standard(LabelledStrip.read(header), view.armLevel, new SeededRandom(STAGE, number));
      return evaluation.analyse(
          header,
          new MemoryEcg(
              Recordings.nameOf(header),
              moved.strip().rateHz(),
              moved.montage().profile(),
              moved.montage().channels(),
              moved.strip().samples()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
