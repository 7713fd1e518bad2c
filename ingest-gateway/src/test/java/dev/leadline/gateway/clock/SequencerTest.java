package dev.leadline.gateway.clock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadline.gateway.clock.Packet.Numbering;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SequencerTest {
  private static final Numbering MILLISECONDS = new Numbering.Timestamps(1000, 32, false);

  /** A device at 250 Hz, and what came of its packets. */
  private static final class Rig implements Sequencer.Listener {
    final Sequencer sequencer;
    final List<Long> gaps = new ArrayList<>();
    final List<Long> asked = new ArrayList<>();
    long nowMicros = 1_000_000_000;
    long next;
    int duplicates;

    Rig(Numbering numbering) {
      sequencer = Sequencer.of(numbering, 250, StreamClock.estimated(250), this);
    }

    Rig(long waitMicros) {
      sequencer = new IndexSequencer(0, waitMicros, StreamClock.estimated(250), this);
    }

    boolean send(long stamp, int length) {
      return sequencer.accept(new Packet(stamp, new int[length], length), nowMicros);
    }

    void pass(int millis) {
      for (int i = 0; i < millis; i++) {
        sequencer.tick(nowMicros += 1000);
      }
    }

    /** Sends single samples as they are taken. */
    void live(int from, int to, int modulus) {
      for (int index = from; index < to; index++) {
        pass(4);
        send(index % modulus, 1);
      }
    }

    @Override
    public void samples(long index, Packet packet, int repeated) {
      assertThat(index + repeated).isGreaterThanOrEqualTo(next);
      if (index > next) {
        gaps.add(index - next);
      }
      next = index + packet.length();
    }

    @Override
    public void duplicate(Packet packet) {
      duplicates++;
    }

    @Override
    public void missing(long index) {
      asked.add(index);
    }
  }

  @Property(tries = 50, seed = "1")
  void swappedRepeatedAndOverlappingPacketsLeaveNoGap(@ForAll long seed) {
    Random random = new Random(seed);
    Rig rig = new Rig(IndexSequencer.SWAP_WAIT_MICROS);
    for (int first = 0; first < 2000; first += 40) {
      List<Integer> starts = new ArrayList<>(IntStream.range(0, 4).mapToObj(i -> i * 10).toList());
      starts.add(random.nextInt(31));
      starts.add(10);
      Collections.shuffle(starts, random);
      rig.pass(160);
      for (int start : starts) {
        rig.send(first + start, 10);
      }
    }

    assertThat(rig.gaps).isEmpty();
    assertThat(rig.next).isEqualTo(2000);
  }

  @Test
  void aHoleIsAskedForAndThenMarked() {
    Rig rig = new Rig(IndexSequencer.RESEND_WAIT_MICROS);
    rig.send(0, 10);
    rig.send(20, 10);
    rig.pass(1400);
    assertThat(rig.asked).hasSizeGreaterThan(1).containsOnly(10L);
    assertThat(rig.next).isEqualTo(10);

    rig.pass(200);
    assertThat(rig.gaps).containsExactly(10L);
  }

  @Test
  void timestampsThatWrapSwapAndRepeatShowOnlyTheRealLoss() {
    Rig rig = new Rig(MILLISECONDS);
    for (int packet : new int[] {0, 1, 3, 2, 2, 4, 5, 6, 4, 7, 11, 12}) {
      rig.pass(64);
      // The device runs 1.5% slow, and its clock wraps in the fourth packet.
      assertThat(rig.send((packet * 65L - 200) & 0xFFFFFFFFL, 16)).isTrue();
    }
    rig.pass(400);

    assertThat(rig.gaps).containsExactly(48L);
    assertThat(rig.duplicates).isEqualTo(2);
    assertThat(rig.next).isEqualTo(13 * 16);
  }

  @Test
  void aLongAbsenceIsAGapButALeapIsNot() {
    Rig rig = new Rig(MILLISECONDS);
    rig.send(1_000_000, 16);
    assertThat(rig.send(1_000_000 + 2 * 86_400_000, 16)).isFalse();
    assertThat(rig.send(1_060_000, 16)).isFalse();
    assertThat(rig.send(0, 16)).isFalse();

    rig.pass(64_000);
    assertThat(rig.send(1_064_000, 16)).isTrue();
    rig.pass(400);
    assertThat(rig.gaps).containsExactly(16_000L - 16);
  }

  @Test
  void aResetSoonAfterTheStartIsNotTakenForRepeatsForLong() {
    Rig rig = new Rig(MILLISECONDS);
    for (int packet = 0; packet < 300; packet++) {
      rig.pass(64);
      rig.send(packet * 64L, 16);
    }
    int packet = 0;
    while (rig.send(packet++ * 64L, 16)) {
      rig.pass(64);
    }

    assertThat(packet * 64).isLessThan(2000);
  }

  @Test
  void burstsAndStallsWithNothingLostAreNoGap() {
    for (int modulus : new int[] {1, 16, 256}) {
      Rig rig = new Rig(new Numbering.Counter(modulus));
      int index = 0;
      for (int millis : new int[] {500, 500, 500, 4000, 500, 20, 20, 900, 500}) {
        rig.pass(millis);
        for (int end = index + millis / 4; index < end; index++) {
          rig.send(index % modulus, 1);
        }
      }

      assertThat(rig.gaps).isEmpty();
      assertThat(rig.next).isEqualTo(index);
    }
  }

  @Test
  void aLossLongerThanTheCounterIsMeasuredByTheWallClock() {
    for (int lost : new int[] {3, 200, 250, 256, 700}) {
      Rig rig = new Rig(new Numbering.Counter(256));
      rig.live(0, 500, 256);
      rig.pass(4 * lost);
      rig.live(500 + lost, 1000 + lost, 256);

      assertThat(rig.gaps).containsExactly((long) lost);
    }
  }

  @Test
  void withoutACounterASilenceThatIsNeverMadeUpIsAGap() {
    Rig rig = new Rig(Numbering.NONE);
    rig.live(0, 500, 1);
    rig.pass(2000);
    rig.live(0, 500, 1);

    assertThat(rig.gaps).hasSize(1);
    assertThat(rig.gaps.get(0)).isCloseTo(500, within(2L));
  }

  @Test
  void aNewLinkAlwaysLeavesAGapWhateverItsCounterSays() {
    Rig rig = new Rig(new Numbering.Counter(256));
    rig.live(0, 500, 256);
    rig.sequencer.interrupt();
    rig.live(500, 600, 256);
    rig.pass(3000);
    rig.sequencer.interrupt();
    rig.live(0, 500, 256);

    assertThat(rig.gaps).hasSize(2);
    assertThat(rig.gaps.get(0)).isOne();
    assertThat(rig.gaps.get(1)).isCloseTo(750, within(2L));
  }

  @Test
  void aRepeatedCounterIsDropped() {
    Rig rig = new Rig(new Numbering.Counter(256));
    rig.live(0, 257, 256);
    rig.live(255, 300, 256);

    assertThat(rig.duplicates).isEqualTo(2);
    assertThat(rig.gaps).isEmpty();
  }
}
