package dev.leadline.gateway.frame;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;

/**
 * From a device, on connecting and about once a second: who it is and how to read its samples.
 *
 * @param stream a number that the device picks at random whenever it counts from 0 again
 * @param resends whether the device keeps samples until they are acknowledged
 * @param startMicros when sample 0 was taken, since 1970 UTC, if the clock is exact; otherwise 0
 * @param oldestIndex the first sample that the device can still send
 * @param nextIndex the next sample that the device will take
 * @param token the device's secret, or empty
 */
public record Hello(
    String deviceId,
    Signal signal,
    int sampleBits,
    long stream,
    boolean resends,
    long startMicros,
    long oldestIndex,
    long nextIndex,
    String token)
    implements Frame {
  /** Indexes stay under this, so that their times in microseconds fit a long. */
  public static final long INDEX_LIMIT = 1L << 48;

  private static final int VERSION = 1;
  private static final int RESENDS_FLAG = 1;
  private static final long START_LIMIT_MICROS = 1L << 57;
  private static final int FIXED_BYTES = 40;
  private static final List<Integer> SAMPLE_BITS = List.of(10, 16, 24, 32);
  private static final Pattern DEVICE_ID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");

  /** Throws an {@link IllegalArgumentException} with the reason, if a field is out of range. */
  public Hello {
    checkDeviceId(deviceId);
    if (!SAMPLE_BITS.contains(sampleBits)) {
      throw new IllegalArgumentException(
          "samples have " + sampleBits + " bits, but must have 10, 16, 24 or 32");
    }
    if (oldestIndex < 0 || oldestIndex > nextIndex || nextIndex >= INDEX_LIMIT) {
      throw new IllegalArgumentException("the indexes must be in order, and under 2^48");
    }
    if (startMicros < 0 || startMicros >= START_LIMIT_MICROS) {
      throw new IllegalArgumentException("the start must be 0, or microseconds since 1970");
    }
  }

  /** Returns a hello without a token. */
  public Hello(
      String deviceId,
      Signal signal,
      int sampleBits,
      long stream,
      boolean resends,
      long startMicros,
      long oldestIndex,
      long nextIndex) {
    this(deviceId, signal, sampleBits, stream, resends, startMicros, oldestIndex, nextIndex, "");
  }

  /** Throws an {@link IllegalArgumentException} that gives the rule, if the id breaks it. */
  public static void checkDeviceId(String deviceId) {
    if (!DEVICE_ID.matcher(deviceId).matches()) {
      throw new IllegalArgumentException(
          "a device id must be 1 to 64 letters, digits, dots, dashes or underscores, and start"
              + " with a letter or digit");
    }
  }

  /** Returns the id by which the topics know a device's stream. */
  public static String streamId(long stream) {
    return HexFormat.of().toHexDigits(stream);
  }

  /** Returns whether time follows from the index alone, as in a replay at any speed. */
  public boolean exactClock() {
    return startMicros != 0;
  }

  /** Returns this hello, with other indexes. */
  public Hello at(long oldest, long next) {
    return new Hello(
        deviceId, signal, sampleBits, stream, resends, startMicros, oldest, next, token);
  }

  public Hello withToken(String secret) {
    return new Hello(
        deviceId, signal, sampleBits, stream, resends, startMicros, oldestIndex, nextIndex, secret);
  }

  /** Leaves the token out. */
  @Override
  public String toString() {
    return "hello of %s, stream %s from %d to %d"
        .formatted(deviceId, streamId(stream), oldestIndex, nextIndex);
  }

  @Override
  public byte[] encode() {
    int texts = 3 + signal.channels().size();
    ByteBuffer frame =
        FrameEnvelope.open(
            FIXED_BYTES + texts * (Float.BYTES + 1 + FrameEnvelope.LONGEST_TEXT_BYTES));
    frame.put((byte) VERSION).put((byte) (resends ? RESENDS_FLAG : 0));
    frame.putLong(stream).putLong(oldestIndex).putLong(nextIndex).putLong(startMicros);
    frame.putInt((int) Math.round(signal.rateHz() * Signal.MICROHERTZ_PER_HZ));
    frame.put((byte) sampleBits).put((byte) signal.channels().size());
    FrameEnvelope.putText(frame, deviceId);
    FrameEnvelope.putText(frame, signal.profile());
    for (Signal.Channel channel : signal.channels()) {
      frame.putFloat((float) channel.microvoltsPerCount());
      FrameEnvelope.putText(frame, channel.name());
    }
    if (!token.isEmpty()) {
      FrameEnvelope.putText(frame, token);
    }
    return FrameEnvelope.seal(FrameEnvelope.HELLO, frame);
  }

  /** Bytes after the token are for later additions, and are passed over. */
  static Hello read(ByteBuffer payload) {
    int version = payload.get() & 0xFF;
    if (version != VERSION) {
      throw new IllegalArgumentException(
          "the frame version is %d, but this gateway reads %d".formatted(version, VERSION));
    }
    boolean resends = (payload.get() & RESENDS_FLAG) != 0;
    long stream = payload.getLong();
    long oldest = payload.getLong();
    long next = payload.getLong();
    long start = payload.getLong();
    double rateHz = Integer.toUnsignedLong(payload.getInt()) / Signal.MICROHERTZ_PER_HZ;
    int bits = payload.get() & 0xFF;
    int channelCount = payload.get() & 0xFF;
    String deviceId = FrameEnvelope.text(payload);
    String profile = FrameEnvelope.text(payload);
    List<Signal.Channel> channels = new ArrayList<>();
    for (int i = 0; i < channelCount; i++) {
      float scale = payload.getFloat();
      channels.add(new Signal.Channel(FrameEnvelope.text(payload), scale));
    }
    Signal signal = new Signal(profile, rateHz, channels);
    boolean hasToken =
        payload.hasRemaining() && (payload.get(payload.position()) & 0xFF) < payload.remaining();
    String token = hasToken ? FrameEnvelope.text(payload) : "";
    return new Hello(deviceId, signal, bits, stream, resends, start, oldest, next, token);
  }
}
