package dev.leadline.service.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DeviceCheckpointTest {
  @Property(tries = 100, seed = "1")
  void eachIsReadBackWhateverItWasWrittenOver(@ForAll List<byte[]> states, @ForAll long offset) {
    byte[] stored = new byte[0];
    for (byte[] state : states) {
      stored = new DeviceCheckpoint(offset, state).writeOver(stored);

      assertThat(DeviceCheckpoint.read(stored).state()).isEqualTo(state);
      assertThat(DeviceCheckpoint.read(stored).lastOffset()).isEqualTo(offset);
    }
  }

  @Test
  void aStateOfAboutTheSameSizeTakesNoNewArray() {
    byte[] first = new DeviceCheckpoint(1, new byte[1000]).writeOver(new byte[0]);

    assertThat(new DeviceCheckpoint(2, new byte[1100]).writeOver(first)).isSameAs(first);
    assertThat(new DeviceCheckpoint(3, new byte[900]).writeOver(first)).isSameAs(first);
    assertThat(new DeviceCheckpoint(4, new byte[100]).writeOver(first)).hasSizeLessThan(200);
  }

  @Test
  void version1StillOpens() {
    byte[] stored = ByteBuffer.allocate(11).put((byte) 1).putLong(7).put(new byte[] {4, 2}).array();

    assertThat(DeviceCheckpoint.read(stored).lastOffset()).isEqualTo(7);
    assertThat(DeviceCheckpoint.read(stored).state()).containsExactly(4, 2);
  }

  @Test
  void aLaterVersionIsRefused() {
    byte[] stored = new DeviceCheckpoint(1, new byte[1]).writeOver(new byte[0]);
    stored[0]++;

    assertThatThrownBy(() -> DeviceCheckpoint.read(stored)).hasMessageContaining("newer release");
  }
}
