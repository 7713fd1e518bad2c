package dev.leadline.recordings.edf;

import dev.leadline.recordings.source.Channel;
import java.time.LocalDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The header of an EDF or BDF file.
 *
 * @param records how many data records it promises; -1 if it does not say
 * @param framesPerRecord the largest number that divides every signal's samples in a record
 * @param annotations the first annotation signal, which tells when each record starts
 */
record EdfHeader(
    int bytes,
    int sampleBytes,
    int recordBytes,
    long records,
    double recordSeconds,
    int framesPerRecord,
    boolean discontinuous,
    @Nullable LocalDateTime start,
    List<Signal> signals,
    @Nullable Span annotations) {

  /** The size of the header's fixed part, and of each signal's fields together. */
  static final int BLOCK_BYTES = 256;

  /** EDF cannot say that a sample is missing, so Leadline says this in the transducer field. */
  static final String MISSING_MARK = "Samples at the digital minimum are missing";

  /** The standard annotation by which Leadline marks where the last record's padding starts. */
  static final String END_MARK = "Recording ends";

  /** A part of a data record, in bytes. */
  record Span(int offset, int length) {}

  /**
   * A signal whose value is {@code (count - digitalMinimum) * scale + physicalMinimum}.
   *
   * @param marksMissing whether the digital minimum means a missing sample
   */
  record Signal(
      Channel channel,
      Span span,
      double digitalMinimum,
      double physicalMinimum,
      double scale,
      boolean marksMissing) {}

  double frameRateHz() {
    return framesPerRecord / recordSeconds;
  }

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
}
