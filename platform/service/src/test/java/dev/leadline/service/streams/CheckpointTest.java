package dev.leadline.service.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CheckpointTest {
  @Property(tries = 100, seed = "1")
  void eachIsReadBackWhateverItWasWrittenOver(@ForAll List<byte[]> states, @ForAll long offset) {
    byte[] stored = new byte[0];
    for (byte[] state : states) {
      stored = new Checkpoint(offset, state).writeOver(stored);

      assertThat(Checkpoint.read(stored).state()).isEqualTo(state);
      assertThat(Checkpoint.read(stored).lastOffset()).isEqualTo(offset);
    }
  }

  @Test
  void aStateOfAboutTheSameSizeTakesNoNewArray() {
    byte[] first = new Checkpoint(1, new byte[1000]).writeOver(new byte[0]);

    assertThat(new Checkpoint(2, new byte[1100]).writeOver(first)).isSameAs(first);
    assertThat(new Checkpoint(3, new byte[900]).writeOver(first)).isSameAs(first);
    assertThat(new Checkpoint(4, new byte[100]).writeOver(first)).hasSizeLessThan(200);
  }

  @Test
  void version1StillOpens() {
    byte[] stored = ByteBuffer.allocate(11).put((byte) 1).putLong(7).put(new byte[] {4, 2}).array();

    assertThat(Checkpoint.read(stored).lastOffset()).isEqualTo(7);
    assertThat(Checkpoint.read(stored).state()).containsExactly(4, 2);
  }

  @Test
  void aLaterVersionIsRefused() {
    byte[] stored = new Checkpoint(1, new byte[1]).writeOver(new byte[0]);
    stored[0]++;

    assertThatThrownBy(() -> Checkpoint.read(stored)).hasMessageContaining("newer release");
  }
}
