package dev.leadline.gateway.frame;

import java.nio.ByteBuffer;

/** One message between a device and a gateway. */
public sealed interface Frame
    permits Hello, Samples, Frame.End, Frame.Ack, Frame.Resend, Frame.Refusal {
  int MOST_PAYLOAD_BYTES = 2048;

  /** Returns the frame as it goes on the wire. */
  byte[] encode();

  /** From a device: its stream is over, and {@code index} is the one after its last sample. */
  record End(long stream, long index) implements Frame {
    @Override
    public byte[] encode() {
      return FrameEnvelope.seal(
          FrameEnvelope.END, FrameEnvelope.open(16).putLong(stream).putLong(index));
    }
  }

  /** From a gateway: no sample before {@code index} is needed again, nor the end if it is ended. */
  record Ack(long stream, long index, boolean ended) implements Frame {
    @Override
    public byte[] encode() {
      ByteBuffer frame = FrameEnvelope.open(17).putLong(stream).putLong(index);
      return FrameEnvelope.seal(FrameEnvelope.ACK, frame.put((byte) (ended ? 1 : 0)));
    }
  }

  /** From a gateway: send a hello, and then all that is still held from {@code index} on. */
  record Resend(long stream, long index) implements Frame {
    @Override
    public byte[] encode() {
      return FrameEnvelope.seal(
          FrameEnvelope.RESEND, FrameEnvelope.open(16).putLong(stream).putLong(index));
    }
  }

  /** From a gateway, before it closes the link: why, as a code and as a line for a person. */
  record Refusal(int code, String reason) implements Frame {
    /** The same hello will always be refused. */
    public static final int BAD_HELLO = 1;

    /** Another link is sending under this device id. */
    public static final int ID_IN_USE = 2;

    /** The gateway has all the devices that it may take. */
    public static final int FULL = 3;

    /** The token is missing, revoked or another device's. */
    public static final int BAD_TOKEN = 4;

    @Override
    public byte[] encode() {
      ByteBuffer frame = FrameEnvelope.open(257).put((byte) code);
      FrameEnvelope.putText(frame, reason);
      return FrameEnvelope.seal(FrameEnvelope.REFUSAL, frame);
    }
  }
}
