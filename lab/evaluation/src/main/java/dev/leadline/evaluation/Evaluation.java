package dev.leadline.evaluation;

import dev.leadline.ecg.Engine;
import dev.leadline.ecg.Measurement;
import dev.leadline.ecg.limits.Limits;
import dev.leadline.evaluation.alerts.AlertMeasures;
import dev.leadline.recordings.EcgStream;
import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.Recordings;
import dev.leadline.recordings.WfdbAnnotations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Analyses the records of one data set, and scores each by whatever reference it has. Any number of
 * threads may {@link #analyse} at once; all else is for one thread at a time.
 */
public final class Evaluation {
  private final Path folder;
  private final Plan plan;
  private final AlertMeasures alerts;
  private final Map<String, BeatCounts> beats = new LinkedHashMap<>();
  private final HrvAgreement hrv = new HrvAgreement();
  private final BoundaryErrors boundaries = new BoundaryErrors();

  /**
   * How to read and analyse records, and the lead whose wave boundaries are scored.
   *
   * @param engine makes a new engine from a record's name and stream, on the thread that analyses
   */
  public record Plan(
      ReadOptions reading,
      BiFunction<String, EcgStream, Engine> engine,
      Limits limits,
      String boundaryLead) {}

  public Evaluation(Path folder, Plan plan) throws IOException {
    this.folder = folder;
    this.plan = plan;
    alerts = AlertMeasures.forFolder(folder, plan.limits());
  }

  /** Returns the headers of the folder's records that can be scored, in order of name. */
  public List<Path> headers() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.toString().endsWith(".hea"))
          .filter(this::scores)
          .sorted()
          .toList();
    }
  }

  /** Returns the records that labels.csv names and the folder lacks. */
  public List<String> absent() throws IOException {
    Set<String> present = headers().stream().map(Recordings::nameOf).collect(Collectors.toSet());
    return alerts.labelled().stream().filter(name -> !present.contains(name)).toList();
  }

  /** Returns whether a record has a reference, and is not one of MIT-BIH's paced four. */
  public boolean scores(Path header) {
    String name = Recordings.nameOf(header);
    return !Reference.paced(folder, name)
        && (alerts.labelled().contains(name)
            || Files.exists(Reference.fileOf(header, "atr"))
            || Files.exists(Reference.fileOf(header, plan.boundaryLead())));
  }

  /** Analyses and scores a record. */
  public void add(Path header) throws IOException {
    score(analyse(header));
  }

  /** Scores another signal against a record's reference; see {@link #analyse(Path, EcgStream)}. */
  public void add(Path header, EcgStream signal) throws IOException {
    score(analyse(header, signal));
  }

  /** Analyses a record, and scores nothing yet. */
  public AnalysedRecord analyse(Path header) throws IOException {
    try (EcgStream stream = Recordings.openEcg(header, plan.reading())) {
      return analyse(header, stream.rateHz(), stream);
    }
  }

  /**
   * Analyses another signal in a record's place, and leaves it open. It must start when the record
   * does, but may have other channels and another rate.
   */
  public AnalysedRecord analyse(Path header, EcgStream signal) throws IOException {
    try (EcgStream own = Recordings.openEcg(header, plan.reading())) {
      return analyse(header, own.rateHz(), signal);
    }
  }

  private AnalysedRecord analyse(Path header, double referenceRateHz, EcgStream signal)
      throws IOException {
    Engine engine = plan.engine().apply(Recordings.nameOf(header), signal);
    return AnalysedRecord.of(header, referenceRateHz, signal, engine, plan.limits());
  }

  /** Adds an analysis to the figures. Rows come in the order of these calls. */
  public void score(AnalysedRecord analysed) throws IOException {
    Path header = analysed.header();
    double rateHz = analysed.outcome().rateHz();
    Measurement last = analysed.last();
    alerts.add(analysed.outcome());
    if (Files.exists(Reference.fileOf(header, "atr"))) {
      Reference reference = Reference.read(Reference.fileOf(header, "atr"), rateHz);
      if (!reference.beats().isEmpty()) {
        beats.put(
            analysed.outcome().name(),
            BeatCounts.of(reference, analysed.beats(), last.endSeconds()));
        hrv.add(reference.beats(), last);
      }
    }
    Path waves = Reference.fileOf(header, plan.boundaryLead());
    for (Measurement.Lead lead : last.leads()) {
      if (lead.name().equalsIgnoreCase(plan.boundaryLead()) && Files.exists(waves)) {
        Measurement.AveragedFrame frame = lead.frame();
        boundaries.add(
            WfdbAnnotations.read(waves),
            rateHz,
            analysed.beats(),
            frame == null ? Map.of() : frame.boundariesMs());
      }
    }
  }

  public ScoreTables tables() {
    ScoreTables tables = new ScoreTables();
    beats.forEach((name, counts) -> tables.put("beats", name, counts.figures()));
    if (beats.keySet().containsAll(Reference.DS1) && beats.keySet().containsAll(Reference.DS2)) {
      tables.put("beats", "DS1", pooled(Reference.DS1::contains));
      tables.put("beats", "DS2", pooled(Reference.DS2::contains));
    }
    if (!beats.isEmpty()) {
      tables.put("beats", AlertMeasures.POOLED, pooled(name -> true));
    }
    tables.put("hrv", AlertMeasures.POOLED, hrv.figures());
    boundaries.rows().forEach((name, row) -> tables.put("boundaries", name, row));
    alerts
        .results()
        .forEach((measure, rows) -> rows.forEach((name, row) -> tables.put(measure, name, row)));
    return tables;
  }

  private Map<String, Object> pooled(Predicate<String> wanted) {
    BeatCounts total = new BeatCounts();
    beats.entrySet().stream()
        .filter(entry -> wanted.test(entry.getKey()))
        .forEach(entry -> total.add(entry.getValue()));
    return total.figures();
  }
}
