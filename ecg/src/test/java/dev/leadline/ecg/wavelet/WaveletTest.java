package dev.leadline.ecg.wavelet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.leadline.ecg.Measurement;
import dev.leadline.ecg.Signal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WaveletTest {
  private static final List<Wavelet> BOTH = List.of(Wavelet.DB4, Wavelet.BIOR_3_5);

  private static float[] floats(Signal signal) {
    float[] values = new float[WfeesChain.WINDOW];
    IntStream.range(0, values.length).forEach(i -> values[i] = (float) signal.microvolts[i]);
    return values;
  }

  private static Signal window() {
    return new Signal(200, 6).rhythm(Signal.NORMAL, 60, 0, 5);
  }

  private static Measurement.Cleanup figures(Signal signal) {
    WfeesChain.Tally tally = new WfeesChain.Tally();
    new WfeesChain(200).add(floats(signal), WfeesChain.WINDOW, tally);
    return tally.figures();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 8, 64, 1024})
  void joinUndoesSplit(int count) {
    for (Wavelet wavelet : BOTH) {
      float[] original = floats(window().noise(100, 1));
      float[] values = original.clone();
      wavelet.split(values, count, new float[count + Wavelet.MARGIN]);
      wavelet.join(values, count, new float[count + Wavelet.MARGIN]);
      assertThat(values).containsExactly(original, within(0.01f));
    }
  }

  @Test
  void aParabolaHasNoDetail() {
    for (Wavelet wavelet : BOTH) {
      float[] values = floats(new Signal(200, 6).map((at, value) -> 100 * at * at - 30 * at));
      wavelet.split(values, 128, new float[128 + Wavelet.MARGIN]);
      assertThat(Arrays.copyOfRange(values, 64, 120)).containsExactly(new float[56], within(1e-4f));
    }
  }

  @Test
  void db4RemovesMostWhiteNoise() {
    float[] clean = floats(window());
    float[] values = floats(window().noise(50, 1));
    Denoiser.db4(values.length).clean(values, values.length);
    double power =
        IntStream.range(0, values.length)
            .mapToDouble(i -> Math.pow(values[i] - clean[i], 2))
            .average()
            .orElseThrow();
    assertThat(Math.sqrt(power)).isLessThan(32);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, -1})
  void theQrsAmplitudeRunsFromRToS(double polarity) {
    Measurement.Cleanup found = figures(window().times(polarity).noise(5, 1));
    assertThat(found.qrsMicrovolts()).isCloseTo(1230, withinPercentage(12));
    assertThat(found.qrsCvPercent()).isLessThan(2);
  }

  @Test
  void theCvFollowsTheSpreadOfTheBeats() {
    Signal signal = window().map((at, value) -> value * (0.8 + 0.1 * (int) at));
    assertThat(figures(signal).qrsCvPercent()).isCloseTo(15.8, within(1.0));
  }

  @Test
  void theSnrFallsSixDecibelsWhenNoiseDoubles() {
    assertThat(figures(window().noise(60, 1)).snrDb() - figures(window().noise(120, 1)).snrDb())
        .isCloseTo(6, within(1.2));
  }
}
