package dev.leadline.ecg.rhythm;

import dev.leadline.evaluation.alerts.AlertMeasures;
import dev.leadline.evaluation.alerts.RhythmReference;
import dev.leadline.evaluation.alerts.Span;
import dev.leadline.recordings.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The records that the models are fitted on, each also with noise, at other speeds and one lead.
 */
final class Corpus {
  private static final int EVENTS_PER_RECORD = 8;
  private static final double CUDB_RATE_HZ = 250;

  private final Path data;
  private final Noise noise;
  private final Function<Clip, Tape> engine;
  private final List<Take> takes = new ArrayList<>();
  private final Random random = new Random(1);

  private Corpus(Path data, Function<Clip, Tape> engine) throws IOException {
    this.data = data;
    this.engine = engine;
    noise = new Noise(data.resolve("nstdb"));
  }

  static List<Take> read(Path data, Function<Clip, Tape> engine) throws IOException {
    Corpus corpus = new Corpus(data, engine);
    for (String set : List.of("mitdb", "cpsc2021", "vfdb", "nstdb", "armband")) {
      corpus.annotated(set);
    }
    corpus.shockable();
    corpus.alarms();
    corpus.strips();
    corpus.motion();
    return corpus.takes;
  }

  /** Returns the names, without the ending, of a folder's files that have it. */
  static List<String> names(Path folder, String ending) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> String.valueOf(file.getFileName()))
          .filter(name -> name.endsWith(ending))
          .map(name -> name.substring(0, name.length() - ending.length()))
          .sorted()
          .toList();
    }
  }

  private void annotated(String set) throws IOException {
    for (String name : names(data.resolve(set), ".atr")) {
      Clip clip = clip(set, name);
      RhythmReference reference =
          RhythmReference.read(
              data.resolve(set).resolve(name + ".atr"), clip.rateHz(), clip.seconds());
      Truth truth = reference.hasBeats() ? Truth.ofBeats(reference) : Truth.ofRhythms(reference);
      Take take = original(set, name, clip, truth);
      if (!set.equals("nstdb") && !set.equals("armband")) {
        alterEvents(take, clip);
        if (reference.hasBeats()) {
          addArtefact(take, clip);
        }
      }
    }
  }

  private void shockable() throws IOException {
    List<String> rows = Files.readAllLines(data.resolve("cudb/shockable-5s.csv"));
    for (String name : names(data.resolve("cudb"), ".hea")) {
      List<Span> spans = new ArrayList<>();
      for (String row : rows) {
        String[] cells = row.trim().split(",", -1);
        if (cells[0].equals(name) && cells[3].equals("1")) {
          spans.add(
              new Span(
                  Double.parseDouble(cells[1]) / CUDB_RATE_HZ,
                  Double.parseDouble(cells[2]) / CUDB_RATE_HZ));
        }
      }
      Clip clip = clip("cudb", name);
      alterEvents(original("cudb", name, clip, Truth.ofShockable(Span.joined(spans))), clip);
    }
  }

  private void alarms() throws IOException {
    for (Map.Entry<String, String> label :
        AlertMeasures.labels(data.resolve("vt-alarms")).entrySet()) {
      Clip clip = clip("vt-alarms", label.getKey());
      boolean genuine = label.getValue().equals("true");
      Take take =
          original("vt-alarms", label.getKey(), clip, Truth.ofAlarm(genuine, clip.seconds()));
      Clip end = clip.part(clip.seconds() - 32, clip.seconds());
      add(take, end.faster(0.87));
      add(take, end.faster(1.25));
      add(take, end.onlyChannel(0));
      add(take, end.onlyChannel(1));
      if (genuine) {
        add(take, lightlyNoisy(end.part(0, end.seconds())));
        add(take, lightlyNoisy(end.part(0, end.seconds())).faster(1.12));
      }
    }
  }

  private void strips() throws IOException {
    for (Map.Entry<String, String> label :
        AlertMeasures.labels(data.resolve("af-short")).entrySet()) {
      Clip clip = clip("af-short", label.getKey());
      boolean fibrillation = label.getValue().equals("a");
      Take take = original("af-short", label.getKey(), clip, Truth.ofWhole(fibrillation));
      if (fibrillation) {
        add(take, lightlyNoisy(clip.part(0, clip.seconds())).faster(between(0.8, 1.1)));
      }
    }
  }

  private void motion() throws IOException {
    for (String name : names(data.resolve("motion"), "_2.csv")) {
      Clip clip = Clip.read(data.resolve("motion").resolve(name + ".csv"), ReadOptions.DEFAULTS);
      original("motion", name, clip, Truth.ofWhole(false));
    }
  }

  /** Adds the starts of ventricular events again, faster, noisier or on one lead. */
  private void alterEvents(Take take, Clip clip) {
    List<Span> events = new ArrayList<>(take.truth().events());
    Collections.shuffle(events, random);
    for (Span event : events.subList(0, Math.min(events.size(), EVENTS_PER_RECORD))) {
      double end = Math.min(event.end() + 3, event.start() + 20);
      add(take, lightlyNoisy(clip.part(event.start() - 20, end)).faster(between(0.95, 1.2)));
      if (clip.microvolts().length > 1) {
        Clip part = clip.part(event.start() - 20, end);
        add(take, part.onlyChannel(random.nextInt(2)).faster(between(1, 1.3)));
        noise.addRecorded(part, random.nextInt(2), between(0.7, 3), random);
        add(take, part);
      }
    }
  }

  /** Adds parts of a record with artefact that could pass for a ventricular rhythm. */
  private void addArtefact(Take take, Clip clip) {
    for (int variant = 0; variant < 6; variant++) {
      double start = between(0, Math.max(0, clip.seconds() - 70));
      Clip part = clip.part(start, start + 70);
      int channel = random.nextInt(2);
      switch (variant) {
        case 0, 1, 2 -> {
          noise.addRecorded(part, channel, between(0.4, 3), random);
          noise.addRecorded(part, 1 - channel, between(0.2, 2), random);
        }
        case 3 -> Noise.addRhythmic(part, channel, between(0.5, 2.5), random);
        case 4 -> Noise.addRhythmic(part, channel, between(0.3, 1), random);
        default -> part = lightlyNoisy(part).faster(between(1.2, 1.5));
      }
      add(take, variant == 2 || variant == 4 ? part.onlyChannel(channel) : part);
    }
  }

  private Clip lightlyNoisy(Clip clip) {
    for (int channel = 0; channel < clip.microvolts().length; channel++) {
      noise.addRecorded(clip, channel, between(0.05, 0.4), random);
    }
    return clip;
  }

  private double between(double least, double most) {
    return least + (most - least) * random.nextDouble();
  }

  private Clip clip(String set, String name) throws IOException {
    return Clip.read(data.resolve(set).resolve(name + ".hea"), ReadOptions.DEFAULTS);
  }

  private Take original(String set, String name, Clip clip, Truth truth) {
    // The noise-stress and armband records derive from MIT-BIH's, where 201 and 202 are one man.
    String subject =
        switch (set) {
          case "nstdb" -> name.substring(0, 3);
          case "mitdb", "armband" -> name.replace("arm_", "").replace("202", "201");
          case "cpsc2021" -> name.substring(0, name.lastIndexOf('_'));
          case "motion" -> set;
          default -> name;
        };
    Take take = new Take(set, name, subject, true, 0, 1, truth, engine.apply(clip));
    takes.add(take);
    return take;
  }

  private void add(Take of, Clip clip) {
    takes.add(
        new Take(
            of.set(),
            of.name(),
            of.subject(),
            false,
            clip.fromSeconds(),
            clip.speed(),
            of.truth(),
            engine.apply(clip)));
  }
}
