package dev.leadline.recordings.clinical;

import dev.leadline.recordings.source.Decimals;
import dev.leadline.recordings.source.NumberType;
import dev.leadline.recordings.source.Text;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A DICOM data set: the short values and the sequences in it, and where its long values lie. */
final class DicomItem {
  /** Where a value lies in the file, and its bytes if it is short. */
  record Value(long offset, long length, ByteBuffer bytes) {}

  private static final Value ABSENT = new Value(0, 0, ByteBuffer.allocate(0));

  private final Map<Integer, Value> values = new HashMap<>();
  private final Map<Integer, List<DicomItem>> sequences = new HashMap<>();

  void put(int tag, Value value) {
    values.put(tag, value);
  }

  void put(int tag, List<DicomItem> items) {
    sequences.put(tag, items);
  }

  Value value(int tag) {
    return values.getOrDefault(tag, ABSENT);
  }

  List<DicomItem> items(int tag) {
    return sequences.getOrDefault(tag, List.of());
  }

  /** Returns a sequence's first item, or an empty one. */
  DicomItem first(int tag) {
    return items(tag).stream().findFirst().orElseGet(DicomItem::new);
  }

  String text(int tag) {
    return Text.field(value(tag).bytes().duplicate());
  }

  /** Returns a number that is written as text. */
  double decimal(int tag, double otherwise) {
    return text(tag).isEmpty() ? otherwise : Decimals.parse(text(tag));
  }

  /** Returns a binary number, or NaN. */
  double number(int tag, NumberType type) {
    ByteBuffer bytes = value(tag).bytes();
    return bytes.remaining() < type.bytes()
        ? Double.NaN
        : type.read(bytes.duplicate().order(bytes.order()));
  }
}
