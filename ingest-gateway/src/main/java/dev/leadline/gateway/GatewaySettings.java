package dev.leadline.gateway;

import dev.leadline.gateway.intake.Intake;
import dev.leadline.service.Failure;
import dev.leadline.service.Setting;
import dev.leadline.service.Settings;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The gateway's settings, read and checked before anything is opened. */
record GatewaySettings(
    long spoolBytes,
    Intake.Limits limits,
    List<NamedDevice> devices,
    List<String> relayOrigins,
    String dbusAddress) {
  private static final Setting<String> DEVICES =
      Setting.family(
          "device.",
          "A device to connect to, such as `device.bed-1 = polar-h10 ble:A0:9E:1A:12:34:56`.");
  private static final Setting<Integer> SPOOL_MB =
      Setting.whole(
          "gateway.spool_mb",
          1024,
          1,
          1 << 24,
          "Megabytes of samples kept on disk while Kafka is down, before devices are pushed back.");
  private static final Setting<Integer> MOST_DEVICES =
      Setting.whole(
          "gateway.max_devices", 20_000, 1, 1_000_000, "Links that one gateway takes at a time.");
  private static final Setting<Integer> LINK_KB =
      Setting.whole(
          "gateway.link_kb_per_second",
          4096,
          1,
          1 << 20,
          "Kilobytes a second that one link may send before it is slowed.");
  private static final Setting<Integer> IDLE_SECONDS =
      Setting.whole(
          "gateway.idle_seconds",
          15,
          1,
          86_400,
          "Seconds without a good packet, after which a link is closed.");
  private static final Setting<List<String>> RELAY_ORIGINS =
      new Setting<>(
          "gateway.relay_origins",
          "",
          GatewaySettings::parseOrigins,
          "Origins at which a proxy serves the relay page, with commas between.");
  private static final Setting<String> DBUS_ADDRESS =
      Setting.text(
          "gateway.dbus_address",
          "",
          "The D-Bus address of BlueZ's bus; empty for the system bus.");

  static final List<Setting<?>> ALL =
      List.of(DEVICES, SPOOL_MB, MOST_DEVICES, LINK_KB, IDLE_SECONDS, RELAY_ORIGINS, DBUS_ADDRESS);

  /** Throws a {@link Failure} for a bad value. */
  static GatewaySettings read(Settings settings) {
    List<NamedDevice> devices =
        settings.family(DEVICES).entrySet().stream()
            .map(named -> NamedDevice.parse(named.getKey(), named.getValue()))
            .toList();
    Map<String, String> users = new HashMap<>();
    for (NamedDevice device : devices) {
      String other = users.put(device.linkName(), device.source().name());
      if (other != null) {
        throw Failure.usage(
            "devices %s and %s are both on %s; remove one"
                .formatted(other, device.source().name(), device.linkName()));
      }
    }
    return new GatewaySettings(
        (long) settings.get(SPOOL_MB) << 20,
        new Intake.Limits(
            settings.get(MOST_DEVICES), settings.get(LINK_KB) << 10, settings.get(IDLE_SECONDS)),
        devices,
        settings.get(RELAY_ORIGINS),
        settings.get(DBUS_ADDRESS));
  }

  private static List<String> parseOrigins(String text) {
    List<String> origins =
        Arrays.stream(text.split("[,\\s]+", -1))
            .filter(origin -> !origin.isEmpty())
            .map(origin -> origin.replaceFirst("/$", ""))
            .toList();
    if (!origins.stream().allMatch(origin -> origin.matches("https?://[\\w.:\\[\\]-]+"))) {
      throw new IllegalArgumentException("must be origins such as https://relay.example.org");
    }
    return origins;
  }
}
