package dev.leadline.cli.devices;

import dev.leadline.cli.ConfigOptions;
import dev.leadline.cli.FlagRanges;
import dev.leadline.cli.Subcommand;
import dev.leadline.gateway.Gateway;
import dev.leadline.gateway.ble.Bluez;
import dev.leadline.gateway.decode.DeviceKinds;
import dev.leadline.gateway.link.SerialLine;
import dev.leadline.recordings.source.Text;
import dev.leadline.service.Failure;
import dev.leadline.service.Settings;
import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Lists what a gateway could connect to, in the form that --device takes. */
@Command(name = "scan", description = "List serial ports, and BLE devices nearby.")
final class ScanCommand extends Subcommand implements Callable<Integer> {
  private enum Transport {
    SERIAL,
    BLE
  }

  @Option(names = "--only", paramLabel = "serial|ble", description = "List only one of them.")
  private @Nullable Transport only;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "How long to listen for BLE (default: ${DEFAULT-VALUE}).")
  private double seconds = 6;

  @Mixin private ConfigOptions config;

  @Override
  public Integer call() throws InterruptedException {
    FlagRanges.check("--seconds", seconds, 0, 600);
    Settings settings = config.settings();
    if (only != Transport.BLE) {
      Map<String, String> ports = SerialLine.list();
      print(ports.isEmpty() ? "No serial ports." : "Serial ports:");
      ports.forEach(
          (path, name) -> print("  %-28s %s".formatted("serial:" + path, Text.oneLine(name))));
    }
    if (only != Transport.SERIAL) {
      try (Bluez bluez = Gateway.bluez(settings)) {
        list(bluez.scan(Duration.ofMillis((long) (1000 * seconds))));
      } catch (IOException e) {
        if (only == Transport.BLE) {
          throw Failure.of(String.valueOf(e.getMessage()), e);
        }
        print("No BLE: " + Text.oneLine(String.valueOf(e.getMessage())));
      }
    }
    return 0;
  }

  /** Anyone nearby can choose a name, and it must not steer the terminal. */
  private void list(List<Bluez.Nearby> found) {
    print(found.isEmpty() ? "No BLE devices. A strap wakes when it is worn." : "BLE devices:");
    Comparator<Bluez.Nearby> knownFirst = Comparator.comparing(device -> kind(device).isEmpty());
    for (Bluez.Nearby device : found.stream().sorted(knownFirst).toList()) {
      String link = "ble:" + Text.oneLine(device.address());
      String strength = device.strength().isEmpty() ? "not heard" : device.strength() + " dBm";
      String flag =
          kind(device).map(k -> "--device 'NAME=" + k.name() + " " + link + "'").orElse("");
      print(
          "  %-22s %-10s %-24s %s"
              .formatted(link, strength, Text.oneLine(device.name()), flag)
              .stripTrailing());
    }
  }

  private static Optional<DeviceKinds.Kind> kind(Bluez.Nearby device) {
    return DeviceKinds.advertising(device.name(), device.services());
  }
}
