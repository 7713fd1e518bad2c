package dev.leadline.service;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** Whether each part of this process is doing its job. Any thread may use it. */
public final class Health {
  /** One part's own account. It is asked on an event loop, so it must answer without waiting. */
  @FunctionalInterface
  public interface Check {
    /** Returns what is wrong, in a few words, or nothing if all is well. */
    Optional<String> problem();
  }

  /** What {@link #report()} says of a part with no problem. */
  public static final String OK = "ok";

  private final Map<String, Check> checks = new ConcurrentHashMap<>();

  public void register(String part, Check check) {
    checks.put(part, check);
  }

  /** Returns {@link #OK} or the problem for each part, in order of name. */
  public Map<String, String> report() {
    Map<String, String> report = new TreeMap<>();
    checks.forEach((part, check) -> report.put(part, check.problem().orElse(OK)));
    return report;
  }
}
