package dev.leadline.reports.results;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.EngineListener;
import dev.leadline.ecg.EngineSettings;
import dev.leadline.ecg.Finding;
import dev.leadline.ecg.Measurement;
import dev.leadline.ecg.limits.Limits;
import dev.leadline.recordings.Analysis;
import dev.leadline.recordings.EcgStream;
import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.Recordings;
import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.reports.holter.HolterReport;
import dev.leadline.reports.holter.Summary;
import dev.leadline.reports.holter.SummaryBuilder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;

/** The analysis of one recording, from its file to its folder of results. */
public final class AnalysisJob {
  /**
   * What all jobs of one command share.
   *
   * @param engine may refuse a stream with an {@link IllegalArgumentException}
   */
  public record Plan(ReadOptions read, Function<EcgStream, EngineSettings> engine, Limits limits) {}

  private final Path file;
  private final Path folder;
  private final Plan plan;
  private final boolean report;
  private volatile double doneShare;

  public AnalysisJob(Path file, Path folder, Plan plan, boolean report) {
    this.file = file;
    this.folder = folder;
    this.plan = plan;
    this.report = report;
  }

  public Path file() {
    return file;
  }

  public Path folder() {
    return folder;
  }

  /** Returns how far the job is, from 0 to 1. Any thread may ask. */
  public double doneShare() {
    return doneShare;
  }

  public Summary run() throws IOException {
    try (EcgStream stream = Recordings.openEcg(file, plan.read());
        ResultFolder results = new ResultFolder(folder)) {
      EngineSettings settings = settings(stream);
      SummaryBuilder builder = new SummaryBuilder(stream.start().orElse(null));
      long samples = analyze(stream, settings, builder, results.draft());
      if (samples == 0) {
        throw new UnreadableRecording(file, "it holds no samples; export the recording again");
      }
      Summary.Source source =
          new Summary.Source(
              stream.name(),
              settings.rateHz(),
              settings.montage().leads(),
              stream.calibrated(),
              stream.start().orElse(null),
              stream.notes());
      Summary summary = builder.finish(source, samples / settings.rateHz());
      ResultFiles.writeAlerts(results.draft(), summary.episodes());
      SummaryJson.write(results.draft().resolve(ResultFolder.SUMMARY), summary);
      if (report) {
        try (EcgStream again = Recordings.openEcg(file, plan.read())) {
          HolterReport.write(
              results.draft().resolve(ResultFolder.REPORT), summary, builder, again, settings);
        }
      }
      results.publish();
      return summary;
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } finally {
      doneShare = 1;
    }
  }

  private EngineSettings settings(EcgStream stream) throws UnreadableRecording {
    try {
      return plan.engine().apply(stream);
    } catch (IllegalArgumentException e) {
      throw new UnreadableRecording(file, e.getMessage() + "; check --profile and --channels");
    }
  }

  private long analyze(
      EcgStream stream, EngineSettings settings, SummaryBuilder builder, Path draft)
      throws IOException {
    MeasurementRows rows = new MeasurementRows(stream.calibrated());
    try (Writer beats = Files.newBufferedWriter(draft.resolve(ResultFiles.BEATS));
        Writer measurements = Files.newBufferedWriter(draft.resolve(ResultFolder.MEASUREMENTS))) {
      beats.write(ResultFiles.BEATS_HEADER);
      measurements.write(rows.header());
      EngineListener out =
          new EngineListener() {
            @Override
            public void finding(Finding finding) {
              builder.finding(finding);
              if (finding instanceof Beat beat) {
                append(beats, ResultFiles.row(beat));
              }
            }

            @Override
            public void measurement(Measurement measurement) {
              builder.measurement(measurement);
              append(measurements, rows.of(measurement));
              double share = measurement.endSeconds() * stream.rateHz() / stream.expectedSamples();
              doneShare = Math.max(0, Math.min(1, share));
            }
          };
      return Analysis.run(stream, settings, plan.limits(), out, builder::episode);
    }
  }

  private static void append(Writer out, CharSequence text) {
    try {
      out.append(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
