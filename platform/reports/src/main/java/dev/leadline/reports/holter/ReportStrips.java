package dev.leadline.reports.holter;

import dev.leadline.ecg.EngineListener;
import dev.leadline.ecg.EngineSettings;
import dev.leadline.ecg.Finding;
import dev.leadline.ecg.LeadFilter;
import dev.leadline.recordings.EcgStream;
import java.io.IOException;
import java.util.ArrayList;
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
}
