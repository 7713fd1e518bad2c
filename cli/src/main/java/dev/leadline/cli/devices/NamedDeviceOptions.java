package dev.leadline.cli.devices;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** The flag that names a device, for every command that runs a gateway. */
public final class NamedDeviceOptions {
  @Option(
      names = "--device",
      paramLabel = "NAME=DEVICE",
      description = {
        "A device to connect to, as in 'me=polar-h10 ble:A0:9E:1A:12:34:56' or"
            + " 'uno=lines serial:/dev/ttyACM0 rate=250'. May be repeated."
      })
  private Map<String, String> devices = new LinkedHashMap<>();

  /** Returns the settings that the flags stand for. */
  public Map<String, String> settings() {
    Map<String, String> settings = new HashMap<>();
    devices.forEach((name, device) -> settings.put("device." + name.strip(), device));
    return settings;
  }
}
