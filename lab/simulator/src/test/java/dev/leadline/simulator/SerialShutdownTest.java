package dev.leadline.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.gateway.link.Port;
import dev.leadline.gateway.link.SerialLine;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SerialShutdownTest {
  /** Uses a port for a while after its JVM has begun to shut down, and then writes to it. */
  static final class Stopping {
    public static void main(String[] arguments) throws IOException {
      Port port = SerialLine.open(arguments[0], 115_200);
      Runtime.getRuntime().addShutdownHook(new Thread(() -> sayStop(port)));
    }

    private static void sayStop(Port port) {
      try (port) {
        for (int i = 0; i < 5; i++) {
          port.read();
        }
        port.write(new byte[] {'s'});
        port.read();
      } catch (IOException | InterruptedException e) {
        Runtime.getRuntime().halt(1);
      }
    }

    private Stopping() {}
  }

  @Test
  void aDeviceCanStillBeToldToStopAfterCtrlC(@TempDir Path folder) throws Exception {
    Path near = folder.resolve("near");
    Path far = folder.resolve("far");
    try (Program cable = Program.cable(near, far);
        Port device = SerialLine.open(far.toString(), 115_200)) {
      Process gateway = new ProcessBuilder(Program.java(Stopping.class, near)).start();

      assertThat(gateway.waitFor()).isZero();
      Rig.until(() -> device.read().length == 1 || !cable.process().isAlive());
      assertThat(cable.process().isAlive()).isTrue();
    }
  }
}
