package dev.leadline.ecg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MontageTest {
  private static final List<String> ARM = List.of("ch10", "CH8", "Ch9", "Chest");

  private static double[] weights(Montage montage, int lead) {
    return IntStream.range(0, montage.channels().size())
        .mapToDouble(channel -> montage.weight(lead, channel))
        .toArray();
  }

  @Test
  void theArmbandHasThePapersSixLeadsWhateverTheChannelsOrderOrCase() {
    Montage montage = Montage.of(Montage.profileFor(ARM), ARM);
    assertThat(montage.leads()).hasSize(7).endsWith("Lead 6", "Chest");
    assertThat(weights(montage, 0)).containsExactly(-1, 1, 0, 0);
    assertThat(weights(montage, 1)).containsExactly(1, -0.5, -0.5, 0);
    assertThat(weights(montage, 3))
        .containsExactly(new double[] {-2 / 3.0, -1 / 3.0, 2 / 3.0, 0}, within(1e-12));
  }

  @Test
  void otherDevicesHaveALeadForEachOfTheFirstTwelveChannels() {
    List<String> names = IntStream.range(0, 15).mapToObj(String::valueOf).toList();
    assertThat(Montage.of(Montage.profileFor(names), names).leads())
        .isEqualTo(names.subList(0, 12));
  }

  @Test
  void usersDefineLeadsOverChannelsWhoseNamesHaveSpaces() {
    Montage montage =
        Montage.of("generic", List.of("EXG 1", "EXG 10"), "mid = -(exg 1 - 3*EXG 10) / 2;");
    assertThat(weights(montage, 0)).containsExactly(-0.5, 1.5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Ch8",
        "a = Ch7",
        "a = Ch8 * Ch9",
        "a = Ch8 / 0",
        "a = (Ch8",
        "a = Ch8 + 1",
        "a = Ch8 Ch9",
        "a = Ch8; a = Ch9",
        ";"
      })
  void aBadDefinitionGetsOneLine(String definition) {
    assertThatThrownBy(() -> Montage.of("armband", ARM, definition))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageNotContaining("\n");
  }

  @ParameterizedTest
  @ValueSource(doubles = {99.9, 2049, Double.NaN})
  void aRateOutOfRangeIsRefused(double rateHz) {
    assertThatThrownBy(() -> EngineSettings.of(rateHz, Montage.of("armband", ARM)))
        .hasMessageContaining("100 to 2048");
  }

  @ParameterizedTest
  @CsvSource({
    "0.7, 0.69, 0.72",
    "10, 0.99, 1.01",
    "40, 0.67, 0.72",
    "50, 0, 0.001",
    "60, 0, 0.001"
  })
  void thePreFilterHasThePapersCornersAndFindsTheMains(double hertz, double least, double most) {
    List<Float> values = Heard.from(new Signal(360, 30).hum(hertz, 1000)).firstLead;
    double power =
        values.subList(3600, 10800).stream()
            .mapToDouble(value -> value * value)
            .average()
            .orElseThrow();
    assertThat(Math.sqrt(2 * power) / 1000).isBetween(least, most);
  }
}
