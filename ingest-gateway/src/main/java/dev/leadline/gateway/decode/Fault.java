package dev.leadline.gateway.decode;

/** What can go wrong with a link or a device. Each is a tag of the gateway's fault counter. */
public enum Fault {
  /** Bytes between good packets were skipped. */
  DAMAGE,
  /** Bytes keep coming, but no packets: random data, the wrong kind, or the wrong baud rate. */
  UNRECOGNISED,
  OVERSIZED,
  BAD_HELLO,
  FLOOD,
  IDLE,
  DUPLICATE_ID,
  TOO_MANY,
  /** A token was missing, revoked or another device's. */
  BAD_TOKEN,
  /** A web page of another site tried to connect. */
  FOREIGN_ORIGIN,
  /** The device refused to start, or stopped. */
  DEVICE_ERROR,
  /** A link could not be opened. */
  UNREACHABLE,
  CLOCK_RESET,
  WRONG_RATE
}
