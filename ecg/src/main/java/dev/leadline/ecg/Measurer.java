package dev.leadline.ecg;

import dev.leadline.ecg.filter.FrontEnd;
import dev.leadline.ecg.filter.History;
import dev.leadline.ecg.quality.QualityMeter;
import dev.leadline.ecg.state.Snapshot;
import java.util.ArrayList;
import java.util.List;

/** Gathers the rolling figures into measurements. */
@SuppressWarnings("UnusedVariable")
final class Measurer {
  private final Montage montage;
  private final QualityMeter quality;

  Measurer(
      Montage montage, FrontEnd frontEnd, History filtered, History wide, QualityMeter quality) {
    this.montage = montage;
    this.quality = quality;
  }

  void beat(Beat beat) {}

  void catchUp() {}

  Measurement measure(
      double endSeconds, double bpm, Measurement.Rhythm rhythm, double afPercent, boolean last) {
    double unknown = Double.NaN;
    List<Measurement.Lead> leads = new ArrayList<>();
    for (int lead = 0; lead < montage.leads().size(); lead++) {
      leads.add(
          new Measurement.Lead(
              montage.leads().get(lead),
              quality.latest(lead),
              new Measurement.FrameRatios(unknown, unknown, unknown),
              new Measurement.Cleanup(unknown, unknown, unknown),
              new Measurement.Intervals(unknown, unknown, unknown, unknown, unknown),
              null));
    }
    Measurement.Hrv hrv =
        new Measurement.Hrv(unknown, unknown, unknown, unknown, unknown, unknown, unknown, 0);
    return new Measurement(endSeconds, bpm, rhythm, afPercent, 0, hrv, leads);
  }

  void state(Snapshot snapshot) {}
}
