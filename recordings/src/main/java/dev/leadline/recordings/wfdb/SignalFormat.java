package dev.leadline.recordings.wfdb;

import java.util.Arrays;
import java.util.Optional;

/** How a WFDB signal file packs its samples, in groups of whole bytes. */
enum SignalFormat {
  DIFFERENCES(8, 8, 1, 1),
  LITTLE_16(16, 16, 2, 1),
  LITTLE_24(24, 24, 3, 1),
  LITTLE_32(32, 32, 4, 1),
  BIG_16(61, 16, 2, 1),
  OFFSET_8(80, 8, 1, 1),
  OFFSET_16(160, 16, 2, 1),
  PAIRS_12(212, 12, 3, 2),
  SPLIT_TRIPLES_10(310, 10, 4, 3),
  TRIPLES_10(311, 10, 4, 3);

  final int code;
  final int bits;
  final int groupBytes;
  final int groupSamples;

  SignalFormat(int code, int bits, int groupBytes, int groupSamples) {
    this.code = code;
    this.bits = bits;
    this.groupBytes = groupBytes;
    this.groupSamples = groupSamples;
  }

  static Optional<SignalFormat> withCode(int code) {
    return Arrays.stream(values()).filter(format -> format.code == code).findFirst();
  }

  /** Returns the value that marks a missing sample. First differences have none. */
  long invalid() {
    return this == DIFFERENCES ? Long.MIN_VALUE : -(1L << (bits - 1));
  }

  /** Returns how many whole samples so many bytes hold; a file may end inside a group. */
  long samplesIn(long bytes) {
    int rest = (int) (bytes % groupBytes);
    int inRest = this == SPLIT_TRIPLES_10 ? rest / 2 : rest * Byte.SIZE / bits;
    return bytes / groupBytes * groupSamples + inRest;
  }

  /** Unpacks the first {@code groups} groups. */
  void unpack(byte[] bytes, int groups, int[] samples) {
    int spare = Integer.SIZE - bits;
    for (int group = 0; group < groups; group++) {
      int word = 0;
      for (int i = 0; i < groupBytes; i++) {
        word |= (bytes[group * groupBytes + i] & 0xFF) << (Byte.SIZE * i);
      }
      for (int i = 0; i < groupSamples; i++) {
        samples[group * groupSamples + i] = field(word, i) << spare >> spare;
      }
    }
  }

  /** Returns a sample of a little-endian group in the low bits, in two's complement. */
  private int field(int word, int position) {
    return switch (this) {
      case DIFFERENCES, LITTLE_16, LITTLE_24, LITTLE_32 -> word;
      case BIG_16 -> Short.reverseBytes((short) word);
      case OFFSET_8, OFFSET_16 -> word ^ (1 << (bits - 1));
      case PAIRS_12 -> position == 0 ? word : (word >> 16) | ((word & 0xF000) >> 4);
      case TRIPLES_10 -> word >> (10 * position);
      case SPLIT_TRIPLES_10 ->
          position < 2 ? word >> (1 + 16 * position) : ((word >> 11) & 0x1F) | (word >>> 27 << 5);
    };
  }
}
