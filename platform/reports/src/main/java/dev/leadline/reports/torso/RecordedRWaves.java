package dev.leadline.reports.torso;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.EngineSettings;
import dev.leadline.ecg.Montage;
import dev.leadline.ecg.compare.EnsembleAverage;
import dev.leadline.ecg.compare.SegmentCoefficients;
import dev.leadline.placement.AnalysedRecording;
import dev.leadline.recordings.EcgStream;
import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.Recordings;
import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.torso.LeadDefinitions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The height of R in V1 to V6, on the averaged beat of each recording's first ten seconds. */
final class RecordedRWaves {
  private static final double SECONDS = 10;

  private final List<double[]> microvolts = new ArrayList<>();

  RecordedRWaves(List<Path> recordings) throws IOException {
    for (Path file : recordings) {
      try (EcgStream stream = Recordings.openEcg(file, ReadOptions.DEFAULTS)) {
        microvolts.add(heights(file, stream));
      }
    }
  }

  /** Returns, for each lead, the recording's value nearest to a quantile. */
  double[] quantile(double share) {
    int rank = (int) Math.round(share * (microvolts.size() - 1));
    return IntStream.range(0, LeadDefinitions.CHEST.size())
        .mapToDouble(lead -> microvolts.stream().mapToDouble(r -> r[lead]).sorted().toArray()[rank])
        .toArray();
  }

  private static double[] heights(Path file, EcgStream stream) throws IOException {
    List<String> channels =
        stream.channels().stream().map(c -> c.toUpperCase(Locale.ROOT)).toList();
    if (!channels.containsAll(LeadDefinitions.CHEST)) {
      throw new UnreadableRecording(file, "it lacks some of V1 to V6; give a 12-lead ECG");
    }
    double[][] signal = opening(stream);
    EngineSettings settings =
        EngineSettings.of(stream.rateHz(), Montage.of(stream.profile(), stream.channels()));
    double[] beats =
        AnalysedRecording.of(settings, signal).findings(Beat.class).stream()
            .mapToDouble(Beat::seconds)
            .toArray();
    double[] heights = new double[LeadDefinitions.CHEST.size()];
    for (int lead = 0; lead < heights.length; lead++) {
      EnsembleAverage average =
          EnsembleAverage.of(
                  signal[channels.indexOf(LeadDefinitions.CHEST.get(lead))], stream.rateHz(), beats)
              .orElseThrow(
                  () ->
                      new UnreadableRecording(
                          file, "its first 10 s hold no whole beat; leave it out"));
      SegmentCoefficients waves = SegmentCoefficients.of(average);
      for (double t = waves.qrs().onsetSeconds();
          t <= waves.qrs().endSeconds();
          t += 1 / stream.rateHz()) {
        heights[lead] = Math.max(heights[lead], average.at(t) - waves.levelMicrovolts());
      }
    }
    return heights;
  }

  private static double[][] opening(EcgStream stream) throws IOException {
    int wanted = (int) (SECONDS * stream.rateHz());
    double[][] signal = new double[stream.channels().size()][wanted];
    double[][] sample = new double[signal.length][1];
    int length = 0;
    for (int count = 0; length < wanted && count >= 0; length += Math.max(0, count)) {
      count = stream.read(sample);
      for (int channel = 0; channel < signal.length; channel++) {
        signal[channel][length] = sample[channel][0];
      }
    }
    int read = length;
    return Arrays.stream(signal).map(all -> Arrays.copyOf(all, read)).toArray(double[][]::new);
  }
}
