package dev.leadline.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.leadline.service.Failure;
import dev.leadline.service.Settings;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GatewaySettingsTest {
  @Test
  void aDeviceIsAKindALinkAndOptions() {
    NamedDevice device = NamedDevice.parse("lab", " ActiView  tcp:[::1]:778 rate=512 count=8 ");

    assertThat(device.source().profile().kind()).isEqualTo("actiview");
    assertThat(device.host()).isEqualTo("::1");
    assertThat(device.port()).isEqualTo(778);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a b | cyton serial:x              | a device id must be
          a   | cyton                       | write a kind, then serial:PATH
          a   | cyton usb:x                 | write a kind, then serial:PATH
          a   | polar-h10 ble:strap         | ble:A0:9E:1A:12:34:56
          a   | polar-h10 serial:x          | needs ble:ADDRESS
          a   | cyton ble:A0:9E:1A:12:34:56 | cyton has no BLE
          a   | cyton listen:70000          | listen:7071
          a   | lines serial:x 250          | must be NAME=VALUE
          a   | leadline serial:x baud=fast | baud is 'fast'
          """)
  void aBadDeviceIsRefusedWithTheRemedy(String name, String text, String remedy) {
    assertThatThrownBy(() -> Gateway.check(new Settings(Map.of("device." + name, text))))
        .isInstanceOf(Failure.class)
        .hasMessageStartingWith("device." + name)
        .hasMessageContaining(remedy);
  }

  @Test
  void twoDevicesCannotShareALink() {
    Settings settings =
        new Settings(Map.of("device.a", "cyton serial:x", "device.b", "bitalino serial:x"));

    assertThatThrownBy(() -> Gateway.check(settings))
        .hasMessage("devices a and b are both on serial x; remove one");
  }
}
