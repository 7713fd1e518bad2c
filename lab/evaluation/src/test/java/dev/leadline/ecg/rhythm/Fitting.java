package dev.leadline.ecg.rhythm;

import dev.leadline.ecg.alerts.Episode;
import dev.leadline.ecg.alerts.Rules;
import dev.leadline.ecg.limits.Limits;
import dev.leadline.evaluation.alerts.AlertMeasures;
import dev.leadline.evaluation.alerts.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Fits the rhythm models and cross-validates them. The same data and engine give the same weights.
 * Run it through {@code ecg/fit-rhythm}.
 */
final class Fitting {
  static final int FOLDS = 5;

  private static final int VENTRICULAR_UNITS = 32;
  private static final int VENTRICULAR_STEPS = 4000;
  private static final int INTERVAL_UNITS = 24;
  private static final int ATRIAL_UNITS = 12;
  private static final int ATRIAL_STEPS = 3500;
  private static final String HEADER = "# Version 1. Written by ecg/fit-rhythm; do not edit.\n";

  /** The weights of each network, as text. */
  record Weights(String ventricular, String intervals, String atrial) {
    Models models() {
      return new Models(
          Network.parse(ventricular), Network.parse(intervals), Network.parse(atrial));
    }
  }

  private final Examples examples = new Examples();
  private final Map<String, Integer> folds = new HashMap<>();

  Fitting(Path data, List<Take> takes) throws IOException {
    for (Take take : takes) {
      examples.add(take);
      folds.putIfAbsent(take.subject(), folds.size() % FOLDS);
    }
    examples.addIntervals(data.resolve("afdb-intervals"));
  }

  /** Takes the folder of data sets, and the folder to write the weights to. */
  public static void main(String[] args) throws IOException {
    Path data = Path.of(args[0]);
    List<Take> takes = Corpus.read(data, Tape::of);
    Fitting fitting = new Fitting(data, takes);
    fitting.write(Path.of(args[1]));
    List<Models> held = new ArrayList<>();
    for (int fold = 0; fold < FOLDS; fold++) {
      held.add(fitting.fitWithout(fold).models());
    }
    Map<String, AlertMeasures> sets = new LinkedHashMap<>();
    for (Take take : takes) {
      if (take.original()) {
        if (!sets.containsKey(take.set())) {
          sets.put(take.set(), AlertMeasures.forFolder(data.resolve(take.set())));
        }
        Outcome outcome = outcome(take, held.get(fitting.fold(take.subject())));
        Objects.requireNonNull(sets.get(take.set())).add(outcome);
      }
    }
    System.out.println("Each record scored by models fitted without its subject:");
    sets.forEach(
        (set, measures) ->
            measures
                .results()
                .forEach((name, figures) -> System.out.println(set + " " + name + " " + figures)));
  }

  static Outcome outcome(Take take, Models models) {
    Tape tape = take.tape();
    Rules rules = new Rules(tape.sampleRateHz, Limits.STANDARD);
    List<Episode> episodes = new ArrayList<>();
    double burden = tape.play(models, finding -> rules.accept(finding, episodes::add));
    rules.finish(episodes::add);
    return new Outcome(take.name(), tape.sampleRateHz, tape.seconds, episodes, burden);
  }

  /** Returns the fold in which a subject is held out; -1 for one who is never scored. */
  int fold(String subject) {
    return folds.getOrDefault(subject, -1);
  }

  void write(Path folder) throws IOException {
    Weights weights = fitWithout(FOLDS);
    Files.writeString(folder.resolve("ventricular.txt"), HEADER + weights.ventricular());
    Files.writeString(folder.resolve("intervals.txt"), HEADER + weights.intervals());
    Files.writeString(folder.resolve("atrial.txt"), HEADER + weights.atrial());
  }

  Weights fitWithout(int fold) {
    String intervals = fitIntervals(fold);
    return new Weights(fitVentricular(fold), intervals, fitAtrial(fold, Network.parse(intervals)));
  }

  String fitVentricular(int fold) {
    return new Trainer(without(fold, examples.ventricular), VENTRICULAR_UNITS)
        .fit(VENTRICULAR_STEPS);
  }

  String fitIntervals(int fold) {
    return new Trainer(without(fold, examples.intervals), INTERVAL_UNITS).fit(ATRIAL_STEPS);
  }

  String fitAtrial(int fold, Model intervals) {
    List<Example> stacked = new ArrayList<>();
    for (Example example : without(fold, examples.atrial)) {
      float irregular = intervals.logOdds(0, 0, example.windows().get(0))[0];
      if (irregular > BeatWindow.REGULAR_LOG_ODDS) {
        for (float[] row : example.windows().get(1)) {
          row[0] = irregular;
        }
        stacked.add(
            new Example(
                example.subject(),
                example.windows().subList(1, 2),
                example.targets(),
                example.weight()));
      }
    }
    return new Trainer(stacked, ATRIAL_UNITS).fit(ATRIAL_STEPS);
  }

  private List<Example> without(int fold, List<Example> all) {
    return all.stream().filter(example -> fold(example.subject()) != fold).toList();
  }
}
