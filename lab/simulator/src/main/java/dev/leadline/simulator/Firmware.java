package dev.leadline.simulator;

import dev.leadline.gateway.clock.Packet;
import dev.leadline.gateway.frame.Signal;
import org.jspecify.annotations.Nullable;

/** A device's side of its protocol. It has no clock and no socket of its own. */
interface Firmware {
  Signal signal();

  /** Returns how many samples make a packet. A fraction gives packets of two sizes. */
  double samplesPerPacket();

  /** Takes samples, stamped with the index of the first. */
  void take(Packet packet);

  /** Returns the next bytes for the link, if there are any. */
  byte @Nullable [] poll();

  /** Called on each new link. */
  default void connected() {}

  /** Takes bytes from the gateway. Throws a {@code Failure} if the device is refused for good. */
  default void received(byte[] bytes) {}

  /** Called once a second, while there is a link. */
  default void everySecond() {}

  /** Returns whether sampling must wait, because nothing may be dropped. */
  default boolean isFull() {
    return false;
  }

  /** Notes that there will be no more samples. */
  void end();

  /** Returns whether it has ended, and nothing more is to be sent or waited for. */
  boolean isFinished();
}
