package dev.leadline.evaluation;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.EngineListener;
import dev.leadline.ecg.EngineSettings;
import dev.leadline.ecg.Finding;
import dev.leadline.ecg.Measurement;
import dev.leadline.ecg.alerts.Episode;
import dev.leadline.ecg.limits.Limits;
import dev.leadline.evaluation.Reference.Mark;
import dev.leadline.evaluation.alerts.AlertMeasures;
import dev.leadline.evaluation.alerts.Outcome;
import dev.leadline.recordings.Analysis;
import dev.leadline.recordings.EcgStream;
import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.Recordings;
import dev.leadline.recordings.WfdbAnnotations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Analyses the records of one data set, and scores each by whatever reference it has. */
public final class Evaluation {
  private final Plan plan;
  private final AlertMeasures alerts;
  private final Map<String, BeatCounts> beats = new LinkedHashMap<>();
  private final HrvAgreement hrv = new HrvAgreement();
  private final BoundaryErrors boundaries = new BoundaryErrors();

  /** How to read and analyse records, and the lead whose wave boundaries are scored. */
  public record Plan(
      ReadOptions reading,
      Function<EcgStream, EngineSettings> engine,
      Limits limits,
      String boundaryLead) {}

  private static final class Output implements EngineListener {
    final List<Mark> beats = new ArrayList<>();
    @Nullable Measurement last;

    @Override
    public void finding(Finding finding) {
      if (finding instanceof Beat beat) {
        beats.add(new Mark(beat.seconds(), beat.label()));
      }
    }

    @Override
    public void measurement(Measurement measurement) {
      last = measurement;
    }
  }

  public Evaluation(Path folder, Plan plan) throws IOException {
    this.plan = plan;
    alerts = AlertMeasures.forFolder(folder);
  }

  /** Returns whether a record has a reference, and is not one of MIT-BIH's paced four. */
  public boolean scores(Path header) {
    String name = Recordings.nameOf(header);
    return !Reference.PACED.contains(name)
        && (alerts.labelled(name)
            || Files.exists(Reference.fileOf(header, "atr"))
            || Files.exists(Reference.fileOf(header, plan.boundaryLead())));
  }

  public void add(Path header) throws IOException {
    Output output = new Output();
    List<Episode> episodes = new ArrayList<>();
    double rateHz;
    try (EcgStream stream = Recordings.openEcg(header, plan.reading())) {
      rateHz = stream.rateHz();
      Analysis.run(stream, plan.engine().apply(stream), plan.limits(), output, episodes::add);
    }
    String name = Recordings.nameOf(header);
    Measurement last = Objects.requireNonNull(output.last);
    alerts.add(new Outcome(name, rateHz, last.endSeconds(), episodes, last.afBurdenPercent()));
    if (Files.exists(Reference.fileOf(header, "atr"))) {
      Reference reference = Reference.read(Reference.fileOf(header, "atr"), rateHz);
      if (!reference.beats().isEmpty()) {
        beats.put(name, BeatCounts.of(reference, output.beats, last.endSeconds()));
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
            output.beats,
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
      tables.put("beats", ScoreTables.POOLED, pooled(name -> true));
    }
    tables.put("hrv", ScoreTables.POOLED, hrv.figures());
    boundaries.rows().forEach((name, row) -> tables.put("boundaries", name, row));
    alerts.results().forEach((measure, row) -> tables.put(measure, ScoreTables.POOLED, row));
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
