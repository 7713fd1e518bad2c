package dev.leadline.console.login;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Slows the guessing of passwords. The steep limit is on one name from one address, so that a
 * stranger elsewhere cannot lock a nurse out for long. Use it from one thread at a time.
 */
public final class LoginThrottle {
  private final Throttle byPair = new Throttle(5, Duration.ofMinutes(15));
  private final Throttle byAddress = new Throttle(30, Duration.ofMinutes(1));
  private final Throttle byName = new Throttle(30, Duration.ofMinutes(1));

  /** Where each user last got in. There, others' guesses do not hold them up. */
  private final Map<String, String> lastAddress = new HashMap<>();

  /** Returns how long it is until this attempt may be made: zero if now. */
  public Duration waitFor(String name, String address, Instant now) {
    Instant own = byPair.notBefore(pair(name, address));
    Instant next =
        address.equals(lastAddress.get(name))
            ? own
            : Collections.max(List.of(own, byAddress.notBefore(address), byName.notBefore(name)));
    return next.isAfter(now) ? Duration.between(now, next) : Duration.ZERO;
  }

  public void failed(String name, String address, Instant now) {
    byPair.fail(pair(name, address), now);
    byAddress.fail(address, now);
    byName.fail(name, now);
  }

  public void succeeded(String name, String address) {
    byPair.forgive(pair(name, address));
    lastAddress.put(name, address);
  }

  private static String pair(String name, String address) {
    return address + " " + name;
  }

  /** Counts failures by a key, and after the first few asks for a wait that doubles with each. */
  private static final class Throttle {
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
}
