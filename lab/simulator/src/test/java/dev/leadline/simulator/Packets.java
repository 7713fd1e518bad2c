package dev.leadline.simulator;

import dev.leadline.simulator.patient.ElectrodeLayout;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** What a simulated device puts on its link, without a link. */
final class Packets {
  private Packets() {}

  static List<byte[]> of(Vendor vendor, double seconds) {
    return of(new VendorFirmware(vendor, 0, true), vendor.placement, seconds);
  }

  /** Returns the packets of the ward's first bed. */
  static List<byte[]> of(Firmware firmware, ElectrodeLayout placement, double seconds) {
    Sensor sensor = DemoWard.sensor(0, placement, firmware.signal().rateHz(), seconds);
    Sampler sampler = new Sampler(sensor, firmware);
    List<byte[]> packets = new ArrayList<>();
    firmware.connected();
    try {
      while (sampler.takeBy(Double.POSITIVE_INFINITY)) {
        for (byte[] packet = firmware.poll(); packet != null; packet = firmware.poll()) {
          packets.add(packet);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packets;
  }

  /** Returns one channel of what the ward's first bed gives, in microvolts. */
  static double[] truth(ElectrodeLayout placement, double rateHz, int channel, int samples) {
    Sensor sensor = DemoWard.sensor(0, placement, rateHz, Double.POSITIVE_INFINITY);
    double[] instant = new double[channel + 1];
    double[] values = new double[samples];
    try {
      for (int i = 0; i < samples && sensor.read(instant); i++) {
        values[i] = instant[channel];
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return values;
  }
}
