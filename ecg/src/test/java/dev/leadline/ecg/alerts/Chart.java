package dev.leadline.ecg.alerts;

import dev.leadline.ecg.Finding;
import dev.leadline.ecg.limits.Limits;
import dev.leadline.ecg.state.Snapshot;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Feeds findings to the rules and keeps every report. */
final class Chart {
  static final double RATE_HZ = 250;

  final List<Episode> reports = new ArrayList<>();
  private Limits limits = Limits.STANDARD;
  private Rules rules = new Rules(RATE_HZ, limits);

  void accept(Finding finding) {
    rules.accept(finding, reports::add);
  }

  void limits(Limits replaced) {
    limits = replaced;
    rules.limits(replaced);
  }

  void finish() {
    rules.finish(reports::add);
  }

  /** Carries on with rules restored from saved bytes, and returns how many there were. */
  int restart() {
    byte[] saved = Snapshot.save(2, rules::state);
    rules = new Rules(RATE_HZ, limits);
    Snapshot.restore(saved, 2, rules::state);
    return saved.length;
  }

  /** Returns the last state of each episode, in the order they were raised. */
  List<Episode> episodes() {
    Map<String, Episode> last = new LinkedHashMap<>();
    reports.forEach(report -> last.put(report.type() + " " + report.onsetSeconds(), report));
    return List.copyOf(last.values());
  }

  List<AlertType> types() {
    return episodes().stream().map(Episode::type).toList();
  }

  /** Returns the one episode of a type. */
  Episode only(AlertType type) {
    List<Episode> found = episodes().stream().filter(episode -> episode.type() == type).toList();
    if (found.size() != 1) {
      throw new AssertionError("expected one " + type + " among " + episodes());
    }
    return found.get(0);
  }
}
