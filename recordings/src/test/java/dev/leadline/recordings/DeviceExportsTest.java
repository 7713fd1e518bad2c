package dev.leadline.recordings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadline.testing.Needs;
import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeviceExportsTest {
  @ParameterizedTest
  @CsvSource({
    "formats/text/apple_watch_1.csv,513.625,Lead I,true,15409",
    "formats/text/apple_watch_2.csv,512.508,Lead I,true,13360",
    "formats/text/arduino.csv,256,ecg_measurement,false,2719",
    "formats/text/movesense.csv,198.95,Sample,false,24000",
    "formats/text/openbci.csv,250,Column 2,true,7168",
    "formats/text/opensignals_bitalino.txt,1000,A2,false,22350",
    "formats/text/opensignals_plux.txt,200,CH1 ECG,true,2370",
    "formats/text/polar_logger.csv,100,ECG,false,5621",
    "motion/01_01_drepy.csv,497.4,Column 2,false,31826",
    "formats/edf/supine_1min.edf,1000,ECG,true,60000"
  })
  void anExportOpensWithNoFlags(
      String name, double rateHz, String channel, boolean calibrated, long samples)
      throws IOException {
    try (EcgStream stream =
        Recordings.openEcg(Needs.shared("data/" + name), ReadOptions.DEFAULTS)) {
      assertThat(stream.rateHz()).isCloseTo(rateHz, within(0.05));
      assertThat(stream.channels()).containsExactly(channel);
      assertThat(stream.calibrated()).isEqualTo(calibrated);
      assertThat(Arrays.stream(Samples.of(stream, 4096)[0]).filter(Double::isFinite).count())
          .isEqualTo(samples);
    }
  }

  @Test
  void timesThatALoggerMadeUpAreDoubted() throws IOException {
    assertThat(Samples.ecg(Needs.shared("data/formats/text/polar_logger.csv")).notes())
        .contains("doubtful", "--rate");
  }
}
