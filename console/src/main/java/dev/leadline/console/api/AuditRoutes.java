package dev.leadline.console.api;

import dev.leadline.console.audit.AuditEntry;
import dev.leadline.console.audit.AuditEntry.Action;
import dev.leadline.console.audit.AuditReader;
import dev.leadline.console.ward.MonitoredDevice;
import dev.leadline.console.ward.Refusal.Kind;
import dev.leadline.service.security.Role;
import io.vertx.core.http.HttpMethod;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Reading the audit trail, and telling it of what only the page knows. */
final class AuditRoutes {
  private static final int STANDARD_PAGE = 100;
  private static final int LARGEST_PAGE = 10_000;
  private static final int LONGEST_PRINT_SECONDS = 3_600;

  private final ConsoleParts station;

  AuditRoutes(ConsoleParts station) {
    this.station = station;
  }

  List<Route> routes() {
    return List.of(
        Route.recall("/api/audit", this::list).needing(Role.ADMIN),
        new Route(
            HttpMethod.POST,
            PatientRoutes.ONE + "/prints",
            Route.Work.RECALL,
            Role.VIEWER,
            this::printed));
  }

  private List<AuditEntry> list(Call call) {
    String action = call.choice("action", Arrays.stream(Action.values()).map(Enum::name).toList());
    String words = Objects.requireNonNullElse(call.text("q"), "");
    AuditReader.Page page =
        station
            .auditReader()
            .read(
                call.whole("before", Integer.MAX_VALUE, 0, Integer.MAX_VALUE),
                call.whole("limit", STANDARD_PAGE, 1, LARGEST_PAGE),
                entry ->
                    (action == null || action.equals(entry.action())) && mentions(entry, words));
    page.next().ifPresent(before -> call.linkToNext("before", before));
    return page.entries();
  }

  private static boolean mentions(AuditEntry e, String words) {
    return Stream.of(e.actor(), e.address(), e.deviceId(), e.patientId(), e.detail())
        .anyMatch(text -> PatientRoutes.contains(text, words));
  }

  private Map<String, String> printed(Call call) {
    Instant from = call.time("from");
    int seconds = call.whole("seconds", 1, 1, LONGEST_PRINT_SECONDS);
    MonitoredDevice device = call.device(station.ward());
    if (from == null) {
      throw Kind.INVALID.because("Give the strip's start as from.");
    }
    String patientId =
        from.plusSeconds(seconds).isBefore(device.since()) ? null : device.patientId();
    call.audit(
        Action.EXPORT, device.id(), patientId, "print, %d s from %s".formatted(seconds, from));
    call.status(201);
    return Map.of();
  }
}
