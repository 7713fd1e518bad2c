package dev.leadline.recordings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadline.recordings.source.Channel;
import dev.leadline.recordings.source.Recording;
import dev.leadline.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class WfdbReferenceTest {
  @Test
  void everySignalHasTheValuesThatWfdbPythonReads() throws IOException {
    Path formats = Needs.shared("data/formats");
    List<String> rows = Files.readAllLines(formats.resolve("wfdb-expected.csv"));
    assertThat(rows).hasSizeGreaterThan(50);
    for (String row : rows.subList(1, rows.size())) {
      String[] parts = row.split(",?\",?", -1);
      String[] expected = parts[2].split(",", -1);
      Recording recording = Recordings.open(formats.resolve(parts[0]), ReadOptions.DEFAULTS);
      int position = recording.channels().stream().map(Channel::name).toList().indexOf(parts[1]);
      Channel channel = recording.channels().get(position);
      double[] all = Samples.of(recording)[position];
      double[] valid = Arrays.stream(all).filter(Double::isFinite).toArray();

      assertThat(channel.unit()).as(row).isEqualTo(expected[0]);
      assertThat(recording.rateHz(channel)).as(row).isEqualTo(Double.parseDouble(expected[1]));
      assertThat(all.length).as(row).isEqualTo(Integer.parseInt(expected[2]));
      assertThat(all.length - valid.length).as(row).isEqualTo(Integer.parseInt(expected[3]));
      assertSixDigits(row, valid[0], expected[4]);
      assertSixDigits(row, Arrays.stream(valid).average().orElseThrow(), expected[5]);
    }
  }

  @Test
  void annotationsGiveBeatsAndRhythms() throws IOException {
    List<WfdbAnnotations.Annotation> all = WfdbAnnotations.read(Needs.shared("data/mitdb/100.atr"));

    assertThat(all).hasSize(2274).startsWith(new WfdbAnnotations.Annotation(18, 28, "(N"));
    assertThat(all.get(2273).sample()).isEqualTo(649_991);
  }

  private static void assertSixDigits(String row, double actual, String text) {
    double expected = Double.parseDouble(text);
    assertThat(actual).as(row).isCloseTo(expected, within(Math.abs(expected) * 1e-5));
  }
}
