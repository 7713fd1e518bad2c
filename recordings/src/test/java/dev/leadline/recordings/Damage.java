package dev.leadline.recordings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;

/** Seeded damage to a file, which every reader must survive. */
final class Damage {
  private static final byte[] TELLING = "0199-+.,;:e x/~\"\n\0[]<\177".getBytes(UTF_8);

  private Damage() {}

  /** Asserts that each damaged copy gives samples or one clear line. -Dfuzz.rounds tries more. */
  static void check(Path file, byte[] sound, int rounds) throws IOException {
    Random random = new Random(file.getFileName().toString().hashCode());
    for (int round = 0; round < Integer.getInteger("fuzz.rounds", rounds); round++) {
      byte[] bytes =
          Arrays.copyOf(sound, round % 8 == 0 ? 1 + random.nextInt(sound.length) : sound.length);
      for (int hits = 1 + random.nextInt(6); hits > 0; hits--) {
        int at = random.nextInt(Math.min(bytes.length, 16 << random.nextInt(11)));
        bytes[round % 5 == 4 ? bytes.length - 1 - at : at] =
            random.nextInt(4) == 0
                ? (byte) random.nextInt()
                : TELLING[random.nextInt(TELLING.length)];
      }
      try (EcgStream stream = Recordings.openEcg(Files.write(file, bytes), ReadOptions.DEFAULTS)) {
        assertThat(stream.rateHz()).isBetween(100.0, 2048.0);
        assertThat(stream.read(new double[stream.channels().size()][5000])).isNotZero();
      } catch (UnreadableRecording e) {
        assertThat(e.getMessage()).startsWith(file.toString()).doesNotContain("\n").contains("; ");
      }
    }
  }
}
