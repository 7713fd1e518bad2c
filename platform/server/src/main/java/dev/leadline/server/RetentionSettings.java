package dev.leadline.server;

import dev.leadline.schemas.Topic;
import dev.leadline.schemas.Topics;
import dev.leadline.service.Setting;
import dev.leadline.service.Settings;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How long each topic keeps its records, where the user has said. */
final class RetentionSettings {
  private static final Pattern SPAN = Pattern.compile("([1-9]\\d{0,4}) *([hd])");

  static final List<Setting<?>> SETTINGS =
      Topics.PUBLIC.stream().<Setting<?>>map(RetentionSettings::setting).toList();

  private RetentionSettings() {}

  static Map<Topic<?>, Duration> read(Settings settings) {
    Map<Topic<?>, Duration> retentions = new HashMap<>();
    Topics.PUBLIC.forEach(
        topic -> settings.get(setting(topic)).ifPresent(kept -> retentions.put(topic, kept)));
    return retentions;
  }

  private static Setting<Optional<Duration>> setting(Topic<?> topic) {
    return new Setting<>(
        topic.name().replace("ecg.", "retention."),
        "",
        RetentionSettings::parse,
        "How long `%s` [keeps its records](topics.md#retention).".formatted(topic.name()));
  }

  private static Optional<Duration> parse(String text) {
    if (text.isEmpty()) {
      return Optional.empty();
    }
    if (text.equalsIgnoreCase("forever")) {
      return Optional.of(ChronoUnit.FOREVER.getDuration());
    }
    Matcher span = SPAN.matcher(text.toLowerCase(Locale.ROOT));
    if (!span.matches()) {
      throw new IllegalArgumentException("must be hours as in 12h, days as in 30d, or forever");
    }
    ChronoUnit unit = span.group(2).equals("h") ? ChronoUnit.HOURS : ChronoUnit.DAYS;
    return Optional.of(Duration.of(Long.parseLong(span.group(1)), unit));
  }
}
