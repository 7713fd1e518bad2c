package dev.leadline.service;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Whether each part of this process is doing its job, which is readiness, and whether any is past
 * recovering by itself, which is liveness. Any thread may use it.
 */
public final class Health {
  /** One part's own account. It is asked on an event loop, so it must answer without waiting. */
  @FunctionalInterface
  public interface Check {
    /** Returns what is wrong, in a few words, or nothing if all is well. */
    Optional<String> problem();
  }

  /** What {@link #report()} says of a part with no problem. */
  public static final String OK = "ok";

  private static final String PROCESS = "process";

  private final Map<String, Check> checks = new ConcurrentHashMap<>();
  private final Map<String, Check> vitalChecks = new ConcurrentHashMap<>();

  /** Adds a check of readiness. */
  public void register(String part, Check check) {
    checks.put(part, check);
  }

  /** Adds a check of liveness. It must fail only for what a restart mends, never for an outage. */
  public void registerVital(String part, Check check) {
    vitalChecks.put(part, check);
  }

  /** Keeps the process from looking ready while some of its parts have yet to register. */
  public void starting() {
    checks.put(PROCESS, () -> Optional.of("starting"));
  }

  public void started() {
    checks.remove(PROCESS);
  }

  /** Sends work elsewhere, and keeps a supervisor from killing the process while it drains. */
  public void stopping() {
    checks.put(PROCESS, () -> Optional.of("stopping"));
    vitalChecks.clear();
  }

  /** Returns {@link #OK} or the problem for each part's readiness, in order of name. */
  public Map<String, String> report() {
    return report(checks);
  }

  public boolean isReady() {
    return allOk(report());
  }

  Map<String, String> vitalReport() {
    return report(vitalChecks);
  }

  static boolean allOk(Map<String, String> report) {
    return report.values().stream().allMatch(OK::equals);
  }

  private static Map<String, String> report(Map<String, Check> parts) {
    Map<String, String> report = new TreeMap<>();
    parts.forEach((part, check) -> report.put(part, check.problem().orElse(OK)));
    return report;
  }
}
