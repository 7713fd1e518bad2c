package dev.leadline.simulator;

import dev.leadline.gateway.clock.Packet;
import dev.leadline.gateway.frame.Signal;
import dev.leadline.schemas.Channels;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** A device's converter: it turns a sensor's microvolts into packets of counts for its firmware. */
final class Sampler {
  private final Sensor sensor;
  private final Firmware firmware;
  private final double[] microvolts;
  private long packets;
  private long nextIndex;
  private boolean ended;

  Sampler(Sensor sensor, Firmware firmware) {
    this.sensor = sensor;
    this.firmware = firmware;
    this.microvolts = new double[firmware.signal().channels().size()];
  }

  /** Takes one packet if it ends by an index, and returns whether it did. */
  boolean takeBy(double index) throws IOException {
    long end = (long) ((packets + 1) * firmware.samplesPerPacket());
    if (ended || end > index || firmware.isFull()) {
      return false;
    }
    List<Signal.Channel> channels = firmware.signal().channels();
    int[] counts = new int[(int) (end - nextIndex) * channels.size()];
    int filled = 0;
    while (filled < counts.length && sensor.read(microvolts)) {
      for (int c = 0; c < microvolts.length; c++) {
        counts[filled++] = count(microvolts[c] / channels.get(c).microvoltsPerCount());
      }
    }
    ended = filled < counts.length;
    if (filled > 0) {
      firmware.take(
          new Packet(
              nextIndex,
              ended ? Arrays.copyOf(counts, filled) : counts,
              filled / channels.size(),
              sensor.leadOffMask(),
              sensor.batteryPercent()));
    }
    if (ended) {
      firmware.end();
    }
    packets++;
    nextIndex = end;
    return true;
  }

  private static int count(double value) {
    return Double.isNaN(value)
        ? Channels.MISSING
        : (int)
            Math.max(-Channels.LARGEST_COUNT, Math.min(Channels.LARGEST_COUNT, Math.rint(value)));
  }
}
