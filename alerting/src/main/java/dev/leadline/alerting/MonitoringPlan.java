package dev.leadline.alerting;

import dev.leadline.ecg.limits.Limits;
import dev.leadline.schemas.Discharge;
import dev.leadline.schemas.avro.CareState;
import dev.leadline.schemas.avro.Reassignment;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Who wears a device, whether their alerts are wanted, and with what limits.
 *
 * @param patientId empty if nobody is admitted
 * @param watchedSinceMs since when samples are expected, whether or not any have come
 * @param resumeAtMs when samples that still come after a discharge are watched again
 */
record MonitoringPlan(
    String patientId,
    Map<String, Double> overrides,
    boolean watched,
    long watchedSinceMs,
    long resumeAtMs) {

  /** A device that nobody has admitted is watched from its first sample. */
  static final MonitoringPlan UNASSIGNED =
      new MonitoringPlan("", Map.of(), true, 0, Long.MAX_VALUE);

  private static final Logger LOG = LoggerFactory.getLogger(MonitoringPlan.class);

  MonitoringPlan after(Reassignment change) {
    String wearer = Objects.requireNonNullElse(change.getPatientId(), "");
    long atMs = change.getAt().toEpochMilli();
    boolean monitored = change.getState() == CareState.MONITORED;
    boolean goesOn = watched && wearer.equals(patientId) && watchedSinceMs > 0;
    return new MonitoringPlan(
        wearer,
        change.getLimits(),
        monitored,
        goesOn ? watchedSinceMs : atMs,
        change.getState() == CareState.DISCHARGED
            ? atMs + Discharge.PAUSE.toMillis()
            : Long.MAX_VALUE);
  }

  MonitoringPlan afterSamplesAt(long receivedAtMs) {
    return receivedAtMs >= resumeAtMs
        ? new MonitoringPlan(patientId, overrides, true, receivedAtMs, Long.MAX_VALUE)
        : this;
  }

  /**
   * Returns the wearer's limits. They were checked when set, but the defaults may have changed
   * since: the wearer's own then win, over the standard limits.
   */
  Limits limits(Limits defaults) {
    for (Limits base : List.of(defaults, Limits.STANDARD)) {
      try {
        return base.with(overrides);
      } catch (IllegalArgumentException e) {
        LOG.warn("The limits of patient {} do not fit the defaults: {}", patientId, e.getMessage());
      }
    }
    return defaults;
  }
}
