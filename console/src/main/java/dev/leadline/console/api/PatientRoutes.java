package dev.leadline.console.api;

import dev.leadline.console.audit.AuditEntry.Action;
import dev.leadline.console.ward.MonitoredDevice;
import dev.leadline.console.ward.OperatorActions;
import dev.leadline.console.ward.Refusal.Kind;
import dev.leadline.console.ward.Ward;
import dev.leadline.ecg.limits.Limit;
import dev.leadline.schemas.avro.Assignment;
import dev.leadline.schemas.avro.CareState;
import io.vertx.core.http.HttpMethod;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.stream.Stream;

/** Who wears which device, and with what limits. */
final class PatientRoutes {
  /** The path of one device's wearer. */
  static final String ONE = "/api/patients/{deviceId}";

  private static final int LONGEST_NAME = 100;
  private static final int LONGEST_PLACE = 40;
  private static final int LONGEST_PATIENT_ID = 64;

  record LimitView(
      String key,
      String description,
      double value,
      double standard,
      double lowest,
      double highest) {}

  private final ConsoleParts station;
  private final Ward ward;
  private final OperatorActions orders;

  PatientRoutes(ConsoleParts station) {
    this.station = station;
    this.ward = station.ward();
    this.orders = station.orders();
  }

  List<Route> routes() {
    return List.of(
        Route.look("/api/patients", this::list),
        Route.change(HttpMethod.POST, "/api/patients", this::admit),
        Route.look(ONE, call -> view(call, call.device(ward).id())),
        Route.change(HttpMethod.PATCH, ONE, this::update),
        Route.change(HttpMethod.DELETE, ONE, this::discharge),
        Route.change(HttpMethod.POST, ONE + "/move", this::move),
        Route.look(ONE + "/limits", call -> limits(call, call.device(ward).id())),
        Route.change(HttpMethod.PUT, ONE + "/limits", this::setLimits));
  }

  private List<PatientView> list(Call call) {
    String wanted = call.text("ward");
    String words = Objects.requireNonNullElse(call.text("q"), "");
    List<MonitoredDevice> devices =
        ward.devices().stream()
            .filter(MonitoredDevice::onWard)
            .filter(device -> wanted == null || wanted.equals(device.assignment().getWard()))
            .filter(device -> mentions(device.assignment(), words))
            .sorted(Comparator.comparing(MonitoredDevice::id))
            .toList();
    return call.page(devices, device -> PatientView.full(device, station.clock().instant()));
  }

  private static boolean mentions(Assignment a, String words) {
    return Stream.of(a.getDeviceId(), a.getPatientId(), a.getName(), a.getWard(), a.getBed())
        .anyMatch(text -> text != null && contains(text, words));
  }

  /** Returns whether the text holds the words, in any case. */
  static boolean contains(String text, String words) {
    return text.toLowerCase(Locale.ROOT).contains(words.toLowerCase(Locale.ROOT));
  }

  private PatientView admit(Call call) {
    JsonFields body = call.body().only("deviceId", "patientId", "name", "ward", "bed");
    String deviceId = body.deviceId("deviceId");
    String patientId = body.text("patientId", LONGEST_PATIENT_ID, "");
    orders.admit(
        deviceId,
        patientId.isEmpty() ? UUID.randomUUID().toString() : patientId,
        details(body, MonitoredDevice.unheard(deviceId)));
    call.audit(Action.ADMIT, Objects.requireNonNull(ward.device(deviceId)), "");
    call.status(201);
    call.header("Location", "/api/patients/" + deviceId);
    return view(call, deviceId);
  }

  private PatientView update(Call call) {
    MonitoredDevice device = call.device(ward);
    JsonFields body = call.body().only("name", "ward", "bed", "standby");
    OperatorActions.Details details = details(body, device);
    if (device.patientId() == null && !details.name().isEmpty()) {
      throw Kind.CONFLICT.because("Nobody is admitted to " + device.id() + ". Admit them first.");
    }
    boolean standby = device.assignment().getState() == CareState.STANDBY;
    boolean wanted = body.flag("standby", standby);
    orders.update(device, details, wanted);
    call.audit(
        Action.UPDATE,
        device,
        wanted == standby ? "name, ward or bed" : wanted ? "standby" : "resume");
    return view(call, device.id());
  }

  private PatientView discharge(Call call) {
    MonitoredDevice device = call.device(ward);
    orders.discharge(device);
    call.audit(Action.DISCHARGE, device, "");
    return view(call, device.id());
  }

  private PatientView move(Call call) {
    String to = call.body().only("toDeviceId").deviceId("toDeviceId");
    MonitoredDevice from = call.device(ward);
    orders.move(from, to);
    call.audit(Action.MOVE, from, "to " + to);
    return view(call, to);
  }

  private List<LimitView> setLimits(Call call) {
    MonitoredDevice device = call.device(ward);
    orders.limit(device, call.body().numbers());
    List<LimitView> limits = limits(call, device.id());
    call.audit(Action.LIMITS, device, changes(device.assignment(), limits));
    return limits;
  }

  private static String changes(Assignment before, List<LimitView> after) {
    StringJoiner changes = new StringJoiner("; ").setEmptyValue("no change");
    for (LimitView limit : after) {
      double was = before.getLimits().getOrDefault(limit.key(), limit.standard());
      if (was != limit.value()) {
        changes.add(limit.key() + " " + plain(was) + " to " + plain(limit.value()));
      }
    }
    return changes.toString();
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  private List<LimitView> limits(Call call, String deviceId) {
    Assignment assignment = tagged(call, deviceId).assignment();
    return Arrays.stream(Limit.values())
        .map(
            limit -> {
              double standard = orders.defaults().get(limit);
              double value = assignment.getLimits().getOrDefault(limit.key(), standard);
              return new LimitView(
                  limit.key(),
                  limit.description(),
                  value,
                  standard,
                  limit.lowest(),
                  limit.highest());
            })
        .toList();
  }

  private static OperatorActions.Details details(JsonFields body, MonitoredDevice before) {
    Assignment was = before.assignment();
    return new OperatorActions.Details(
        body.text("name", LONGEST_NAME, was.getName()),
        body.text("ward", LONGEST_PLACE, was.getWard()),
        body.text("bed", LONGEST_PLACE, was.getBed()));
  }

  private PatientView view(Call call, String deviceId) {
    return PatientView.full(tagged(call, deviceId), station.clock().instant());
  }

  private MonitoredDevice tagged(Call call, String deviceId) {
    MonitoredDevice device = Objects.requireNonNull(ward.device(deviceId));
    call.header("ETag", Call.tag(device));
    return device;
  }
}
