package dev.leadline.gateway.intake;

import dev.leadline.gateway.decode.Fault;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts every fault, and logs as many as a person can read: a few of each kind a minute. */
public final class Faults {
  private static final Logger LOG = LoggerFactory.getLogger(Faults.class);
  private static final int MOST_LINES = 10;
  private static final long PERIOD_NANOS = TimeUnit.MINUTES.toNanos(1);

  private final Map<Fault, Counter> counters = new EnumMap<>(Fault.class);
  private final Map<Fault, Set<String>> logged = new EnumMap<>(Fault.class);
  private long periodStart = System.nanoTime();

  Faults(MeterRegistry meters) {
    for (Fault fault : Fault.values()) {
      String kind = fault.name().toLowerCase(Locale.ROOT);
      counters.put(fault, meters.counter("leadline.gateway.faults", "kind", kind));
    }
  }

  /** Reports a fault of a device or link, with cause and remedy. */
  public void report(Fault fault, String who, String what) {
    Objects.requireNonNull(counters.get(fault)).increment();
    if (System.nanoTime() - periodStart > PERIOD_NANOS) {
      periodStart = System.nanoTime();
      logged.clear();
    }
    Set<String> named = logged.computeIfAbsent(fault, unused -> new HashSet<>());
    if (named.size() < MOST_LINES && named.add(who)) {
      String more = named.size() == MOST_LINES ? " (more like it are only counted for now)" : "";
      LOG.warn("{}{}", (who + ": " + what).replaceAll("\\p{Cc}", " "), more);
    }
  }
}
