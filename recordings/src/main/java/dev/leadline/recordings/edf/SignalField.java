package dev.leadline.recordings.edf;

/**
 * The fields that describe signals, in the header's order. Each is given for all signals in turn.
 */
enum SignalField {
  LABEL(16),
  TRANSDUCER(80),
  UNIT(8),
  PHYSICAL_MINIMUM(8),
  PHYSICAL_MAXIMUM(8),
  DIGITAL_MINIMUM(8),
  DIGITAL_MAXIMUM(8),
  FILTERS(80),
  SAMPLES_PER_RECORD(8),
  RESERVED(32);

  final int width;

  SignalField(int width) {
    this.width = width;
  }
}
