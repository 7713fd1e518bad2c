package dev.leadline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.service.LimitSettings;
import dev.leadline.service.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class ConfigOptionsTest {
  @Test
  void theEnvironmentOverridesTheFileAndFlagsOverrideBoth(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("a.conf");
    Files.writeString(file, "limit.vt_bpm = 101\nlimit.vt_beats = 6\nlimit.pause_s = 2\n");
    Map<String, String> variables =
        Map.of(
            "LEADLINE_CONFIG", file.toString(),
            "LEADLINE_LIMIT_VT_BEATS", "7",
            "LEADLINE_LIMIT_PAUSE_S", "3");

    assertThat(settings(variables, "--set=limit.pause_s=3.5").family(LimitSettings.LIMITS))
        .isEqualTo(Map.of("vt_bpm", "101", "vt_beats", "7", "pause_s", "3.5"));
  }

  private static Settings settings(Map<String, String> variables, String... flags) {
    return CommandLine.populateCommand(new ConfigOptions(), flags).settings(variables, Map.of());
  }
}
