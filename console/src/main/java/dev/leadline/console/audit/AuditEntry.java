package dev.leadline.console.audit;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.DecodeException;
import io.vertx.core.json.JsonObject;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Optional;

/**
 * One thing that someone did. No field may hold a secret, or a patient's name.
 *
 * @param action an {@link Action}'s name, or one that a later release has added
 * @param actor a user's name, {@code token:NAME}, or {@code os:USER} for a command
 * @param address where they acted from
 * @param deviceId empty if it concerns no device
 * @param patientId empty if nobody is admitted to the device, or that is not known
 */
public record AuditEntry(
    Instant at,
    String action,
    String actor,
    String address,
    String deviceId,
    String patientId,
    String detail) {
  private static final int VERSION = 1;

  /** What is recorded. */
  public enum Action {
    LOGIN,
    LOGIN_FAILED,
    LOGOUT,
    ACKNOWLEDGE,
    LIMITS,
    ADMIT,
    UPDATE,
    MOVE,
    DISCHARGE,
    RESET_BASELINE,
    EXPORT
  }

  JsonObject json() {
    return new JsonObject()
        .put("version", VERSION)
        .put("at", at.toString())
        .put("action", action)
        .put("actor", actor)
        .put("address", address)
        .put("deviceId", deviceId)
        .put("patientId", patientId)
        .put("detail", detail);
  }

  /** Returns nothing for a record that is no entry. Later versions may add fields. */
  static Optional<AuditEntry> parse(byte[] value) {
    try {
      JsonObject json = new JsonObject(Buffer.buffer(value));
      return Optional.of(
          new AuditEntry(
              Instant.parse(text(json, "at")),
              text(json, "action"),
              text(json, "actor"),
              text(json, "address"),
              text(json, "deviceId"),
              text(json, "patientId"),
              text(json, "detail")));
    } catch (DecodeException | DateTimeException e) {
      return Optional.empty();
    }
  }

  private static String text(JsonObject json, String name) {
    return json.getValue(name) instanceof String text ? text : "";
  }
}
