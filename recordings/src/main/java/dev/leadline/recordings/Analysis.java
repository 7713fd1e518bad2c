package dev.leadline.recordings;

import dev.leadline.ecg.Engine;
import dev.leadline.ecg.EngineListener;
import dev.leadline.ecg.EngineSettings;
import dev.leadline.ecg.Finding;
import dev.leadline.ecg.Measurement;
import dev.leadline.ecg.alerts.Episode;
import dev.leadline.ecg.alerts.Rules;
import dev.leadline.ecg.limits.Limits;
import java.io.IOException;
import java.util.function.Consumer;

/** The loop that takes a recording through the engine and the alert rules. */
public final class Analysis {
  private static final int BLOCK_SAMPLES = 4096;

  private Analysis() {}

  /**
   * Analyses a stream to its end, and leaves it open.
   *
   * @param episodes gets an episode each time that it changes; its last state is the one to keep
   * @return how many samples each channel had, missing ones included
   */
  public static long run(
      EcgStream stream,
      EngineSettings settings,
      Limits limits,
      EngineListener out,
      Consumer<Episode> episodes)
      throws IOException {
    return run(stream, new Engine(settings), limits, out, episodes);
  }

  /** Does the same with an engine that the caller has made, and that has had no samples yet. */
  public static long run(
      EcgStream stream,
      Engine engine,
      Limits limits,
      EngineListener out,
      Consumer<Episode> episodes)
      throws IOException {
    Rules rules = new Rules(engine.settings().rateHz(), limits);
    EngineListener both =
        new EngineListener() {
          @Override
          public void finding(Finding finding) {
            out.finding(finding);
            rules.accept(finding, episodes);
          }

          @Override
          public void warning(String advice) {
            // A stream is in microvolts already, and its reader has noted any doubt about units.
          }

          @Override
          public void measurement(Measurement measurement) {
            out.measurement(measurement);
          }

          @Override
          public void filtered(long firstValue, double rateHz, float[][] microvolts, int count) {
            out.filtered(firstValue, rateHz, microvolts, count);
          }
        };
    double[][] block = new double[stream.channels().size()][BLOCK_SAMPLES];
    long index = 0;
    for (int count = stream.read(block); count >= 0; count = stream.read(block)) {
      engine.deviceStatus(stream.leadOffMask(), -1, both);
      engine.accept(index, block, count, both);
      index += count;
    }
    engine.finish(both);
    rules.finish(episodes);
    return index;
  }
}
