package dev.leadline.gateway;

import dev.leadline.gateway.decode.DeviceKinds;
import dev.leadline.gateway.decode.DeviceProfile;
import dev.leadline.gateway.frame.Hello;
import dev.leadline.gateway.intake.Source;
import dev.leadline.service.Failure;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A device that the user has named, as in "device.bed-1 = cyton serial:/dev/ttyUSB0 gain=12". */
record NamedDevice(Source source, Transport transport, String address) {
  /** How the device is reached. */
  enum Transport {
    SERIAL("[^\\x00]+", "serial:/dev/ttyUSB0"),
    BLE("\\p{XDigit}{2}(:\\p{XDigit}{2}){5}", "ble:A0:9E:1A:12:34:56"),
    TCP("\\S+:\\d{1,5}", "tcp:127.0.0.1:8888"),
    LISTEN("\\d{1,5}", "listen:7071");

    private final String addressPattern;
    private final String example;

    Transport(String addressPattern, String example) {
      this.addressPattern = addressPattern;
      this.example = example;
    }
  }

  private static final Pattern FORM =
      Pattern.compile("(\\S+)\\s+(?i:(serial|ble|tcp|listen)):(\\S*)(.*)", Pattern.DOTALL);
  private static final int HIGHEST_PORT = 65_535;

  /** Reads a setting, or throws a {@link Failure} that says what is wrong with it. */
  static NamedDevice parse(String name, String text) {
    try {
      Hello.checkDeviceId(name);
      Matcher form = FORM.matcher(text.strip());
      if (!form.matches()) {
        throw new IllegalArgumentException(
            "write a kind, then serial:PATH, ble:ADDRESS, tcp:HOST:PORT or listen:PORT, then any"
                + " options, as in 'lines serial:/dev/ttyACM0 rate=250'");
      }
      Source source = new Source(name, DeviceKinds.profile(form.group(1), form.group(4)), true);
      Transport transport = Transport.valueOf(form.group(2).toUpperCase(Locale.ROOT));
      NamedDevice device = new NamedDevice(source, transport, form.group(3));
      device.check();
      return device;
    } catch (IllegalArgumentException e) {
      throw Failure.usage("device.%s is '%s': %s".formatted(name, text, e.getMessage()));
    }
  }

  /** Returns the name that its link has in logs and statuses. */
  String linkName() {
    return transport.name().toLowerCase(Locale.ROOT) + " " + address;
  }

  String host() {
    return address.substring(0, address.lastIndexOf(':')).replaceAll("^\\[|]$", "");
  }

  int port() {
    return Integer.parseInt(address.substring(address.lastIndexOf(':') + 1));
  }

  private void check() {
    boolean hasPort = transport == Transport.TCP || transport == Transport.LISTEN;
    if (!address.matches(transport.addressPattern)
        || (hasPort && (port() < 1 || port() > HIGHEST_PORT))) {
      throw new IllegalArgumentException("write the address as in " + transport.example);
    }
    DeviceProfile profile = source.profile();
    if (transport == Transport.BLE && profile.gatt() == null) {
      throw new IllegalArgumentException(profile.kind() + " has no BLE; use serial, tcp or listen");
    }
    if (transport != Transport.BLE && profile.baud() == 0) {
      throw new IllegalArgumentException(profile.kind() + " needs ble:ADDRESS, or the relay page");
    }
  }
}
