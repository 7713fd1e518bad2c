package dev.leadline.ecg;

import dev.leadline.ecg.state.Snapshot;
import java.util.ArrayList;
import java.util.List;

/**
 * Something the engine has concluded. Alert rules decide from a stream's findings, in order, and
 * from nothing else.
 *
 * <p>Findings are stored in Kafka, so new kinds and new components go at the end.
 */
public sealed interface Finding
    permits Beat,
        Quality,
        Gap,
        Battery,
        VentricularRun,
        VentricularFibrillation,
        Standstill,
        AtrialFibrillation,
        ElectrodeShift {
  /** The version of the bytes that {@link #encode} writes. */
  int FORMAT_VERSION = 1;

  /** Returns the index after the last sample that the engine had seen. It never decreases. */
  long seenIndex();

  /** Returns the findings as versioned bytes. */
  static byte[] encode(List<Finding> findings) {
    return Snapshot.save(FORMAT_VERSION, snapshot -> snapshot.all(Finding.class, findings));
  }

  /** Returns the findings that {@link #encode} wrote. */
  static List<Finding> decode(byte[] bytes) {
    List<Finding> findings = new ArrayList<>();
    Snapshot.restore(bytes, FORMAT_VERSION, snapshot -> snapshot.all(Finding.class, findings));
    return findings;
  }
}
