package dev.leadline.archive.export;

import dev.leadline.service.Failure;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** From one instant up to, but without, another. */
public record TimeRange(Instant from, Instant to) {
  static final TimeRange ALWAYS =
      new TimeRange(Instant.EPOCH, Instant.parse("9999-01-01T00:00:00Z"));

  private static final Pattern AGO = Pattern.compile("-?(\\d{1,6})([smhd])");
  private static final DateTimeFormatter MICROSECONDS =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSSSSX", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  /** Returns the range that the user's words give, or throws a {@link Failure}. */
  public static TimeRange parse(
      @Nullable String from, @Nullable String to, Instant now, ZoneId zone) {
    TimeRange range =
        new TimeRange(
            from == null ? ALWAYS.from : instant("--from", from, now, zone),
            to == null ? ALWAYS.to : instant("--to", to, now, zone));
    if (!range.from.isBefore(range.to)) {
      throw Failure.usage(
          "--from is %s, which is not before --to, %s; swap them".formatted(range.from, range.to));
    }
    return range;
  }

  private static Instant instant(String flag, String words, Instant now, ZoneId zone) {
    String text = words.strip().replace(' ', 'T');
    Matcher ago = AGO.matcher(text);
    try {
      if (ago.matches()) {
        String unit = ago.group(2);
        return now.minus(Duration.parse((unit.equals("d") ? "P" : "PT") + ago.group(1) + unit));
      }
      String full = text.length() == "2026-03-01".length() ? text + "T00:00" : text;
      TemporalAccessor time =
          DateTimeFormatter.ISO_DATE_TIME.parseBest(full, Instant::from, LocalDateTime::from);
      return time instanceof LocalDateTime local
          ? local.atZone(zone).toInstant()
          : Instant.from(time);
    } catch (DateTimeException e) {
      throw Failure.usage(
          "%s is '%s', which is no time; write 2026-03-01T14:30, with Z or +01:00 if it is not"
                  .formatted(flag, words)
              + " local time, or how long ago, as 90s, 15m, 2h or 1d");
    }
  }

  /** Returns an instant as every exported file spells it. */
  static String text(Instant instant) {
    return MICROSECONDS.format(instant);
  }

  /** Returns the seconds from one instant to another, however far apart they are. */
  static double secondsBetween(Instant first, Instant second) {
    return second.getEpochSecond()
        - first.getEpochSecond()
        + (second.getNano() - first.getNano()) / 1e9;
  }

  boolean contains(Instant instant) {
    return !instant.isBefore(from) && instant.isBefore(to);
  }

  @Override
  public String toString() {
    return (from.equals(ALWAYS.from) ? "the start" : from.truncatedTo(ChronoUnit.SECONDS))
        + " to "
        + (to.equals(ALWAYS.to) ? "now" : to.truncatedTo(ChronoUnit.SECONDS));
  }
}
