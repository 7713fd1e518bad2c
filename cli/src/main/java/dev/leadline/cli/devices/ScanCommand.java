package dev.leadline.cli.devices;

import dev.leadline.cli.ConfigOptions;
import dev.leadline.gateway.Gateway;
import dev.leadline.gateway.ble.Bluez;
import dev.leadline.gateway.decode.DeviceKinds;
import dev.leadline.gateway.link.SerialLine;
import dev.leadline.service.Failure;
import dev.leadline.service.Settings;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Lists what a gateway could connect to, in the form that --device takes. */
@Command(name = "scan", description = "List serial ports, and BLE devices nearby.")
final class ScanCommand implements Callable<Integer> {
  private enum Transport {
    SERIAL,
    BLE
  }

  @Spec private CommandSpec spec = CommandSpec.create();

  @Option(names = "--only", paramLabel = "serial|ble", description = "List only one of them.")
  private @Nullable Transport only;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "How long to listen for BLE (default: ${DEFAULT-VALUE}).")
  private double seconds = 6;

  @Mixin private ConfigOptions config = new ConfigOptions();

  @Override
  public Integer call() throws InterruptedException {
    Ranges.check("--seconds", seconds, 0, 600);
    Settings settings = config.settings();
    PrintWriter out = spec.commandLine().getOut();
    if (only != Transport.BLE) {
      Map<String, String> ports = SerialLine.list();
      out.println(ports.isEmpty() ? "No serial ports." : "Serial ports:");
      ports.forEach((path, name) -> out.printf("  %-28s %s%n", "serial:" + path, plain(name)));
      out.flush();
    }
    if (only != Transport.SERIAL) {
      try (Bluez bluez = Gateway.bluez(settings)) {
        print(bluez.scan(Duration.ofMillis((long) (1000 * seconds))), out);
      } catch (IOException e) {
        if (only == Transport.BLE) {
          throw Failure.of(String.valueOf(e.getMessage()), e);
        }
        out.println("No BLE: " + plain(String.valueOf(e.getMessage())));
      }
    }
    out.flush();
    return 0;
  }

  private static void print(List<Bluez.Nearby> found, PrintWriter out) {
    out.println(
        found.isEmpty() ? "No BLE devices. A strap wakes when it is worn." : "BLE devices:");
    Comparator<Bluez.Nearby> knownFirst = Comparator.comparing(device -> kind(device).isEmpty());
    for (Bluez.Nearby device : found.stream().sorted(knownFirst).toList()) {
      String link = "ble:" + plain(device.address());
      String strength = device.strength().isEmpty() ? "not heard" : device.strength() + " dBm";
      String flag =
          kind(device).map(k -> "--device 'NAME=" + k.name() + " " + link + "'").orElse("");
      out.println(
          "  %-22s %-10s %-24s %s"
              .formatted(link, strength, plain(device.name()), flag)
              .stripTrailing());
    }
  }

  private static Optional<DeviceKinds.Kind> kind(Bluez.Nearby device) {
    return DeviceKinds.advertising(device.name(), device.services());
  }

  /** Anyone nearby can choose a name, and it must not steer the terminal. */
  private static String plain(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cf}]", " ");
  }
}
