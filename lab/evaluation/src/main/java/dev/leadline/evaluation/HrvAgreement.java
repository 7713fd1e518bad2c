package dev.leadline.evaluation;

import dev.leadline.ecg.Beat.Label;
import dev.leadline.ecg.Measurement;
import dev.leadline.evaluation.Reference.Mark;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * How each record's last rolling HRV agrees with that of its reference beats' last five minutes.
 */
final class HrvAgreement {
  private static final double WINDOW_SECONDS = 300;
  private static final int FEWEST_RECORDS = 3;

  private final SampleStatistics expectedSdnn = new SampleStatistics();
  private final SampleStatistics foundSdnn = new SampleStatistics();
  private final SampleStatistics expectedRms = new SampleStatistics();
  private final SampleStatistics foundRms = new SampleStatistics();

  void add(List<Mark> reference, Measurement last) {
    SampleStatistics intervals = new SampleStatistics();
    for (int i = 1; i < reference.size(); i++) {
      Mark from = reference.get(i - 1);
      Mark to = reference.get(i);
      boolean inWindow = from.seconds() >= last.endSeconds() - WINDOW_SECONDS;
      if (inWindow && from.label() == Label.N && to.label() == Label.N) {
        intervals.add(1000 * (to.seconds() - from.seconds()));
      }
    }
    if (!Double.isNaN(intervals.sd() + last.hrv().sdnnMs())) {
      expectedSdnn.add(intervals.sd());
      foundSdnn.add(last.hrv().sdnnMs());
      expectedRms.add(intervals.rms());
      foundRms.add(last.hrv().rmsMs());
    }
  }

  /** Returns the figures by name, or none if there are too few records to correlate. */
  Map<String, Object> figures() {
    Map<String, Object> figures = new LinkedHashMap<>();
    if (foundRms.size() >= FEWEST_RECORDS) {
      figures.put("records", foundRms.size());
      figures.put("sdnn_r", foundSdnn.correlation(expectedSdnn));
      figures.put("rms_r", foundRms.correlation(expectedRms));
    }
    return figures;
  }
}
