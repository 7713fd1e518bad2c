package dev.leadline.console.login;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;

/** Counts failures by a key, and after the first few asks for a wait that doubles with each. */
final class Throttle {
  private static final Duration FORGET = Duration.ofHours(1);
  private static final int MOST_KEYS = 20_000;
  private static final int MOST_DOUBLINGS = 20;

  private record Failures(int count, Instant last) {}

  private final int free;
  private final Duration longestWait;

  /** The key that failed longest ago comes first. */
  private final Map<String, Failures> failures = new LinkedHashMap<>();

  Throttle(int free, Duration longestWait) {
    this.free = free;
    this.longestWait = longestWait;
  }

  /** Returns when the next attempt may be made, which may be in the past. */
  Instant notBefore(String key) {
    Failures known = failures.get(key);
    if (known == null || known.count() < free) {
      return Instant.MIN;
    }
    long seconds = 1L << Math.min(MOST_DOUBLINGS, known.count() - free);
    return known.last().plusSeconds(Math.min(seconds, longestWait.toSeconds()));
  }

  void fail(String key, Instant now) {
    Failures known = failures.remove(key);
    int before = known == null || now.isAfter(known.last().plus(FORGET)) ? 0 : known.count();
    failures.put(key, new Failures(before + 1, now));
    if (failures.size() > MOST_KEYS) {
      failures.remove(failures.keySet().iterator().next());
    }
  }

  void forgive(String key) {
    failures.remove(key);
  }
}
