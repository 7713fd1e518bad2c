package dev.leadline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.recordings.FileFormats;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FormatHelpTest {
  @ParameterizedTest
  @ValueSource(strings = {"analyze", "convert", "replay", "demo"})
  void helpListsEveryFormatThatIsRead(String command) {
    assertThat(help(command)).containsIgnoringWhitespaces(FileFormats.readable());
  }

  @Test
  void convertListsEveryEndingThatIsWritten() {
    assertThat(help("convert")).containsIgnoringWhitespaces(FileFormats.writable());
  }

  private static String help(String command) {
    return Leadline.commandLine().getSubcommands().get(command).getUsageMessage();
  }
}
