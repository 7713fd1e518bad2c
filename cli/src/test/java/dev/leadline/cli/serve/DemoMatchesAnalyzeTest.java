package dev.leadline.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.cli.Cli;
import dev.leadline.testing.Needs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Frames, gateway, broker, topologies and alerting must change nothing about the engine's results.
 */
class DemoMatchesAnalyzeTest {
  @TempDir Path folder;

  @Test
  void onASignalWithGapsAndAlertsEvenWhenAnotherFileIsUnreadable() throws Exception {
    Path recording = Results.writeCsv(folder.resolve("bed 1.csv"), Results.eventful());

    Cli.Result demo = demo(60, folder.resolve("absent.hea"), recording);

    assertThat(demo.status()).isEqualTo(2);
    assertThat(demo.err()).contains("absent.hea");
    assertThat(folder.resolve("live/bed 1/alerts.csv"))
        .content()
        .contains("ASYSTOLE", "EXTREME_BRADYCARDIA", "EXTREME_TACHYCARDIA", "DATA_GAP", "LEAD_OFF");
    Results.assertSameAsAnalyze(recording, folder.resolve("live/bed 1"), folder);
  }

  @Test
  void onRealChestAndArmRecordings() {
    Path chest = Needs.shared("data/mitdb/207.hea");
    Path arm = Needs.shared("data/armband/arm_100.hea");

    Cli.Result demo = demo(500, chest, arm);

    assertThat(demo.status()).as(demo.err()).isZero();
    Results.assertSameAsAnalyze(chest, folder.resolve("live/207"), folder);
    Results.assertSameAsAnalyze(arm, folder.resolve("live/arm_100"), folder);
  }

  private Cli.Result demo(int speed, Path... recordings) {
    List<Object> arguments =
        new ArrayList<>(List.of("demo", "--port=0", "--device-port=0", "--kafka-port=0"));
    arguments.add("--speed=" + speed);
    arguments.add("--data-dir=" + folder.resolve("data"));
    arguments.add("--out=" + folder.resolve("live"));
    arguments.addAll(List.of(recordings));
    return Cli.run(arguments.toArray());
  }
}
