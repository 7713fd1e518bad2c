package dev.leadline.simulator;

import dev.leadline.gateway.clock.Packet;
import dev.leadline.gateway.frame.Signal;
import dev.leadline.simulator.patient.ElectrodeLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;

/**
 * Other makers' devices, as the gateway's example options for each kind describe them. The encoders
 * share no code with the decoders.
 */
enum Vendor {
  POLAR_H10("polar-h10", 130, 73, 1, 1, ElectrodeLayout.PATCH) {
    /** A strap's clock starts at 2019, and counts from 2000. */
    private static final long START_NANOS = 599_616_000_000_000_000L;

    @Override
    void encode(Packet packet, double trueRateHz, ByteBuffer out) {
      long lastIndex = packet.stamp() + packet.length() - 1;
      out.put((byte) 0).putLong(START_NANOS + Math.round(lastIndex * 1e9 / trueRateHz));
      out.put((byte) 0);
      putAll24(packet, out);
    }
  },

  MOVESENSE("movesense", 250, 16, 1, 0.381469726563, ElectrodeLayout.PATCH) {
    @Override
    void encode(Packet packet, double trueRateHz, ByteBuffer out) {
      out.put((byte) 2).put((byte) 99).putInt((int) Math.round(packet.stamp() * 1e3 / trueRateHz));
      for (int count : packet.counts()) {
        out.putInt(count);
      }
    }
  },

  CYTON("cyton", 250, 1, 8, 4.5e6 / 24 / ((1 << 23) - 1), ElectrodeLayout.LIMBS) {
    @Override
    void encode(Packet packet, double trueRateHz, ByteBuffer out) {
      out.order(ByteOrder.BIG_ENDIAN).put((byte) 0xA0).put((byte) packet.stamp());
      putAll24(packet, out);
      out.put(new byte[6]).put((byte) 0xC0);
    }

    @Override
    boolean streamsAfter(int command, boolean before) {
      return command == 'b' || (before && command != 's');
    }
  },

  BITALINO("bitalino", 1000, 1, 1, 3000.0 / 1024, ElectrodeLayout.LIMBS) {
    @Override
    void encode(Packet packet, double trueRateHz, ByteBuffer out) {
      int bits = ((int) (packet.stamp() & 0xF) << 20) | (tenBits(packet.counts()[0]) << 2);
      int crc = 0;
      for (int sent = 0; sent < 24; sent++) {
        crc = (crc << 1) | ((bits >> (sent / 8 * 8 + 7 - sent % 8)) & 1);
        crc ^= crc > 0xF ? 0x13 : 0;
      }
      out.putShort((short) bits).put((byte) ((bits >> 16) | crc));
    }

    @Override
    boolean streamsAfter(int command, boolean before) {
      return (command & 3) == 1 || (before && command != 0);
    }
  },

  ACTIVIEW("actiview", 2048, 16, 10, 1.0 / 32, ElectrodeLayout.ARM) {
    @Override
    void encode(Packet packet, double trueRateHz, ByteBuffer out) {
      // The arm's three channels repeat, and this puts them in order at 8, 9 and 10.
      for (int i = 0; i < packet.counts().length; i++) {
        put24(packet.counts()[i - i % 10 + (i % 10 + 2) % 3], out);
      }
    }
  },

  LINES("lines", 250, 1, 1, 5e6 / 1024 / 1100, ElectrodeLayout.LIMBS) {
    @Override
    void encode(Packet packet, double trueRateHz, ByteBuffer out) {
      String line = packet.leadOffMask() == 0 ? Integer.toString(tenBits(packet.counts()[0])) : "!";
      out.put((line + "\r\n").getBytes(StandardCharsets.US_ASCII));
    }
  };

  final String kind;
  final int samplesPerPacket;
  final ElectrodeLayout placement;
  private final double rateHz;
  private final int channels;
  private final double microvoltsPerCount;

  Vendor(
      String kind,
      double rateHz,
      int samplesPerPacket,
      int channels,
      double microvoltsPerCount,
      ElectrodeLayout placement) {
    this.kind = kind;
    this.rateHz = rateHz;
    this.samplesPerPacket = samplesPerPacket;
    this.channels = channels;
    this.microvoltsPerCount = microvoltsPerCount;
    this.placement = placement;
  }

  /** Writes one packet into a little-endian buffer. */
  abstract void encode(Packet packet, double trueRateHz, ByteBuffer out);

  /** Returns whether the device sends samples after one byte of a command. */
  boolean streamsAfter(int command, boolean before) {
    return true;
  }

  Signal signal() {
    List<String> names = Collections.nCopies(channels, "ECG");
    return Signal.of("generic", rateHz, names, microvoltsPerCount);
  }

  private static int tenBits(int count) {
    return Math.max(0, Math.min(1023, count + 512));
  }

  private static void putAll24(Packet packet, ByteBuffer out) {
    for (int count : packet.counts()) {
      put24(count, out);
    }
  }

  private static void put24(int count, ByteBuffer out) {
    int clipped = Math.max(-(1 << 23), Math.min((1 << 23) - 1, count));
    if (out.order() == ByteOrder.BIG_ENDIAN) {
      out.put((byte) (clipped >> 16)).putShort((short) clipped);
    } else {
      out.putShort((short) clipped).put((byte) (clipped >> 16));
    }
  }
}
