package dev.leadline.reports.holter;

import dev.leadline.ecg.EngineListener;
import dev.leadline.ecg.EngineSettings;
import dev.leadline.ecg.Finding;
import dev.leadline.ecg.LeadFilter;
import dev.leadline.recordings.EcgStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The strips of a report. Which are worth showing is known only at the end, hence a second pass.
 */
final class ReportStrips implements EngineListener {
  private static final int BLOCK_SAMPLES = 4096;

  /** The filter starts this long before a strip, so that it has settled and found the mains. */
  private static final double SETTLING_SECONDS = 20;

  private final List<ReportStrip> strips = new ArrayList<>();
  private final double lengthSeconds;

  ReportStrips(double lengthSeconds) {
    this.lengthSeconds = lengthSeconds;
  }

  /** Asks for a strip, moved if need be to lie within the recording. */
  ReportStrip within(double fromSeconds, List<Integer> leads) {
    return from(Math.max(0, Math.min(fromSeconds, lengthSeconds - ReportStrip.SECONDS)), leads);
  }

  ReportStrip from(double fromSeconds, List<Integer> leads) {
    strips.add(new ReportStrip(fromSeconds, leads));
    return strips.get(strips.size() - 1);
  }

  List<ReportStrip> all() {
    return strips;
  }

  void fill(EcgStream stream, EngineSettings settings, Stream<ReportDetails.Mark> beats)
      throws IOException {
    beats.forEach(
        beat -> {
          for (ReportStrip strip : strips) {
            if (beat.seconds() >= strip.fromSeconds && beat.seconds() < strip.toSeconds()) {
              strip.beats.add(beat);
            }
          }
        });
    LeadFilter filter = new LeadFilter(settings);
    double[][] block = new double[stream.channels().size()][BLOCK_SAMPLES];
    double lastSeconds = strips.stream().mapToDouble(ReportStrip::toSeconds).max().orElse(0) + 1;
    long index = 0;
    for (int count;
        index < lastSeconds * settings.rateHz() && (count = stream.read(block)) >= 0;
        index += count) {
      if (needed(index / settings.rateHz(), (index + count) / settings.rateHz())) {
        filter.accept(index, block, count, this);
      }
    }
  }

  private boolean needed(double fromSeconds, double toSeconds) {
    return strips.stream()
        .anyMatch(
            s -> toSeconds > s.fromSeconds - SETTLING_SECONDS && fromSeconds < s.toSeconds() + 1);
  }

  @Override
  public void filtered(long firstValue, double rateHz, float[][] microvolts, int count) {
    strips.forEach(strip -> strip.take(firstValue, rateHz, microvolts, count));
  }

  @Override
  public void finding(Finding finding) {}

  /** A few seconds of some leads. It is asked for first, and filled when the file is read again. */
  static final class ReportStrip {
    /** What fits a printed line at 25 mm/s, beside the calibration pulse. */
    static final double SECONDS = 7.2;

    final double fromSeconds;
    final List<Integer> leads;
    final List<ReportDetails.Mark> beats = new ArrayList<>();
    private double rateHz = 1;
    private float[][] microvolts;

    ReportStrip(double fromSeconds, List<Integer> leads) {
      this.fromSeconds = fromSeconds;
      this.leads = leads;
      microvolts = new float[leads.size()][0];
    }

    double toSeconds() {
      return fromSeconds + SECONDS;
    }

    /** Keeps the part of a block of filtered leads that lies in this strip. */
    void take(long firstValue, double gridHz, float[][] block, int count) {
      int length = (int) (SECONDS * gridHz);
      long shift = firstValue - Math.round(fromSeconds * gridHz);
      if (shift >= length || shift + count <= 0) {
        return;
      }
      if (microvolts[0].length == 0) {
        rateHz = gridHz;
        microvolts = new float[leads.size()][length];
        Arrays.stream(microvolts).forEach(values -> Arrays.fill(values, Float.NaN));
      }
      int from = (int) Math.max(0, -shift);
      int kept = (int) Math.min(count, length - shift) - from;
      for (int i = 0; i < leads.size(); i++) {
        System.arraycopy(block[leads.get(i)], from, microvolts[i], (int) (from + shift), kept);
      }
    }

    double rateHz() {
      return rateHz;
    }

    /** Returns the values of the strip's own n-th lead; none if the strip lies in a gap. */
    double[] microvolts(int n) {
      double[] values = new double[microvolts[n].length];
      Arrays.setAll(values, i -> microvolts[n][i]);
      return values;
    }
  }
}
