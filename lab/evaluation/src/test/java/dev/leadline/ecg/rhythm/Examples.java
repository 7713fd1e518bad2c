package dev.leadline.ecg.rhythm;

import dev.leadline.evaluation.alerts.RhythmReference;
import dev.leadline.evaluation.alerts.Span;
import dev.leadline.recordings.WfdbAnnotations;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/**
 * The windows that the analyzer puts to its models, with the right answers. A record counts for no
 * more than a set number of windows of each kind, so that many people teach, not a few long
 * records.
 */
final class Examples {
  private static final double WAVES_PER_RECORD = 150;
  private static final double EVENTS_PER_RECORD = 60;
  private static final double TRUE_ALARM_WEIGHT = 8;
  private static final double READINGS_PER_RECORD = 120;
  private static final double INTERVALS_RATE_HZ = 250;

  /** VT slower than this is taught as not fibrillation; faster VT may be called either. */
  private static final double SLOWEST_FLUTTER_BPM = 190;

  final List<Example> ventricular = new ArrayList<>();
  final List<Example> intervals = new ArrayList<>();

  /** The first window of each holds the interval features, and the second the rows of the leads. */
  final List<Example> atrial = new ArrayList<>();

  void add(Take take) {
    List<Example> waves = new ArrayList<>();
    List<float[][]> somewhere = new ArrayList<>();
    List<Example> readings = new ArrayList<>();
    List<float[][]> latest = new ArrayList<>();
    Model waveRecorder =
        (start, end, rows) -> {
          double[] targets = targets(take, take.inRecord(start, end), rows);
          if (targets[0] == Truth.SOMEWHERE) {
            somewhere.add(rows);
          } else if (!Double.isNaN(targets[0]) || !Double.isNaN(targets[1])) {
            waves.add(new Example(take.subject(), List.<float[][]>of(rows), targets, 1));
          }
          return new float[] {Verdict.NO, Verdict.NO};
        };
    Model intervalRecorder =
        (start, end, rows) -> {
          latest.add(0, rows);
          return new float[1];
        };
    Model atrialRecorder =
        (start, end, rows) -> {
          double[] target = {take.truth().atrial().applyAsDouble(take.inRecord(start, end))};
          if (!Double.isNaN(target[0])) {
            readings.add(new Example(take.subject(), List.of(latest.get(0), rows), target, 1));
          }
          return new float[1];
        };
    take.tape().play(new Models(waveRecorder, intervalRecorder, atrialRecorder), finding -> {});
    double share = take.original() ? 1 : 0.2;
    ventricular.addAll(capped(waves, share * WAVES_PER_RECORD, share * EVENTS_PER_RECORD));
    if (!somewhere.isEmpty()) {
      double[] targets = {1, Double.NaN};
      ventricular.add(new Example(take.subject(), somewhere, targets, TRUE_ALARM_WEIGHT));
    }
    for (Example reading :
        capped(readings, share * READINGS_PER_RECORD, share * 3 * READINGS_PER_RECORD)) {
      atrial.add(reading);
      intervals.add(
          new Example(
              take.subject(),
              reading.windows().subList(0, 1),
              reading.targets(),
              reading.weight()));
    }
  }

  /** Adds records that have the times of beats and the rhythms, but no signal. */
  void addIntervals(Path folder) throws IOException {
    for (String name : Corpus.names(folder, ".qrs")) {
      double[] seconds =
          WfdbAnnotations.read(folder.resolve(name + ".qrs")).stream()
              .mapToDouble(beat -> beat.sample() / INTERVALS_RATE_HZ)
              .toArray();
      ToDoubleFunction<Span> truth =
          Truth.atrial(
              RhythmReference.read(
                  folder.resolve(name + ".atr"), INTERVALS_RATE_HZ, seconds[seconds.length - 1]));
      List<Example> found = new ArrayList<>();
      for (int first = 0; first + BeatWindow.BEATS < seconds.length; first += BeatWindow.BEATS) {
        // Windows are shorter at the start of a stream and where beats are left out.
        float[] rr = new float[BeatWindow.BEATS - 1 - first / BeatWindow.BEATS % 3 * 5];
        for (int i = 0; i < rr.length; i++) {
          rr[i] = (float) (seconds[first + i + 1] - seconds[first + i]);
        }
        double[] target = {
          truth.applyAsDouble(new Span(seconds[first], seconds[first + rr.length]))
        };
        if (!Double.isNaN(target[0]) && Intervals.variation(rr) >= BeatWindow.REGULAR_VARIATION) {
          float[][] rows = {Intervals.features(rr)};
          found.add(new Example(name, List.<float[][]>of(rows), target, 1));
        }
      }
      intervals.addAll(capped(found, 4 * READINGS_PER_RECORD, 4 * READINGS_PER_RECORD));
    }
  }

  private static double[] targets(Take take, Span window, float[][] rows) {
    double any = take.truth().ventricular().applyAsDouble(window);
    double fibrillation = take.truth().fibrillation().applyAsDouble(window);
    boolean fast = Arrays.stream(rows).allMatch(row -> Wave.rateBpm(row) > SLOWEST_FLUTTER_BPM);
    return new double[] {any, any != 0 && fast && fibrillation == 0 ? Double.NaN : fibrillation};
  }

  private static List<Example> capped(List<Example> examples, double mostNo, double mostYes) {
    Map<String, List<Example>> kinds = new TreeMap<>();
    for (Example example : examples) {
      kinds
          .computeIfAbsent(Arrays.toString(example.targets()), kind -> new ArrayList<>())
          .add(example);
    }
    List<Example> capped = new ArrayList<>();
    for (List<Example> kind : kinds.values()) {
      double most = kind.get(0).targets()[0] == 1 ? mostYes : mostNo;
      kind.forEach(example -> capped.add(example.weighing(Math.min(1, most / kind.size()))));
    }
    return capped;
  }
}
