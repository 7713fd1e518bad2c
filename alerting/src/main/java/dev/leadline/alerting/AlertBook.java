package dev.leadline.alerting;

import dev.leadline.ecg.alerts.AlertType;
import dev.leadline.ecg.alerts.Episode;
import dev.leadline.ecg.state.Snapshot;
import dev.leadline.schemas.AvroSerde;
import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.Acknowledgement;
import dev.leadline.schemas.avro.AlertChange;
import dev.leadline.schemas.avro.AlertPriority;
import dev.leadline.schemas.avro.AlertRecord;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One device's alerts from raising to closing. An alert is open while it is active; a HIGH one also
 * latches open until someone acknowledges it, and escalates if nobody does. One whose priority
 * rises calls for attention afresh.
 */
final class AlertBook {
  /** Past this, the oldest latched alert closes: the newer ones still call for attention. */
  static final int MOST_LATCHED = 50;

  /** An acknowledgement may cross with the clearing of its alert, and should still be recorded. */
  private static final int REMEMBERED_CLOSED = 8;

  /** Loading it also tells Avro to trust the classes that the builders here copy. */
  private static final AvroSerde<AlertRecord> SERDE = Topics.ALERTS.serde();

  /** Each alert's latest record, oldest alert first, without its strip. */
  private final List<AlertRecord> alerts = new ArrayList<>();

  private final List<AlertRecord> changes = new ArrayList<>();

  /** When an alert's priority last rose. */
  private record Rise(String alertId, long atMs) {}

  private final List<Rise> rises = new ArrayList<>();

  boolean isActive(AlertType type) {
    return active(type) != null;
  }

  /** Opens an alert. One of its type must not be active. */
  void raise(AlertRecord first) {
    AlertRecord raised = withUnusedId(first);
    changes.add(raised);
    alerts.add(AlertRecord.newBuilder(raised).setStrip(null).build());
  }

  /**
   * Brings an episode's active alert up to date. A rise in priority takes the acknowledgement away,
   * so that the alert sounds again.
   */
  void update(Episode episode, Instant now) {
    AlertRecord alert = active(episode.type());
    if (alert == null) {
      return;
    }
    Episode.Evidence evidence = episode.evidence();
    AlertPriority priority = NewAlerts.priorityOf(episode);
    if (priority.compareTo(alert.getPriority()) < 0) {
      rises.removeIf(rise -> rise.alertId().equals(alert.getId()));
      rises.add(new Rise(alert.getId(), now.toEpochMilli()));
      change(
          alert,
          AlertChange.UPDATED,
          next -> setEvidence(next.setPriority(priority).setAcknowledgement(null), evidence));
    } else if (!hasEvidence(alert, evidence)) {
      change(alert, AlertChange.UPDATED, next -> setEvidence(next, evidence));
    }
  }

  /**
   * Ends the active alert of a type, if there is one.
   *
   * @param ended the episode as it ended; null if the signal did not show an end
   */
  void clear(AlertType type, @Nullable Episode ended, Instant at) {
    AlertRecord alert = active(type);
    if (alert == null) {
      return;
    }
    change(
        alert,
        AlertChange.CLEARED,
        next -> {
          next.setActive(false).setOpen(latches(alert)).setClearedAt(at);
          if (ended != null) {
            setEvidence(next.setClearedSeconds(ended.clearedSeconds()), ended.evidence());
          }
        });
    prune();
  }

  /**
   * Records an alert's first acknowledgement. Later ones, those of unknown alerts, and those made
   * before the alert's priority rose do nothing.
   */
  void acknowledge(Acknowledgement acknowledgement) {
    AlertRecord alert = withId(acknowledgement.getAlertId());
    if (alert != null
        && alert.getAcknowledgement() == null
        && !roseAfter(alert, acknowledgement.getAt())) {
      change(
          alert,
          AlertChange.ACKNOWLEDGED,
          next -> next.setAcknowledgement(acknowledgement).setOpen(alert.getActive()));
    }
  }

  /**
   * Escalates, once each, the alerts that were HIGH before an instant and that nobody has
   * acknowledged.
   */
  void escalate(Instant raisedBefore) {
    for (int i = 0; i < alerts.size(); i++) {
      AlertRecord alert = alerts.get(i);
      if (alert.getOpen()
          && latches(alert)
          && !alert.getEscalated()
          && !alert.getRaisedAt().isAfter(raisedBefore)
          && !roseAfter(alert, raisedBefore)) {
        change(alert, AlertChange.ESCALATED, next -> next.setEscalated(true));
      }
    }
  }

  /** Returns the records made since the last call. */
  List<AlertRecord> takeChanges() {
    List<AlertRecord> taken = List.copyOf(changes);
    changes.clear();
    return taken;
  }

  void state(Snapshot snapshot) {
    state(snapshot, alerts);
    state(snapshot, changes);
    if (snapshot.version() > 1) {
      snapshot.all(Rise.class, rises);
    }
  }

  private static void state(Snapshot snapshot, List<AlertRecord> records) {
    int size = snapshot.length(records.size());
    for (int i = 0; i < size; i++) {
      if (snapshot.restoring()) {
        records.add(SERDE.decode(snapshot.blob(new byte[0])));
      } else {
        snapshot.blob(SERDE.encode(records.get(i)));
      }
    }
  }

  private void change(AlertRecord alert, AlertChange kind, Consumer<AlertRecord.Builder> edit) {
    AlertRecord.Builder builder =
        AlertRecord.newBuilder(alert).setRevision(alert.getRevision() + 1).setChange(kind);
    edit.accept(builder);
    AlertRecord next = builder.build();
    alerts.replaceAll(other -> other.getId().equals(next.getId()) ? next : other);
    changes.add(next);
  }

  private void prune() {
    List<AlertRecord> latched = alerts.stream().filter(a -> a.getOpen() && !a.getActive()).toList();
    if (latched.size() > MOST_LATCHED) {
      change(latched.get(0), AlertChange.UPDATED, next -> next.setOpen(false));
    }
    List<AlertRecord> closed = alerts.stream().filter(alert -> !alert.getOpen()).toList();
    closed.stream()
        .limit(Math.max(0, closed.size() - REMEMBERED_CLOSED))
        .forEach(old -> alerts.removeIf(alert -> alert.getId().equals(old.getId())));
    rises.removeIf(rise -> withId(rise.alertId()) == null);
  }

  private boolean roseAfter(AlertRecord alert, Instant instant) {
    return rises.stream()
        .anyMatch(
            rise -> rise.alertId().equals(alert.getId()) && rise.atMs() > instant.toEpochMilli());
  }

  /** A second episode dated back to the same onset as the first must not overwrite it. */
  private AlertRecord withUnusedId(AlertRecord alert) {
    String id = alert.getId();
    for (int repeat = 2; withId(id) != null; repeat++) {
      id = alert.getId() + "." + repeat;
    }
    alert.setId(id);
    return alert;
  }

  private @Nullable AlertRecord withId(String id) {
    return alerts.stream().filter(alert -> alert.getId().equals(id)).findFirst().orElse(null);
  }

  private @Nullable AlertRecord active(AlertType type) {
    for (AlertRecord alert : alerts) {
      if (alert.getActive() && alert.getType().equals(type.name())) {
        return alert;
      }
    }
    return null;
  }

  private static boolean latches(AlertRecord alert) {
    return alert.getPriority() == AlertPriority.HIGH && alert.getAcknowledgement() == null;
  }

  private static boolean hasEvidence(AlertRecord alert, Episode.Evidence evidence) {
    return alert.getMessage().equals(evidence.message())
        && alert.getValues().equals(evidence.values())
        && alert.getLimits().equals(evidence.limits());
  }

  private static void setEvidence(AlertRecord.Builder alert, Episode.Evidence evidence) {
    alert
        .setMessage(evidence.message())
        .setValues(new TreeMap<>(evidence.values()))
        .setLimits(new TreeMap<>(evidence.limits()));
  }
}
