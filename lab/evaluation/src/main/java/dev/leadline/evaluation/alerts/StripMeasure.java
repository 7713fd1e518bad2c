package dev.leadline.evaluation.alerts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Atrial fibrillation on short strips with one label each. */
final class StripMeasure {
  private static final double AF_BURDEN_PERCENT = 50;

  private final ConfusionMatrix classes = new ConfusionMatrix();
  private final Map<String, Integer> strips = new HashMap<>();
  private final Map<String, Integer> calledAf = new HashMap<>();
  private final List<String> wrong = new ArrayList<>();

  /** Takes a strip with one of {@link RecordLabel#STRIP_CLASSES} or {@link RecordLabel#RHYTHMS}. */
  void add(Outcome outcome, String label) {
    boolean called = outcome.afBurdenPercent() >= AF_BURDEN_PERCENT;
    if (RecordLabel.STRIP_CLASSES.contains(label)) {
      classes.count(label.equals("a"), called);
      return;
    }
    String rhythm =
        switch (label) {
          case "afib" -> "af";
          case "afl" -> "flutter";
          default -> "sinus";
        };
    strips.merge(rhythm, 1, Integer::sum);
    calledAf.merge(rhythm, called ? 1 : 0, Integer::sum);
    if (rhythm.equals(called ? "sinus" : "af")) {
      wrong.add((called ? "false " : "missed ") + outcome.name());
    }
  }

  /** Returns how well class A was found, or nothing if no strip had a class. */
  Map<String, Object> classFigures() {
    return classes.any() ? classes.ofDetection().asMap() : Map.of();
  }

  /** Returns the share of each rhythm that was called AF, or nothing if no strip had a rhythm. */
  Map<String, Object> rhythmFigures() {
    Figures figures = new Figures();
    for (String rhythm : List.of("af", "flutter", "sinus")) {
      figures.percentIfAny(
          rhythm, calledAf.getOrDefault(rhythm, 0), strips.getOrDefault(rhythm, 0));
    }
    return strips.isEmpty() ? Map.of() : figures.put("wrong", List.copyOf(wrong)).asMap();
  }
}
