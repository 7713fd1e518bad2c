package dev.leadline.gateway.decode;

import dev.leadline.gateway.clock.Packet;
import dev.leadline.gateway.clock.Packet.Numbering;
import dev.leadline.gateway.frame.Hello;
import dev.leadline.gateway.frame.Signal;

/**
 * Turns the bytes of one link into packets. Whatever the bytes, it must not throw, must keep no
 * more than a few kilobytes, and must find the next good packet, since all links share one thread.
 */
public interface Decoder {
  /** Takes what a decoder finds, in order. */
  interface Listener {
    /** A device that speaks Leadline's frame has introduced itself. Its stamps are indexes. */
    void hello(Hello hello);

    /** Any other device is described by its decoder, before the first packet. */
    void describe(Signal signal, Numbering numbering);

    /** At least one sample of each channel. */
    void packet(Packet packet);

    /** The stream ends before this index. */
    void end(long index);

    /** Some bytes were skipped. */
    void damaged(int bytes);

    /** Something is wrong that a person should hear of, with the remedy if there is one. */
    void fault(Fault fault, String what);
  }

  /** Reads some bytes of a stream, or one BLE notification. It may keep the array. */
  void accept(byte[] bytes, Listener out);

  /** Takes bytes whose samples are being dropped, if it needs them to keep its place. */
  default void passOver(byte[] bytes) {}
}
