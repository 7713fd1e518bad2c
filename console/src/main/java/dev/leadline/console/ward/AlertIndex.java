package dev.leadline.console.ward;

import dev.leadline.schemas.avro.AlertPriority;
import dev.leadline.schemas.avro.AlertRecord;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The latest revision of every open alert and of the newest closed ones, without their strips.
 * Revisions may come in any order, as long as an alert's first is the last of its older ones.
 */
public final class AlertIndex {
  /** Open alerts by priority, unacknowledged and oldest first; then the closed, newest first. */
  public static final Comparator<AlertRecord> BY_URGENCY =
      Comparator.<AlertRecord, Boolean>comparing(alert -> !alert.getOpen())
          .thenComparing(alert -> alert.getOpen() ? alert.getPriority() : AlertPriority.LOW)
          .thenComparing(alert -> alert.getOpen() && alert.getAcknowledgement() != null)
          .thenComparingLong(a -> a.getRaisedAt().toEpochMilli() * (a.getOpen() ? 1 : -1))
          .thenComparing(AlertRecord::getId);

  /** The offset of a record that has not been seen. */
  public static final long UNSEEN = -1;

  private record Entry(AlertRecord alert, long raisedOffset) {}

  private final int closedKept;
  private final Consumer<AlertRecord> changed;
  private final Map<String, Entry> entries = new HashMap<>();
  private final Map<String, AlertRecord> open = new HashMap<>();
  private final NavigableSet<AlertRecord> closed = new TreeSet<>(BY_URGENCY);

  /** Closed alerts that were dropped while older revisions, which say open, are still to come. */
  private final Set<String> dropped = new HashSet<>();

  private boolean complete;

  AlertIndex(int closedKept, Consumer<AlertRecord> changed) {
    this.closedKept = closedKept;
    this.changed = changed;
  }

  public synchronized @Nullable AlertRecord get(String id) {
    Entry entry = entries.get(id);
    return entry == null ? null : entry.alert();
  }

  /** Returns the offset of the record that carries the alert's strip, or {@link #UNSEEN}. */
  public synchronized long raisedOffset(String id) {
    Entry entry = entries.get(id);
    return entry == null ? UNSEEN : entry.raisedOffset();
  }

  /** Returns the open alerts, in no order. */
  public synchronized List<AlertRecord> open() {
    return new ArrayList<>(open.values());
  }

  /** Returns the closed alerts that are remembered, newest first. */
  public synchronized List<AlertRecord> closed() {
    return new ArrayList<>(closed);
  }

  /** Returns whether all the retained records have been read. */
  public synchronized boolean complete() {
    return complete;
  }

  synchronized void markComplete() {
    complete = true;
    dropped.clear();
  }

  /** Notes a revision and returns true, if a later one is known and it need not be decoded. */
  synchronized boolean supersedes(String id, int revision, long offset) {
    if (revision == 1 ? dropped.remove(id) : dropped.contains(id)) {
      return true;
    }
    Entry known = entries.get(id);
    if (known == null || known.alert().getRevision() < revision) {
      return false;
    }
    if (revision == 1) {
      entries.put(id, new Entry(known.alert(), offset));
    }
    return true;
  }

  /** Takes the revision at an offset, and removes its strip. */
  synchronized void accept(AlertRecord alert, long offset) {
    String id = alert.getId();
    if (supersedes(id, alert.getRevision(), offset)) {
      return;
    }
    alert.setStrip(null);
    Entry before =
        entries.put(id, new Entry(alert, alert.getRevision() == 1 ? offset : raisedOffset(id)));
    boolean wasOpen = open.remove(id) != null;
    if (before != null && !wasOpen) {
      closed.remove(before.alert());
    }
    if (alert.getOpen()) {
      open.put(id, alert);
    } else {
      closed.add(alert);
      trim();
    }
    if (wasOpen || alert.getOpen()) {
      changed.accept(alert);
    }
  }

  private void trim() {
    if (closed.size() > closedKept) {
      String id = Objects.requireNonNull(closed.pollLast()).getId();
      if (raisedOffset(id) == UNSEEN && !complete) {
        dropped.add(id);
      }
      entries.remove(id);
    }
  }
}
