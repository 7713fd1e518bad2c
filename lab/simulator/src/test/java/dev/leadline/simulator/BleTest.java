package dev.leadline.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.Engine;
import dev.leadline.ecg.EngineSettings;
import dev.leadline.ecg.Finding;
import dev.leadline.ecg.Montage;
import dev.leadline.gateway.ble.Bluez;
import dev.leadline.gateway.decode.DeviceKinds;
import dev.leadline.gateway.frame.Hello;
import dev.leadline.schemas.avro.SampleBlock;
import dev.leadline.testing.Needs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** This checks the gateway's use of D-Bus. No radio or firmware takes part. */
class BleTest {
  private static final String POLAR = "fb005c8%d-02e7-f387-1cad-8acd2d8df0c8";
  private static final String POLAR_DATA = POLAR.formatted(2);
  private static final String POLAR_START = "write fb005c81 02000001820001010e00";
  private static final String UART = "6e40000%d-b5a3-f393-e0a9-e50e24dcca9e";

  @RegisterExtension final Rig rig = new Rig();

  private FakeBluez polar() throws Exception {
    return new FakeBluez(
        rig.folder, "Polar H10 12345678", POLAR.formatted(0), POLAR.formatted(1), POLAR_DATA);
  }

  private void connect(FakeBluez bluez, String name, String kind) {
    rig.start(
        Map.of(
            "gateway.dbus_address",
            bluez.busAddress(),
            "device." + name,
            kind + " ble:" + FakeBluez.ADDRESS));
  }

  @Test
  void aRealPolarCaptureComesOutWholeWithAPlausibleHeartRate() throws Exception {
    List<byte[]> packets = capture();
    try (FakeBluez bluez = polar()) {
      connect(bluez, "capture", "polar-h10");
      Rig.until(() -> bluez.log.contains(POLAR_START));
      for (byte[] packet : packets) {
        bluez.notifyValue(POLAR_DATA, packet);
      }
      List<SampleBlock> blocks = Received.upTo(rig.cluster, "capture", 12_355 * 73);
      rig.stop();

      double[] microvolts = Received.microvolts(blocks, 0);
      double rateHz = Received.last(blocks).getTrueRateHz();
      List<Finding> findings = new ArrayList<>();
      new Engine(EngineSettings.of(130, Montage.of("generic", List.of("ECG"))))
          .accept(0, new double[][] {microvolts}, microvolts.length, findings::add);
      long beats = findings.stream().filter(Beat.class::isInstance).count();
      double bpm = beats * 60 * rateHz / microvolts.length;
      System.out.printf("Polar capture: %.4f Hz, %d beats, %.1f bpm%n", rateHz, beats, bpm);
      assertThat(packets).hasSize(12_355);
      assertThat(microvolts.length).isEqualTo(12_355 * 73);
      assertThat(Arrays.stream(microvolts).filter(Double::isNaN).count()).isZero();
      assertThat(blocks.stream().map(SampleBlock::getStreamId).distinct()).hasSize(1);
      assertThat(rateHz).isCloseTo(130.045, within(0.001));
      // The wearer is exercising. Counting peaks of the band-passed signal gives 143.7.
      assertThat(bpm).isCloseTo(144, within(4.0));
    }
  }

  @Test
  void aStrapIsFoundStartedReconnectedAndStopped() throws Exception {
    List<byte[]> packets = Packets.of(Vendor.POLAR_H10, 6);
    try (FakeBluez bluez = polar()) {
      connect(bluez, "strap", "polar-h10");
      Rig.until(() -> bluez.log.contains(POLAR_START));
      bluez.notifyValue(POLAR.formatted(1), new byte[] {(byte) 0xF0, 2, 0, 0, 0, 0});
      for (byte[] packet : packets.subList(0, 4)) {
        bluez.notifyValue(POLAR_DATA, packet);
      }
      bluez.inRange = false;
      bluez.dropConnection();
      Rig.until(() -> bluez.log.contains("out of range"));
      bluez.inRange = true;
      Rig.until(() -> Collections.frequency(bluez.log, POLAR_START) == 2);
      for (byte[] packet : packets.subList(6, 10)) {
        bluez.notifyValue(POLAR_DATA, packet);
      }
      List<SampleBlock> blocks = Received.upTo(rig.cluster, "strap", 730);
      assertThat(rig.faults("unreachable")).isPositive();
      rig.stop();

      assertThat(Received.samples(blocks)).isEqualTo(8 * 73);
      assertThat(Arrays.copyOfRange(Received.microvolts(blocks, 0), 4 * 73, 6 * 73))
          .containsOnly(Double.NaN);
      assertThat(bluez.log)
          .startsWith("search", "connect", "subscribe fb005c81", "subscribe fb005c82", POLAR_START)
          .endsWith(POLAR_START, "write fb005c81 0300", "disconnect");
    }
  }

  @Test
  void leadlinesFrameCrossesTheUartServiceInTwentyBytePieces() throws Exception {
    Wearable armband = Wearable.ARMBAND;
    Hello hello = Fleet.newStream("uart-band", armband.signal(), 24, true, false);
    Firmware firmware =
        new FrameFirmware(hello, armband.packetSeconds(), FrameFirmware.WhenFull.WAIT);
    List<byte[]> frames = Packets.of(firmware, armband.placement(), 2);
    try (FakeBluez bluez =
        new FakeBluez(
            rig.folder, "band", UART.formatted(1), UART.formatted(2), UART.formatted(3))) {
      connect(bluez, "uart", "leadline");
      Rig.until(() -> bluez.isNotifying(UART.formatted(3)));
      for (byte[] piece : DecoderContractTest.cut(frames, () -> 20)) {
        bluez.notifyValue(UART.formatted(3), piece);
      }
      Rig.until(
          () -> {
            while (!bluez.written.isEmpty()) {
              assertThat(bluez.written.get(0)).hasSizeLessThanOrEqualTo(20);
              firmware.received(bluez.written.remove(0));
            }
            return firmware.isFinished();
          });
      rig.stop();
    }

    assertThat(Received.microvolts(Received.wholeStream(rig.cluster, "uart-band"), 2))
        .containsExactly(Packets.truth(armband.placement(), 512, 2, 1024), within(0.016));
  }

  @Test
  void aScanNamesTheKindOfWhatItHears() throws Exception {
    try (FakeBluez fake = polar();
        Bluez bluez = Bluez.connect(fake.busAddress())) {
      Bluez.Nearby found = bluez.scan(Duration.ZERO).get(0);

      assertThat(found)
          .isEqualTo(new Bluez.Nearby(FakeBluez.ADDRESS, "Polar H10 12345678", "-58", List.of()));
      assertThat(DeviceKinds.advertising(found.name(), found.services()).orElseThrow().name())
          .isEqualTo("polar-h10");
    }
    assertThatThrownBy(() -> Bluez.connect("unix:path=" + rig.folder.resolve("no-bus")))
        .hasMessageContaining("use the relay page");
  }

  /** After a title, each packet follows its length. The file ends on a length alone. */
  private static List<byte[]> capture() throws IOException {
    ByteBuffer file =
        ByteBuffer.wrap(Files.readAllBytes(Needs.shared("data/captures/polar-h10.bin")));
    file.order(ByteOrder.LITTLE_ENDIAN).position(24);
    List<byte[]> packets = new ArrayList<>();
    while (file.remaining() > Integer.BYTES) {
      packets.add(new byte[file.getInt()]);
      file.get(Received.last(packets));
    }
    return packets;
  }
}
