package dev.leadline.loadtest.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.schemas.avro.BeatClass;
import dev.leadline.schemas.avro.BeatRecord;
import dev.leadline.simulator.LoadProfile;
import dev.leadline.simulator.PrecomputedSignals;
import java.time.Duration;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A benchmark that could not see a fault would report zeros too. */
class YardsticksTest {
  private static final PrecomputedSignals TAPES =
      new PrecomputedSignals(LoadProfile.SINGLE_LEAD, 8);

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 700, 1000, 4321, 19_000, 50_000})
  void theSearchEndsWithinATenthUnderTheLimit(int limit) {
    LimitSearch search = new LimitSearch(19_000);
    int trials = 0;
    for (int patients = 1000; patients > 0; trials++) {
      patients = search.after(patients, patients <= limit);
    }

    int reachable = Math.min(limit, 19_000);
    assertThat(search.largestHeld()).isBetween((int) (reachable / 1.1), reachable);
    assertThat(trials).isLessThan(15);
  }

  @Test
  void aResultCountsByWhenItWasDueHoweverLateItIsRead() {
    TransitWindow window = new TransitWindow(Duration.ofSeconds(10));
    long minute = Duration.ofMinutes(1).toNanos();

    window.add(window.fromNanos - 1, window.fromNanos + 5);
    window.add(window.toNanos - 1, window.toNanos + minute);
    window.add(window.toNanos, window.toNanos + 5);

    assertThat(window.results()).isEqualTo(1);
    assertThat(window.transitMs(99)).isBetween(60_000.0, 60_100.0);
  }

  @Test
  void aDevicesSignalIsTheSameHoweverItIsCutAndUnlikeItsNeighbours() {
    int[] whole = TAPES.counts(3, 29_000, 2000);

    assertThat(TAPES.counts(3, 30_500, 500)).isEqualTo(Arrays.copyOfRange(whole, 1500, 2000));
    assertThat(TAPES.counts(35, 29_000, 2000)).isNotEqualTo(whole);
    assertThat(Arrays.stream(whole).max().orElseThrow()).isBetween(200, 2047);
  }

  @Test
  void aTranscriptTellsLostRepeatedAndChangedBeatsApart() {
    RunResults undisturbed = transcript(beat(100, "N"), beat(300, "N"), beat(500, "N"));
    RunResults drill = transcript(beat(100, "N"), beat(100, "N"), beat(300, "V"), beat(700, "N"));

    assertThat(drill.against(undisturbed)).isEqualTo(new RunResults.Difference(1, 1, 2));
    assertThat(drill.kindsAgainst(undisturbed)).containsOnlyKeys("beat").containsValue(3L);
    assertThat(undisturbed.against(undisturbed)).isEqualTo(new RunResults.Difference(0, 0, 0));
  }

  private static RunResults transcript(BeatRecord... beats) {
    RunResults transcript = new RunResults();
    Arrays.stream(beats).forEach(beat -> transcript.beat(0, beat));
    return transcript;
  }

  private static BeatRecord beat(long index, String label) {
    BeatRecord beat = new BeatRecord();
    beat.setIndex(index);
    beat.setLabel(BeatClass.valueOf(label));
    return beat;
  }
}
