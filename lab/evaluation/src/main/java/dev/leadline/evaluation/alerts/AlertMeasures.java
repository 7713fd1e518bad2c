package dev.leadline.evaluation.alerts;

import dev.leadline.ecg.alerts.AlertType;
import dev.leadline.ecg.limits.Limit;
import dev.leadline.ecg.limits.Limits;
import dev.leadline.evaluation.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The alert measures of one data set. Which of them apply follows from what its folder holds. */
public final class AlertMeasures {
  /** The name of the row that covers a whole data set. */
  public static final String POOLED = "pooled";

  private static final double VT_ALARM_SECONDS = 15;

  private final Path folder;
  private final Map<String, List<RecordLabel>> labels;
  private final AfMeasure af = new AfMeasure();
  private final VfMeasure vf = new VfMeasure();
  private final FalseAlarmMeasure falseAlarms = new FalseAlarmMeasure();
  private final AlarmMeasure vtAlarms = new AlarmMeasure(VT_ALARM_SECONDS);
  private final BedsideMeasure bedside = new BedsideMeasure();
  private final StripMeasure strips = new StripMeasure();
  private final ExerciseMeasure exercise = new ExerciseMeasure();
  private final LeadQualityMeasure leads = new LeadQualityMeasure();
  private final PauseMeasure pauses;
  private final EpisodeMeasure episodes;

  private AlertMeasures(Path folder, Limits limits) throws IOException {
    this.folder = folder;
    labels = LabelFile.read(folder);
    pauses = new PauseMeasure(limits.get(Limit.PAUSE_S));
    episodes = new EpisodeMeasure(limits);
  }

  /** Starts on a folder of WFDB records, with an .atr file each or one labels.csv. */
  public static AlertMeasures forFolder(Path folder) throws IOException {
    return forFolder(folder, Limits.STANDARD);
  }

  /** Does the same for alerts that were raised at other limits. */
  public static AlertMeasures forFolder(Path folder, Limits limits) throws IOException {
    return new AlertMeasures(folder, limits);
  }

  /**
   * Returns the lower-case label of each record in labels.csv, or none if there is no such file. Of
   * a record that is labelled in parts, it is the first part's.
   */
  public static Map<String, String> labels(Path folder) throws IOException {
    Map<String, String> words = new LinkedHashMap<>();
    LabelFile.read(folder).forEach((name, labels) -> words.put(name, labels.get(0).word()));
    return words;
  }

  /** Returns the records that labels.csv names. */
  public Set<String> labelled() {
    return Collections.unmodifiableSet(labels.keySet());
  }

  /** Scores one record. One with neither a label nor annotations counts for nothing. */
  public void add(Outcome outcome) throws IOException {
    Path annotations = folder.resolve(outcome.name() + ".atr");
    if (Files.exists(annotations) && !Reference.paced(folder, outcome.name())) {
      addAnnotated(outcome, RhythmReference.read(annotations, outcome.rateHz(), outcome.seconds()));
    }
    addLabelled(outcome, labels.getOrDefault(outcome.name(), List.of()));
  }

  /** Returns the figures of the measures that apply: by measure, row and name. */
  public Map<String, Map<String, Map<String, Object>>> results() {
    Map<String, Map<String, Map<String, Object>>> results = new LinkedHashMap<>();
    results.put("vf", Map.of(POOLED, vf.figures()));
    results.put("vt", Map.of(POOLED, vtAlarms.figures()));
    results.put("bedside", bedside.rows());
    results.put("false-alarms", Map.of(POOLED, falseAlarms.figures()));
    results.put("pauses", Map.of(POOLED, pauses.figures()));
    results.put("episodes", episodes.rows());
    results.put("af", Map.of(POOLED, af.figures()));
    results.put("af-short", Map.of(POOLED, strips.classFigures()));
    results.put("rhythms", Map.of(POOLED, strips.rhythmFigures()));
    results.put("exercise", Map.of(POOLED, exercise.figures()));
    results.put("lead-quality", Map.of(POOLED, leads.figures()));
    results.values().removeIf(rows -> rows.values().stream().allMatch(Map::isEmpty));
    return results;
  }

  private void addAnnotated(Outcome outcome, RhythmReference reference) {
    if (reference.hasBeats()) {
      af.add(outcome, reference);
      falseAlarms.add(outcome, reference);
      pauses.add(outcome, reference);
      episodes.add(outcome, reference);
    } else {
      vf.add(outcome, reference);
    }
  }

  private void addLabelled(Outcome outcome, List<RecordLabel> own) {
    List<RecordLabel.Grade> grades = new ArrayList<>();
    for (RecordLabel label : own) {
      if (label instanceof RecordLabel.Grade grade) {
        grades.add(grade);
      } else if (label instanceof RecordLabel.Lead lead) {
        leads.add(outcome, lead);
      } else if (label instanceof RecordLabel.Alarm alarm) {
        bedside.add(outcome, alarm);
      } else if (RecordLabel.VERDICTS.contains(label.word())) {
        vtAlarms.add(
            outcome,
            Boolean.parseBoolean(label.word()),
            AlertType.VENTRICULAR_TACHYCARDIA,
            AlertType.VENTRICULAR_FIBRILLATION);
      } else {
        strips.add(outcome, label.word());
      }
    }
    if (!grades.isEmpty()) {
      exercise.add(outcome, grades);
    }
  }
}
