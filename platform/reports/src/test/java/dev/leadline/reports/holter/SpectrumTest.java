package dev.leadline.reports.holter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.leadline.reports.holter.IntervalFilter.RrInterval;
import org.junit.jupiter.api.Test;

class SpectrumTest {
  @Test
  void aBandHoldsTheVarianceOfTheWaveInIt() {
    Spectrum spectrum = new Spectrum();
    for (double at = 0; at < 900; at += 0.8) {
      double seconds =
          0.8 + 0.04 * Math.sin(2 * Math.PI * 0.1 * at) + 0.02 * Math.sin(2 * Math.PI * 0.25 * at);
      spectrum.add(new RrInterval(at, seconds, true));
    }
    spectrum.endWindow();

    assertThat(spectrum.powerMs2(0.04, 0.15)).isCloseTo(800, withinPercentage(3));
    assertThat(spectrum.powerMs2(0.15, 0.4)).isCloseTo(200, withinPercentage(3));
  }
}
