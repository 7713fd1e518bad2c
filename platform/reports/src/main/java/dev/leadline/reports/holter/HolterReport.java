package dev.leadline.reports.holter;

import dev.leadline.ecg.EngineSettings;
import dev.leadline.recordings.EcgStream;
import dev.leadline.reports.page.Page;
import dev.leadline.reports.page.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;

/** Writes report.html. */
public final class HolterReport {
  private static final int LEADS_PER_STRIP = 2;
  private static final DateTimeFormatter START =
      DateTimeFormatter.ofPattern("d MMMM yyyy, HH:mm", Locale.US);

  private HolterReport() {}

  /**
   * Writes the page for a finished analysis. Each builder gives one report.
   *
   * @param again the same recording, opened anew, from which the strips are read
   */
  public static void write(
      Path file, Summary summary, SummaryBuilder builder, EcgStream again, EngineSettings settings)
      throws IOException {
    ReportDetails details = builder.details();
    Summary.Source source = summary.source();
    TimeScale time = new TimeScale(source.start(), summary.seconds());
    List<Integer> leads =
        details.leadsByMerit(source.leads().size()).stream()
            .limit(LEADS_PER_STRIP)
            .sorted()
            .toList();
    ReportStrips strips = new ReportStrips(summary.seconds());
    AlertSection alerts = new AlertSection(summary, time, strips, leads);
    TraceSection traces = new TraceSection(summary, details, time, strips, leads);
    strips.fill(again, settings, details.marks());
    EcgPaper paper = new EcgPaper(source, time, strips.all());

    Page page = new Page("ECG report: " + source.name(), subtitle(summary));
    page.section("Summary", new Overview(summary, details.extremes, time).html());
    if (traces.whole()) {
      page.section("The whole recording", traces.html(paper));
    }
    page.section(
        "Heart rate and signal quality", new TrendSection(summary, details.trend, time).html());
    page.section("Beats and rhythm", new BeatSection(summary, details, time).html());
    page.section(
        "Heart-rate variability",
        new HrvSection(summary, details.tachogram, details.spectrum, time).html());
    page.section(
        "Averaged beat",
        new AveragedBeatSection(details.clearest(), source.calibrated(), time).html());
    if (!traces.whole()) {
      page.section("Sample strips", traces.html(paper));
    }
    if (!summary.episodes().isEmpty()) {
      page.section("Alerts", alerts.html(paper));
    }
    page.write(file);
  }

  private static String subtitle(Summary summary) {
    Summary.Source source = summary.source();
    LocalDateTime start = source.start();
    return (start == null ? "" : START.format(start) + " · ")
        + String.join(
            " · ",
            Words.duration(summary.seconds()),
            Words.plain(source.rateHz()) + " Hz",
            String.join(", ", source.leads()) + (source.calibrated() ? "" : " (uncalibrated)"));
  }
}
