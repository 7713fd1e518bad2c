package dev.leadline.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigFileTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsTheSameHoweverItWasSaved(String charset) throws Exception {
    String text = "\uFEFF# Ward 3\r\n\r\n  a.b = C:\\keys\\né=1  \r\nc=";
    Path file = Files.writeString(folder.resolve("a.conf"), text, Charset.forName(charset));

    assertThat(Configuration.readFile(file)).isEqualTo(Map.of("a.b", "C:\\keys\\né=1", "c", ""));
  }

  @Test
  void namesTheLineOfAMistakeWithoutRepeatingIt() throws Exception {
    Path file = Files.writeString(folder.resolve("a.conf"), "a = 1\nsome secret\n");

    assertThatThrownBy(() -> Configuration.readFile(file))
        .hasMessageEndingWith("line 2: write a setting as KEY = VALUE");
  }

  @Test
  void refusesAKeyThatIsSetTwice() throws Exception {
    Path file = Files.writeString(folder.resolve("a.conf"), "a = 1\na = 2\n");

    assertThatThrownBy(() -> Configuration.readFile(file))
        .hasMessageContaining("line 2: a is set twice");
  }
}
