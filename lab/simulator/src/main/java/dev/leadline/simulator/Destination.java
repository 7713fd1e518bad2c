package dev.leadline.simulator;

import java.net.InetSocketAddress;

/** Where simulated devices send. */
public sealed interface Destination {
  /** Returns the token with which a device sends here, or nothing. */
  default String token(String deviceId) {
    return "";
  }

  /** A gateway's device port: by TCP for Leadline's frame, and by WebSocket for the rest. */
  record Gateway(InetSocketAddress address, GatewayAccess access) implements Destination {
    /** Returns a gateway that needs neither tokens nor TLS. */
    public Gateway(InetSocketAddress address) {
      this(address, GatewayAccess.NONE);
    }

    @Override
    public String token(String deviceId) {
      return access.token(deviceId);
    }
  }

  /** A serial port, at whose other end a gateway reads. */
  record Serial(String path) implements Destination {}

  /** A loopback port, which a gateway dials. */
  record Listening(int port) implements Destination {}
}
