package dev.leadline.cli;

import dev.leadline.alerting.Alerting;
import dev.leadline.console.Console;
import dev.leadline.gateway.Gateway;
import dev.leadline.processor.AnalysisSettings;
import dev.leadline.processor.StreamProcessor;
import dev.leadline.service.LimitSettings;
import dev.leadline.service.Setting;
import dev.leadline.service.security.SecuritySettings;
import dev.leadline.service.streams.StreamsService;
import java.util.List;
import java.util.stream.Stream;

/** Every setting. One config file serves all commands, so each accepts them all. */
final class KnownSettings {
  static final List<Setting<?>> ALL =
      Stream.<List<Setting<?>>>of(
              KafkaSettings.SETTINGS,
              RegistrySettings.SETTINGS,
              RetentionSettings.SETTINGS,
              AnalysisSettings.SETTINGS,
              StreamProcessor.SETTINGS,
              Alerting.SETTINGS,
              Console.SETTINGS,
              Gateway.SETTINGS,
              SecuritySettings.ALL,
              List.of(StreamsService.THREADS, LimitSettings.LIMITS))
          .flatMap(List::stream)
          .toList();

  private KnownSettings() {}
}
