package dev.leadline.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.ecg.Engine;
import dev.leadline.ecg.EngineListener;
import dev.leadline.ecg.EngineSettings;
import dev.leadline.ecg.Montage;
import dev.leadline.ecg.alerts.Episode;
import dev.leadline.ecg.alerts.Rules;
import dev.leadline.ecg.limits.Limits;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What befalls the demo's patients raises its own alert and no other, on either wearable. */
class WardAlertsTest {
  @ParameterizedTest
  @CsvSource({
    "3, VENTRICULAR_TACHYCARDIA, 20, 27",
    "5, ATRIAL_FIBRILLATION, 14, 55",
    "7, PAUSE, 200, 206",
    "8, LEAD_OFF, 40, 45",
    "10, BIGEMINY, 130, 142"
  })
  void anEventRaisesItsAlertAndNoOtherAboutTheHeart(
      int bed, String expected, double from, double by) {
    for (Wearable wearable : List.of(Wearable.WFEES, Wearable.ARMBAND)) {
      List<Episode> episodes = episodes(bed - 1, wearable, by + 50);

      assertThat(episodes)
          .as("%s: %s", wearable.placement(), episodes)
          .extracting(episode -> episode.type().name())
          .startsWith(expected)
          .isSubsetOf(expected, "NOISY_SIGNAL");
      assertThat(episodes.get(0).raisedSeconds()).isBetween(from, by);
    }
  }

  @ParameterizedTest
  @CsvSource({"2", "4", "6", "9", "11", "12"})
  void theOtherBedsRaiseNoAlertAboutTheHeart(int bed) {
    assertThat(episodes(bed - 1, DemoWard.bed(bed - 1).wearable(), 150))
        .allMatch(episode -> episode.type().technical());
  }

  static List<Episode> episodes(int bed, Wearable wearable, double seconds) {
    double rateHz = wearable.signal().rateHz();
    List<String> channels = wearable.signal().channels().stream().map(c -> c.name()).toList();
    Montage montage = Montage.of(wearable.signal().profile(), channels);
    Sensor sensor = DemoWard.sensor(bed, wearable.placement(), rateHz, seconds);
    Engine engine = new Engine(EngineSettings.of(rateHz, montage));
    Rules rules = new Rules(rateHz, Limits.STANDARD);
    List<Episode> episodes = new ArrayList<>();
    EngineListener out = finding -> rules.accept(finding, episodes::add);
    double[] sample = new double[montage.channels().size()];
    double[][] block = new double[sample.length][1];
    for (int index = 0; read(sensor, sample); index++) {
      engine.deviceStatus(sensor.leadOffMask(), -1, out);
      for (int channel = 0; channel < sample.length; channel++) {
        block[channel][0] = sample[channel];
      }
      engine.accept(index, block, 1, out);
    }
    return episodes;
  }

  private static boolean read(Sensor sensor, double[] sample) {
    try {
      return sensor.read(sample);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
