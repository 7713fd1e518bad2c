package dev.leadline.gateway.link;

import java.io.Closeable;
import java.io.IOException;

/** An open serial port or BLE connection. Its methods block, and one thread calls them. */
public interface Port extends Closeable {
  /** The longest that {@link #read} waits. */
  int READ_MILLIS = 100;

  /** Opens a port, again after each loss. */
  interface Opener {
    /** Throws with cause and remedy. */
    Port open() throws IOException, InterruptedException;
  }

  /** Returns what has come, which may be nothing. Throws once the device is gone. */
  byte[] read() throws IOException, InterruptedException;

  void write(byte[] bytes) throws IOException;
}
