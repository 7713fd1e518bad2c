package dev.leadline.recordings.source;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** When a recording began. Anonymised files hold dates that do not exist, which give null. */
public final class StartTimes {
  private static final Pattern STAMP =
      Pattern.compile(
          "(\\d{4})-?(\\d\\d)-?(\\d\\d)[T ]?(\\d\\d):?(\\d\\d)(?::?(\\d\\d)(\\.\\d{1,9})?)?.*");

  private StartTimes() {}

  public static @Nullable LocalDateTime of(
      int year, int month, int day, int hour, int minute, int second) {
    try {
      return year < 1800 ? null : LocalDateTime.of(year, month, day, hour, minute, second);
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** Reads the local time of ISO 8601, HL7 or DICOM, and ignores its zone. */
  public static @Nullable LocalDateTime parse(String text) {
    Matcher parts = STAMP.matcher(text.strip());
    if (!parts.matches()) {
      return null;
    }
    IntUnaryOperator field =
        group -> parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
    LocalDateTime whole =
        of(
            field.applyAsInt(1),
            field.applyAsInt(2),
            field.applyAsInt(3),
            field.applyAsInt(4),
            field.applyAsInt(5),
            field.applyAsInt(6));
    return whole == null || parts.group(7) == null
        ? whole
        : whole.plusNanos(Math.round(Double.parseDouble(parts.group(7)) * 1e9));
  }

  public static double secondsBetween(LocalDateTime from, LocalDateTime to) {
    return Duration.between(from, to).toMillis() / 1000.0;
  }
}
