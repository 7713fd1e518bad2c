package example;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.Engine;
import dev.leadline.ecg.EngineListener;
import dev.leadline.ecg.EngineSettings;
import dev.leadline.ecg.Montage;
import dev.leadline.recordings.EcgStream;
import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.Recordings;
import java.io.IOException;
import java.nio.file.Path;

/** Prints the time in seconds and the label of each beat in a recording, without Kafka. */
public final class FindBeats {
  private static final int BLOCK_SAMPLES = 4096;

  private FindBeats() {}

  public static void main(String[] arguments) throws IOException {
    if (arguments.length != 1) {
      System.err.println("usage: FindBeats RECORDING");
      System.exit(2);
    }
    EngineListener printer =
        finding -> {
          if (finding instanceof Beat beat) {
            System.out.println(beat.seconds() + " " + beat.label());
          }
        };
    try (EcgStream ecg = Recordings.openEcg(Path.of(arguments[0]), ReadOptions.DEFAULTS)) {
      Montage montage = Montage.of(ecg.profile(), ecg.channels());
      Engine engine = new Engine(EngineSettings.of(ecg.rateHz(), montage));
      double[][] microvolts = new double[ecg.channels().size()][BLOCK_SAMPLES];
      for (int count = ecg.read(microvolts); count >= 0; count = ecg.read(microvolts)) {
        engine.accept(engine.nextIndex(), microvolts, count, printer);
      }
      engine.finish(printer);
    }
  }
}
