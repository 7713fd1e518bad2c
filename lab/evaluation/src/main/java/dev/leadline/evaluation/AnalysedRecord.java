package dev.leadline.evaluation;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.Engine;
import dev.leadline.ecg.EngineListener;
import dev.leadline.ecg.Finding;
import dev.leadline.ecg.Measurement;
import dev.leadline.ecg.Quality;
import dev.leadline.ecg.alerts.Episode;
import dev.leadline.ecg.limits.Limits;
import dev.leadline.evaluation.Reference.Mark;
import dev.leadline.evaluation.alerts.Outcome;
import dev.leadline.recordings.Analysis;
import dev.leadline.recordings.EcgStream;
import dev.leadline.recordings.Recordings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * All that scoring needs of one record's analysis.
 *
 * @param header the record, beside which its references are
 * @param last the measurement at the end of the stream
 */
public record AnalysedRecord(Path header, Outcome outcome, List<Mark> beats, Measurement last) {

  /** Runs a stream through an engine. The reference counts its samples at {@code rateHz}. */
  static AnalysedRecord of(
      Path header, double rateHz, EcgStream stream, Engine engine, Limits limits)
      throws IOException {
    Output output = new Output();
    List<Episode> episodes = new ArrayList<>();
    Analysis.run(stream, engine, limits, output, episodes::add);
    Measurement last = Objects.requireNonNull(output.last);
    Outcome outcome =
        new Outcome(
            Recordings.nameOf(header),
            rateHz,
            last.endSeconds(),
            episodes,
            last.afBurdenPercent(),
            output.grades);
    return new AnalysedRecord(header, outcome, output.beats, last);
  }

  private static final class Output implements EngineListener {
    final List<Mark> beats = new ArrayList<>();
    final List<Outcome.LeadGrade> grades = new ArrayList<>();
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
      for (Measurement.Lead lead : measurement.leads()) {
        boolean unusable = lead.quality().grade() == Quality.Grade.UNUSABLE;
        grades.add(new Outcome.LeadGrade(measurement.endSeconds(), lead.name(), unusable));
      }
    }
  }
}
