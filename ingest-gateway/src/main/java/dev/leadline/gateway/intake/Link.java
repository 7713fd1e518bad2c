package dev.leadline.gateway.intake;

/** An open transport to one device. It is called on the gateway's event loop, and never blocks. */
public interface Link {
  /** Returns the transport and its address, such as "serial /dev/ttyACM0". */
  String name();

  /** Returns the device token that came with the transport, as in a header, or nothing. */
  default String token() {
    return "";
  }

  /** Sends bytes to the device, or drops them if it is not reading. */
  void send(byte[] bytes);

  /**
   * Stops or starts reading, so that the device is pushed back on.
   *
   * @return false if the transport cannot push back; what it delivers meanwhile is then dropped
   */
  default boolean pause(boolean paused) {
    return false;
  }

  /** Tells the person at the other end what is wrong, if there is one. */
  default void explain(String problem) {}

  /** Returns false while a relay is out of reach, and is expected back with what it has kept. */
  default boolean up() {
    return true;
  }

  /** Closes the transport. It may be called again, or after the other end has closed. */
  void close();
}
