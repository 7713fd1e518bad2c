package dev.leadline.console.api;

import dev.leadline.console.audit.AuditEntry.Action;
import dev.leadline.console.history.EcgStrip;
import dev.leadline.console.ward.AlertIndex;
import dev.leadline.console.ward.Refusal.Kind;
import dev.leadline.schemas.avro.AlertRecord;
import dev.leadline.service.security.Caller;
import io.vertx.core.http.HttpMethod;
import java.util.ArrayList;
import java.util.List;

/** Alerts, their evidence and their acknowledgement. */
final class AlertRoutes {
  private static final String ONE = "/api/alerts/{alertId}";
  private static final int LONGEST_OPERATOR = 60;
  private static final int LONGEST_NOTE = 500;

  private final ConsoleParts station;
  private final AlertIndex book;

  AlertRoutes(ConsoleParts station) {
    this.station = station;
    this.book = station.ward().alerts();
  }

  List<Route> routes() {
    return List.of(
        Route.look("/api/alerts", this::list),
        Route.look(ONE, call -> view(alert(call))),
        Route.recall(ONE + "/strip", this::strip),
        Route.change(HttpMethod.POST, ONE + "/acknowledgement", this::acknowledge));
  }

  private List<AlertView> list(Call call) {
    String state = call.choice("state", List.of("open", "closed"));
    String priority = call.choice("priority", List.of("HIGH", "MEDIUM", "LOW"));
    String deviceId = call.text("deviceId");
    List<AlertRecord> alerts = new ArrayList<>();
    if (!"closed".equals(state)) {
      alerts.addAll(book.open());
      alerts.sort(AlertIndex.BY_URGENCY);
    }
    if (!"open".equals(state)) {
      alerts.addAll(book.closed());
    }
    alerts.removeIf(alert -> priority != null && !priority.equals(alert.getPriority().name()));
    alerts.removeIf(alert -> deviceId != null && !deviceId.equals(alert.getDeviceId()));
    return call.page(alerts, this::view);
  }

  private EcgStrip strip(Call call) {
    String id = call.path("alertId");
    String deviceId = id.substring(0, Math.max(0, id.indexOf(':')));
    EcgStrip strip = station.history().evidence(deviceId, id, book.raisedOffset(id));
    if (strip == null) {
      throw Kind.NOT_FOUND.because("No ECG is kept with this alert.");
    }
    return strip;
  }

  private AlertView acknowledge(Call call) {
    JsonFields body = call.body().only("by", "note");
    String typed = body.text("by", LONGEST_OPERATOR, "");
    String by = call.caller().kind() == Caller.Kind.ANYONE ? typed : call.caller().name();
    String note = body.text("note", LONGEST_NOTE, "");
    AlertRecord alert = alert(call);
    if (alert.getAcknowledgement() != null) {
      throw Kind.CONFLICT.because(
          "This alert was already acknowledged by " + alert.getAcknowledgement().getBy() + ".");
    }
    if (!alert.getOpen()) {
      throw Kind.CONFLICT.because("This alert has ended, and needs no acknowledgement.");
    }
    station.orders().acknowledge(alert, by.isEmpty() ? "operator" : by, note);
    call.audit(
        Action.ACKNOWLEDGE,
        alert.getDeviceId(),
        alert.getPatientId(),
        alert.getType() + ", " + alert.getId());
    call.status(202);
    return view(alert);
  }

  private AlertRecord alert(Call call) {
    AlertRecord alert = book.get(call.path("alertId"));
    if (alert == null) {
      throw Kind.NOT_FOUND.because("There is no such alert among the open and recent ones.");
    }
    return alert;
  }

  private AlertView view(AlertRecord alert) {
    return AlertView.of(alert, station.ward());
  }
}
