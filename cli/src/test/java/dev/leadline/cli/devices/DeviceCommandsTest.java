package dev.leadline.cli.devices;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.cli.Cli;
import dev.leadline.testing.Ports;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeviceCommandsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          simulate fitbit --gateway PORT               | choose from ward, armband
          simulate --loss 100 --gateway PORT           | --loss is 100, but must be from 0 to 90
          simulate wfees --name a/b --gateway PORT     | a device id must be
          simulate --gateway http://x                  | must be as in 127.0.0.1:7070
          simulate polar-h10 --listen PORT             | use --gateway
          simulate --listen PORT                       | carries one device
          simulate wfees --listen PORT --gateway PORT  | give only one of
          replay no-such-file.hea --gateway PORT       | no-such-file.hea
          """)
  void wrongUsageGetsOneLineWithTheRemedy(String command, String remedy) {
    Cli.Result result =
        Cli.run((Object[]) command.replace("PORT", Integer.toString(Ports.free())).split(" ", -1));

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).hasLineCount(1).contains(remedy);
  }

  @Test
  void aScanWithoutBluetoothSaysWhatToUseInstead(@TempDir Path folder) {
    String bus = "gateway.dbus_address=unix:path=" + folder.resolve("no-bus");

    Cli.Result result = Cli.run("gateway", "scan", "--only", "ble", "--set", bus);

    assertThat(result.status()).isOne();
    assertThat(result.err()).hasLineCount(1).contains("use the relay page");
  }
}
