package dev.leadline.console.api;

import dev.leadline.console.audit.AuditEntry;
import dev.leadline.console.audit.AuditEntry.Action;
import dev.leadline.console.ward.MonitoredDevice;
import dev.leadline.console.ward.Refusal.Kind;
import dev.leadline.console.ward.Ward;
import dev.leadline.service.security.Caller;
import dev.leadline.service.security.Callers;
import io.vertx.core.MultiMap;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.InstantSource;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One request, and the status and headers of its answer. Bad input is refused as it is read. */
final class Call {
  private static final int STANDARD_PAGE = 1_000;
  private static final int LARGEST_PAGE = 10_000;
  private static final int EARLIEST_YEAR = 1970;
  private static final int LATEST_YEAR = 2200;

  private final String path;
  private final Map<String, String> pathParameters;
  private final MultiMap query;
  private final MultiMap headers;
  private final @Nullable Buffer body;
  private final Map<String, String> answerHeaders = new HashMap<>();
  private final Optional<Caller> caller;
  private final Optional<String> sessionSecret;
  private final String address;
  private final boolean encrypted;
  private final InstantSource clock;
  private final List<AuditEntry> audited = new ArrayList<>();
  private int status = 200;

  Call(RoutingContext request, InstantSource clock) {
    this.clock = clock;
    caller = Callers.of(request);
    sessionSecret = SessionRoutes.secret(request.request());
    address = request.request().remoteAddress().hostAddress();
    encrypted =
        request.request().isSSL()
            || String.valueOf(request.request().getHeader(HttpHeaders.ORIGIN)).startsWith("https:");
    path = request.normalizedPath();
    pathParameters = Map.copyOf(request.pathParams());
    query = request.queryParams();
    headers = request.request().headers();
    body = request.body().buffer();
  }

  /** Returns who calls. Only a route that needs a role may ask. */
  Caller caller() {
    return caller.orElseThrow();
  }

  /** Returns the caller's name for the audit trail. */
  String actor() {
    return caller().kind() == Caller.Kind.ANYONE ? "anonymous" : caller().name();
  }

  Optional<String> sessionSecret() {
    return sessionSecret;
  }

  String address() {
    return address;
  }

  /** Returns whether the browser uses TLS, to the console or to a proxy. */
  boolean isEncrypted() {
    return encrypted;
  }

  /** Notes something for the audit trail. {@code detail} must hold no text that a user typed. */
  void audit(Action action, String deviceId, @Nullable String patientId, String detail) {
    String patient = Objects.requireNonNullElse(patientId, "");
    audited.add(
        new AuditEntry(
            clock.instant(), action.name(), actor(), address, deviceId, patient, detail));
  }

  void audit(Action action, MonitoredDevice device, String detail) {
    audit(action, device.id(), device.patientId(), detail);
  }

  void auditAs(String actor, Action action) {
    audited.add(new AuditEntry(clock.instant(), action.name(), actor, address, "", "", ""));
  }

  List<AuditEntry> audited() {
    return audited;
  }

  String path(String name) {
    return Objects.requireNonNull(pathParameters.get(name));
  }

  /** Returns the device in the path, provided that it is as {@code If-Match} expects. */
  MonitoredDevice device(Ward ward) {
    MonitoredDevice device = ward.device(path("deviceId"));
    if (device == null) {
      throw Kind.NOT_FOUND.because("There is no such device. See /api/devices for those known.");
    }
    String expected = headers.get(HttpHeaders.IF_MATCH);
    if (expected != null && !expected.equals("*") && !expected.equals(tag(device))) {
      throw Kind.CHANGED.because(
          "Someone has changed this patient in the meantime. Look again before you go on.");
    }
    return device;
  }

  /** Returns the entity tag of a device's assignment. */
  static String tag(MonitoredDevice device) {
    return "\"" + device.revision() + "\"";
  }

  @Nullable String text(String name) {
    return query.get(name);
  }

  int whole(String name, int standard, int lowest, int highest) {
    String text = query.get(name);
    if (text == null) {
      return standard;
    }
    int value = text.matches("\\d{1,9}") ? Integer.parseInt(text) : -1;
    if (value < lowest || value > highest) {
      throw Kind.INVALID.because(
          "%s must be a whole number from %d to %d.".formatted(name, lowest, highest));
    }
    return value;
  }

  /** Returns the parameter if it is one of {@code allowed}, or null if it is absent. */
  @Nullable String choice(String name, List<String> allowed) {
    String text = query.get(name);
    if (text != null && !allowed.contains(text)) {
      throw Kind.INVALID.because(name + " must be one of " + String.join(", ", allowed) + ".");
    }
    return text;
  }

  @Nullable Instant time(String name) {
    String text = query.get(name);
    if (text == null) {
      return null;
    }
    try {
      // A plus sign that was not escaped in the URL arrives as a space.
      OffsetDateTime time = OffsetDateTime.parse(text.replace(' ', '+'));
      if (time.getYear() >= EARLIEST_YEAR && time.getYear() <= LATEST_YEAR) {
        return time.toInstant();
      }
    } catch (DateTimeParseException e) {
      throw Kind.INVALID.because(name + " must be a time such as 2030-01-31T08:15:00Z.");
    }
    throw Kind.INVALID.because(
        "%s must be in the years %d to %d.".formatted(name, EARLIEST_YEAR, LATEST_YEAR));
  }

  /** Returns the JSON object in the body. No body at all is an empty object. */
  JsonFields body() {
    if (body == null || body.length() == 0) {
      return JsonFields.parse(Buffer.buffer("{}"));
    }
    String type = Objects.requireNonNullElse(headers.get(HttpHeaders.CONTENT_TYPE), "");
    if (!type.toLowerCase(Locale.ROOT).startsWith("application/json")) {
      throw Kind.NOT_JSON.because("Send the body with Content-Type: application/json.");
    }
    return JsonFields.parse(body);
  }

  /**
   * Returns the page that {@code offset} and {@code limit} ask for, and sets the paging headers.
   */
  <T, V> List<V> page(List<T> all, Function<T, V> view) {
    int offset = whole("offset", 0, 0, 999_999_999);
    int limit = whole("limit", STANDARD_PAGE, 1, LARGEST_PAGE);
    header("X-Total-Count", Integer.toString(all.size()));
    if (offset + limit < all.size()) {
      linkToNext("offset", (long) offset + limit);
    }
    return all.stream().skip(offset).limit(limit).map(view).toList();
  }

  /** Points to the next page, which is this request with one parameter changed. */
  void linkToNext(String parameter, long value) {
    MultiMap next = MultiMap.caseInsensitiveMultiMap().addAll(query);
    next.set(parameter, Long.toString(value));
    String parameters =
        next.entries().stream()
            .map(entry -> encode(entry.getKey()) + "=" + encode(entry.getValue()))
            .collect(Collectors.joining("&"));
    header("Link", "<" + path + "?" + parameters + ">; rel=\"next\"");
  }

  void header(String name, String value) {
    answerHeaders.put(name, value);
  }

  Map<String, String> answerHeaders() {
    return answerHeaders;
  }

  void status(int code) {
    status = code;
  }

  int status() {
    return status;
  }

  private static String encode(String text) {
    return URLEncoder.encode(text, StandardCharsets.UTF_8);
  }
}
