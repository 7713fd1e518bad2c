package dev.leadline.reports.holter;

import dev.leadline.reports.page.Axis;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Names the moments of a recording: by the clock if it is long and dated, else from its start. */
final class TimeScale {
  private static final int DAY_SECONDS = 86_400;
  private static final int SHORTEST_BY_CLOCK_SECONDS = 3600;
  private static final int MOST_TICKS = 10;
  private static final int[] STEPS_SECONDS = {
    1,
    2,
    5,
    10,
    15,
    30,
    60,
    120,
    300,
    600,
    900,
    1800,
    3600,
    7200,
    10_800,
    21_600,
    43_200,
    DAY_SECONDS,
    2 * DAY_SECONDS,
    7 * DAY_SECONDS
  };

  private final @Nullable LocalDateTime start;
  private final double lengthSeconds;

  TimeScale(@Nullable LocalDateTime start, double lengthSeconds) {
    this.start = lengthSeconds >= SHORTEST_BY_CLOCK_SECONDS ? start : null;
    this.lengthSeconds = lengthSeconds;
  }

  /** Returns a moment to the second. */
  String moment(double seconds) {
    long whole = (long) Math.max(0, seconds);
    if (start != null) {
      return clock(start, whole, lengthSeconds > DAY_SECONDS / 2.0 ? "d MMM HH:mm:ss" : "HH:mm:ss");
    }
    return lengthSeconds < 3600
        ? String.format(Locale.ROOT, "%d:%02d", whole / 60, whole % 60)
        : String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
  }

  /** Returns a moment to the minute. */
  String minute(double seconds) {
    return moment(seconds).replaceFirst(":\\d\\d$", "");
  }

  String explanation() {
    if (start != null) {
      return "Times are by the recorder's clock.";
    }
    return "Times are " + (lengthSeconds < 3600 ? "min:s" : "h:min:s") + " from the first sample.";
  }

  Axis axis() {
    int step =
        Arrays.stream(STEPS_SECONDS)
            .filter(s -> lengthSeconds / s <= MOST_TICKS)
            .findFirst()
            .orElse(DAY_SECONDS);
    long first =
        start == null
            ? 0
            : Math.floorMod(-start.toLocalTime().toSecondOfDay(), Math.min(step, DAY_SECONDS));
    List<Axis.Tick> ticks = new ArrayList<>();
    for (long at = first; at <= lengthSeconds; at += step) {
      ticks.add(new Axis.Tick((double) at, tick(at, step)));
    }
    return new Axis("", 0, lengthSeconds, ticks);
  }

  private String tick(long seconds, int step) {
    if (start != null) {
      String time = clock(start, seconds, "HH:mm");
      return time.equals("00:00") ? clock(start, seconds, "d MMM") : time;
    } else if (step >= DAY_SECONDS) {
      return seconds / DAY_SECONDS + " d";
    }
    return step >= 3600 ? seconds / 3600 + " h" : moment((double) seconds);
  }

  private static String clock(LocalDateTime start, long seconds, String pattern) {
    return DateTimeFormatter.ofPattern(pattern, Locale.US).format(start.plusSeconds(seconds));
  }
}
