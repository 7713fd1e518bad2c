package dev.leadline.console.login;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Slows the guessing of passwords. The steep limit is on one name from one address, so that a
 * stranger elsewhere cannot lock a nurse out for long. Use it from one thread at a time.
 */
public final class Guesses {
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
}
