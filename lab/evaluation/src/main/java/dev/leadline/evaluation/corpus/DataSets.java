package dev.leadline.evaluation.corpus;

import dev.leadline.ecg.Beat.Label;
import dev.leadline.ecg.rhythm.Sign;
import dev.leadline.evaluation.Reference;
import dev.leadline.evaluation.Reference.Mark;
import dev.leadline.evaluation.alerts.RhythmReference;
import dev.leadline.evaluation.alerts.Span;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads the public data sets that the networks are fitted on, each record with its truth. */
final class DataSets {
  /** Without these nothing can be fitted. */
  static final List<String> NEEDED = List.of("mitdb", "ludb");

  /** These are used if they are there. */
  static final List<String> WANTED =
      List.of(
          "svdb",
          "cpsc2021",
          "vfdb",
          "cudb",
          "vt-alarms",
          "bedside-alarms",
          "af-short",
          "chapman",
          "exercise",
          "motion",
          "lead-quality");

  private static final int READABLE_GRADE = 2;
  private static final int UNREADABLE_GRADE = 4;
  private static final int FEWEST_BEATS = 4;
  private static final double MIXED_SECONDS = 75;
  private static final double FLAT_MICROVOLTS = 10;
  private static final List<String> TWELVE_LEADS =
      List.of("i", "ii", "iii", "avr", "avl", "avf", "v1", "v2", "v3", "v4", "v5", "v6");

  private final Path folder;
  private final String set;

  /** The rows of the set's table of labels, in lower case, by record. */
  private final Map<String, List<List<String>>> labels = new HashMap<>();

  private DataSets(Path data, String set) throws IOException {
    this.set = set;
    folder = data.resolve(set);
    Path table = folder.resolve(set.equals("cudb") ? "shockable-5s.csv" : "labels.csv");
    for (List<String> row : Files.exists(table) ? rows(table) : List.<List<String>>of()) {
      labels.computeIfAbsent(row.get(0), name -> new ArrayList<>()).add(row);
    }
  }

  /** Returns the strips of a data set, by fold. */
  static List<List<LabelledStrip>> read(Path data, String set) throws IOException {
    List<List<LabelledStrip>> folds = new ArrayList<>();
    for (int fold = 0; fold < Folds.COUNT; fold++) {
      folds.add(new ArrayList<>());
    }
    if (NEEDED.contains(set) || Files.isDirectory(data.resolve(set))) {
      DataSets reader = new DataSets(data, set);
      List<String> names = Folds.names(reader.folder, Folds.ending(set));
      List<Integer> places = Folds.of(data, set, names);
      for (int i = 0; i < names.size(); i++) {
        folds.get(places.get(i)).addAll(reader.strips(names.get(i)));
      }
    }
    return folds;
  }

  private List<LabelledStrip> strips(String name) throws IOException {
    Path file = folder.resolve(name + (set.equals("motion") ? ".csv" : ".hea"));
    LabelledStrip strip = LabelledStrip.read(file);
    List<List<String>> rows = labels.getOrDefault(name.toLowerCase(Locale.ROOT), List.of());
    if (set.equals("lead-quality")) {
      return gradedLeads(strip, rows);
    } else if (!labels.isEmpty() && rows.isEmpty()) {
      return List.of();
    }
    Truth truth =
        switch (set) {
          case "vfdb" -> Truths.ofRhythms(strip, rhythms(strip, name + ".atr"));
          case "cudb" -> Truths.ofShockable(strip, spans(rows, 1, strip.rateHz(), 3, 1, 1));
          case "vt-alarms" -> Truths.ofAlarm(strip, "vt", rows.get(0).get(1).equals("true"));
          case "bedside-alarms" ->
              Truths.ofAlarm(strip, rows.get(0).get(1), rows.get(0).get(2).equals("true"));
          case "af-short", "chapman" -> Truths.ofRhythmLabel(strip, rows.get(0).get(1));
          case "exercise" -> graded(strip, rows, 1, 1);
          case "motion" -> graded(strip, rows(folder.resolve(name + "_2.csv")), 0, strip.rateHz());
          default -> annotated(strip, name);
        };
    boolean empty = set.equals("ludb") && truth.beats().size() < FEWEST_BEATS;
    return empty ? List.of() : List.of(strip.with(truth));
  }

  private Truth annotated(LabelledStrip strip, String name) throws IOException {
    String file = name + (set.equals("ludb") ? ".ii" : ".atr");
    List<Mark> beats = Reference.read(folder.resolve(file), strip.rateHz()).beats();
    if (beats.isEmpty()) {
      return Truth.of(beats).unknown(Sign.values());
    } else if (set.equals("ludb")) {
      // LUDB marks every QRS alike, and names the rhythm in prose.
      boolean paced = Files.readString(folder.resolve(name + ".hea")).contains("pacing");
      List<Mark> marks = paced ? relabelled(beats, Label.N, Label.Q) : beats;
      return Truths.ofBeats(marks, rhythms(strip, file)).unknown(Sign.ATRIAL);
    }
    // Steady pacing is the wearer's usual beat, and must not be called ventricular.
    boolean paced = Reference.paced(folder, name);
    Truth truth =
        Truths.ofBeats(paced ? relabelled(beats, Label.Q, Label.N) : beats, rhythms(strip, file));
    return set.equals("svdb")
        ? truth.with(Sign.ATRIAL, Truth.Presence.UNKNOWN, Truths.irregular(beats))
        : paced
            ? truth
                .unknown(Sign.ATRIAL)
                .with(Sign.QRS, Truth.Presence.UNCLASSED, mixedPacing(beats))
            : truth;
  }

  private RhythmReference rhythms(LabelledStrip strip, String file) throws IOException {
    return RhythmReference.read(folder.resolve(file), strip.rateHz(), strip.seconds());
  }

  /** Returns where pacing goes among conducted beats, and so looks like an idioventricular run. */
  private static List<Span> mixedPacing(List<Mark> beats) {
    return Span.joined(
        beats.stream()
            .filter(beat -> beat.label() == Label.N)
            .map(beat -> new Span(beat.seconds() - MIXED_SECONDS, beat.seconds() + MIXED_SECONDS))
            .toList());
  }

  private static List<Mark> relabelled(List<Mark> beats, Label from, Label to) {
    return beats.stream()
        .map(beat -> beat.label() == from ? new Mark(beat.seconds(), to) : beat)
        .toList();
  }

  private static Truth graded(
      LabelledStrip strip, List<List<String>> rows, int startColumn, double perSecond) {
    return Truths.ofGrades(
        strip,
        spans(rows, startColumn, perSecond, 3, 1, READABLE_GRADE),
        spans(rows, startColumn, perSecond, 3, UNREADABLE_GRADE, UNREADABLE_GRADE));
  }

  /** Flat leads are left out: they are told without a network. */
  private static List<LabelledStrip> gradedLeads(LabelledStrip strip, List<List<String>> rows) {
    List<LabelledStrip> leads = new ArrayList<>();
    for (List<String> row : rows) {
      LabelledStrip lead = strip.channel(TWELVE_LEADS.indexOf(row.get(1)));
      boolean flat = false;
      for (int second = 1; second < lead.seconds(); second++) {
        flat |= lead.swing(0, second, 1) < FLAT_MICROVOLTS;
      }
      if (!flat) {
        leads.add(lead.with(Truths.ofLeadGrade(lead, row.get(2).equals("acceptable"))));
      }
    }
    return leads;
  }

  /** Returns the times of the rows whose grade lies between two, with touching ones joined. */
  private static List<Span> spans(
      List<List<String>> rows, int start, double perSecond, int grade, int least, int most) {
    List<Span> spans = new ArrayList<>();
    for (List<String> row : rows) {
      int value = Integer.parseInt(row.get(grade));
      if (value >= least && value <= most) {
        spans.add(
            new Span(
                Double.parseDouble(row.get(start)) / perSecond,
                Double.parseDouble(row.get(start + 1)) / perSecond));
      }
    }
    return Span.joined(spans);
  }

  private static List<List<String>> rows(Path table) throws IOException {
    return Files.readAllLines(table).stream()
        .skip(1)
        .filter(line -> !line.isBlank())
        .map(line -> List.of(line.trim().toLowerCase(Locale.ROOT).split("[,;]", -1)))
        .toList();
  }
}
