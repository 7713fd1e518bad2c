package dev.leadline.reports.holter;

import static dev.leadline.reports.page.Html.tag;

import dev.leadline.reports.holter.ReportStrips.ReportStrip;
import dev.leadline.reports.page.Html;
import dev.leadline.reports.page.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The ECG apart from alerts: all of a short recording, and the notable moments of a long one. */
final class TraceSection {
  private static final double LONGEST_SHOWN_WHOLE_SECONDS = 66;

  /** A resting ECG is this short, and is read on all its leads. */
  private static final double LONGEST_ON_ALL_LEADS_SECONDS = 2 * ReportStrip.SECONDS;

  private static final int LEADS_PER_STRIP = 6;

  private record Shown(String caption, ReportStrip strip) {}

  private final List<Shown> shown = new ArrayList<>();
  private final boolean whole;

  TraceSection(
      Summary summary,
      ReportDetails details,
      TimeScale time,
      ReportStrips strips,
      List<Integer> leads) {
    whole = summary.seconds() <= LONGEST_SHOWN_WHOLE_SECONDS;
    if (whole) {
      int all = summary.source().leads().size();
      for (int first = 0;
          first < all && (first == 0 || onAllLeads(summary));
          first += LEADS_PER_STRIP) {
        List<Integer> some =
            onAllLeads(summary)
                ? IntStream.range(first, Math.min(all, first + LEADS_PER_STRIP)).boxed().toList()
                : leads;
        for (double from = 0;
            from == 0 || from < summary.seconds() - 0.2;
            from += ReportStrip.SECONDS) {
          shown.add(new Shown("", strips.from(from, some)));
        }
      }
      return;
    }
    RateExtremes extremes = details.extremes;
    List<RateExtremes.Moment> moments =
        List.of(extremes.slowestBpm(), extremes.fastestBpm(), extremes.longestSeconds());
    List<String> captions =
        List.of(
            "Lowest rate, " + Words.amount(moments.get(0).value(), 0, "bpm"),
            "Highest rate, " + Words.amount(moments.get(1).value(), 0, "bpm"),
            "Longest interval, " + Words.amount(moments.get(2).value(), 2, "s"));
    shown.add(new Shown("Start of the recording", strips.from(0, leads)));
    for (int i = 0; i < moments.size(); i++) {
      double seconds = moments.get(i).seconds();
      if (moments.get(i).known()) {
        String caption = captions.get(i) + ", at " + time.moment(seconds);
        shown.add(new Shown(caption, strips.within(seconds - ReportStrip.SECONDS / 2, leads)));
      }
    }
  }

  private static boolean onAllLeads(Summary summary) {
    return summary.seconds() <= LONGEST_ON_ALL_LEADS_SECONDS;
  }

  boolean whole() {
    return whole;
  }

  Html html(EcgPaper paper) {
    return Html.of(
        Html.note(EcgPaper.EXPLANATION),
        shown.stream()
            .map(s -> Html.figure(tag("b", s.caption()), paper.draw(s.strip(), Double.NaN)))
            .toList());
  }
}
