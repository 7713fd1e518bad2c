package dev.leadline.evaluation.alerts;

import dev.leadline.evaluation.Reference;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The alert measures of one data set. Which of them apply follows from what its folder holds. */
public final class AlertMeasures {
  private final Path folder;
  private final Map<String, String> labels;
  private final AfMeasure af = new AfMeasure();
  private final VfMeasure vf = new VfMeasure();
  private final FalseAlarmMeasure falseAlarms = new FalseAlarmMeasure();
  private final LabelMeasure alarms = new LabelMeasure();
  private final LabelMeasure strips = new LabelMeasure();

  private AlertMeasures(Path folder, Map<String, String> labels) {
    this.folder = folder;
    this.labels = labels;
  }

  /** Starts on a folder of WFDB records, with an .atr file each or one labels.csv. */
  public static AlertMeasures forFolder(Path folder) throws IOException {
    return new AlertMeasures(folder, labels(folder));
  }

  /**
   * Returns the lower-case label of each record in labels.csv, or none if there is no such file.
   */
  public static Map<String, String> labels(Path folder) throws IOException {
    Map<String, String> labels = new LinkedHashMap<>();
    Path file = folder.resolve("labels.csv");
    if (Files.exists(file)) {
      String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
      for (String line : text.replace("\"", "").replace("\uFEFF", "").lines().toList()) {
        List<String> cells = List.of(line.trim().split("\\s*[,;]\\s*", -1));
        if (cells.size() >= 2 && !cells.get(0).equalsIgnoreCase("record")) {
          labels.put(cells.get(0), cells.get(1).toLowerCase(Locale.ROOT));
        }
      }
    }
    return labels;
  }

  /** Returns whether labels.csv has a label for a record. */
  public boolean labelled(String name) {
    return labels.containsKey(name);
  }

  /** Scores one record. One with neither a label nor annotations counts for nothing. */
  public void add(Outcome outcome) throws IOException {
    String label = labels.get(outcome.name());
    if ("true".equals(label) || "false".equals(label)) {
      alarms.addAlarm(outcome, "true".equals(label));
    } else if (label != null) {
      strips.addStrip(outcome, label.equals("a"));
    }
    Path annotations = folder.resolve(outcome.name() + ".atr");
    if (Files.exists(annotations) && !Reference.paced(folder, outcome.name())) {
      RhythmReference reference =
          RhythmReference.read(annotations, outcome.rateHz(), outcome.seconds());
      if (reference.hasBeats()) {
        af.add(outcome, reference);
        falseAlarms.add(outcome, reference);
      } else {
        vf.add(outcome, reference);
      }
    }
  }

  /** Returns the figures of each measure that applies, by name. */
  public Map<String, Map<String, Object>> results() {
    Map<String, Map<String, Object>> results = new LinkedHashMap<>();
    if (vf.applies()) {
      results.put("vf", vf.figures());
    }
    if (alarms.applies()) {
      results.put("vt", alarms.alarmFigures());
    }
    if (falseAlarms.applies()) {
      results.put("false-alarms", falseAlarms.figures());
    }
    if (af.applies()) {
      results.put("af", af.figures());
    }
    if (strips.applies()) {
      results.put("af-short", strips.stripFigures());
    }
    return results;
  }

  /** Named figures, in order, to two decimal places. */
  static final class Figures {
    private final Map<String, Object> figures = new LinkedHashMap<>();

    Figures percent(String name, double part, double whole) {
      return number(name, whole > 0 ? 100 * part / whole : 0);
    }

    Figures number(String name, double value) {
      return put(name, Math.round(100 * value) / 100.0);
    }

    Figures put(String name, Object value) {
      figures.put(name, value);
      return this;
    }

    Map<String, Object> asMap() {
      return figures;
    }
  }
}
