package dev.leadline.loadtest;

import java.net.InetSocketAddress;

/** Where simulated devices send. */
public sealed interface Destination {
  /** A gateway's device port: by TCP for Leadline's frame, and by WebSocket for the rest. */
  record Gateway(InetSocketAddress address) implements Destination {}

  /** A serial port, at whose other end a gateway reads. */
  record Serial(String path) implements Destination {}

  /** A loopback port, which a gateway dials. */
  record Listening(int port) implements Destination {}
}
