package dev.leadline.loadtest.bench;

import dev.leadline.schemas.avro.AlertRecord;
import dev.leadline.schemas.avro.BeatRecord;
import dev.leadline.simulator.ScheduledDevice;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The beats and alerts of one run, without what differs from run to run: ids and wall times. One
 * thread writes it, and another may read it once that has ended.
 */
final class RunResults implements ResultObserver.Listener {
  /** How a run departs from the undisturbed one, in beats and revisions of alerts. */
  record Difference(long lost, long duplicated, long changed) {}

  /** A beat by its sample index, or an alert's revision by its type and onset. */
  private record Key(int device, String kind, double place, int revision) {}

  private final Map<Key, List<?>> contents = new HashMap<>();
  private long duplicated;
  private long beats;
  private long longestTransitNanos;

  @Override
  public void result(ScheduledDevice device, long seenIndex, long readNanos) {
    longestTransitNanos =
        Math.max(longestTransitNanos, readNanos - device.scheduledNanos(seenIndex));
  }

  @Override
  public void beat(int device, BeatRecord beat) {
    beats++;
    add(
        new Key(device, "beat", (double) beat.getIndex(), 0),
        List.of(beat.getSeconds(), beat.getLabel(), beat.getConfidence(), beat.getSeenIndex()));
  }

  @Override
  public void alert(ScheduledDevice device, AlertRecord alert) {
    Double onset = alert.getOnsetSeconds();
    // Every device falls silent once its stream has ended, and escalation goes by the wall clock.
    boolean afterTheEnd = onset == null && !alert.getRaisedAt().isBefore(device.endsAt());
    if (afterTheEnd || alert.getEscalated()) {
      return;
    }
    add(
        new Key(device.number(), alert.getType(), onset == null ? -1 : onset, alert.getRevision()),
        Arrays.asList(
            alert.getChange(),
            alert.getPriority(),
            alert.getRaisedSeconds(),
            alert.getClearedSeconds(),
            alert.getMessage(),
            alert.getValues(),
            alert.getStrip()));
  }

  long beats() {
    return beats;
  }

  long alertRevisions() {
    return contents.size() + duplicated - beats;
  }

  Duration longestTransit() {
    return Duration.ofNanos(longestTransitNanos);
  }

  /** What the undisturbed run does not have at all counts as changed. */
  Difference against(RunResults undisturbed) {
    return new Difference(lost(undisturbed).count(), duplicated, changed(undisturbed).count());
  }

  /** Returns how many were lost or changed of each kind: {@code beat}, or an alert's type. */
  Map<String, Long> kindsAgainst(RunResults undisturbed) {
    return Stream.concat(lost(undisturbed), changed(undisturbed))
        .collect(Collectors.groupingBy(Key::kind, TreeMap::new, Collectors.counting()));
  }

  private Stream<Key> lost(RunResults undisturbed) {
    return undisturbed.contents.keySet().stream().filter(key -> !contents.containsKey(key));
  }

  private Stream<Key> changed(RunResults undisturbed) {
    return contents.entrySet().stream()
        .filter(item -> !item.getValue().equals(undisturbed.contents.get(item.getKey())))
        .map(Map.Entry::getKey);
  }

  private void add(Key key, List<?> content) {
    if (contents.putIfAbsent(key, content) != null) {
      duplicated++;
    }
  }
}
