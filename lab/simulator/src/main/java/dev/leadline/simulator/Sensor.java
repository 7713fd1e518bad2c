package dev.leadline.simulator;

import dev.leadline.gateway.frame.Samples;
import java.io.Closeable;
import java.io.IOException;

/** Where a simulated device gets its samples. */
interface Sensor extends Closeable {
  /** Returns the next sample of each channel in microvolts, NaN for none; false at the end. */
  boolean read(double[] microvolts) throws IOException;

  /** Returns a bit for each channel that had lost contact at the last sample. */
  default int leadOffMask() {
    return 0;
  }

  default int batteryPercent() {
    return Samples.UNKNOWN_BATTERY;
  }

  @Override
  default void close() throws IOException {}
}
