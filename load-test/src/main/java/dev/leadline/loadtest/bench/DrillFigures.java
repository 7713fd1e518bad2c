package dev.leadline.loadtest.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The outcomes of drills under the names that they print. */
public final class DrillFigures {
  private static final String ROW = "%-26s %7s %5s %10s %8s %13s";

  private DrillFigures() {}

  /** Returns the main figures as a table. */
  public static String text(List<FaultBench.Outcome> outcomes) {
    List<String> lines = new ArrayList<>();
    lines.add(ROW.formatted("drill", "beats", "lost", "duplicated", "changed", "blind seconds"));
    for (FaultBench.Outcome o : outcomes) {
      lines.add(
          ROW.formatted(
              o.drill().label(),
              o.beats(),
              o.lost(),
              o.duplicated(),
              o.changed(),
              blindSeconds(o)));
    }
    return String.join(System.lineSeparator(), lines);
  }

  /** Returns the figures by name, in the order in which they are printed. */
  public static Map<String, Object> byName(FaultBench.Outcome outcome) {
    Map<String, Object> figures = new LinkedHashMap<>();
    figures.put("name", outcome.drill().label());
    figures.put("lost", outcome.lost());
    figures.put("duplicated", outcome.duplicated());
    figures.put("changed", outcome.changed());
    figures.put("blind_seconds", blindSeconds(outcome));
    figures.put("second_instance", outcome.drill().hasSecondInstance());
    figures.put("beats", outcome.beats());
    figures.put("alert_revisions", outcome.alertRevisions());
    figures.put("samples_lost", outcome.samplesLost());
    figures.put("samples_duplicated", outcome.samplesDuplicated());
    figures.put("monitoring_delayed_raised", outcome.delayAlerts());
    figures.put("records_skipped", outcome.counted());
    figures.put("set_aside_from", outcome.setAside());
    return figures;
  }

  private static double blindSeconds(FaultBench.Outcome outcome) {
    return Math.round(outcome.blind().toMillis() / 100.0) / 10.0;
  }
}
