package dev.leadline.evaluation.corpus;

import dev.leadline.ecg.Engine;
import dev.leadline.ecg.EngineListener;
import dev.leadline.ecg.EngineSettings;
import dev.leadline.ecg.Finding;
import dev.leadline.ecg.Montage;
import dev.leadline.ecg.qrs.Judge;
import dev.leadline.ecg.rhythm.Models;
import java.util.function.Consumer;

/**
 * What some device recorded of a strip.
 *
 * @param heart the same channels without the artefacts that were added
 * @param qrsMicrovolts about how large a QRS is or would be, for a strip that holds none
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Lesson(Montage montage, LabelledStrip strip, float[][] heart, double qrsMicrovolts) {
  public Truth truth() {
    return strip.truth();
  }

  /** Returns one of the montage's leads, from the recorded channels or the heart's. */
  public float[] lead(int lead, float[][] channels) {
    float[] sum = new float[strip.length()];
    for (int channel = 0; channel < channels.length; channel++) {
      float weight = (float) montage.weight(lead, channel);
      for (int i = 0; i < sum.length; i++) {
        sum[i] += weight * channels[channel][i];
      }
    }
    return sum;
  }

  /** Takes the recording through an engine with these models. */
  public void analyse(Judge judge, Models models, Consumer<Finding> findings) {
    EngineListener out =
        new EngineListener() {
          @Override
          public void finding(Finding finding) {
            findings.accept(finding);
          }

          @Override
          public void warning(String advice) {
            // Some lessons are nearly flat on purpose.
          }
        };
    Engine engine = new Engine(EngineSettings.of(strip.rateHz(), montage), judge, models);
    engine.accept(0, strip.samples(), strip.length(), out);
    engine.finish(out);
  }
}
