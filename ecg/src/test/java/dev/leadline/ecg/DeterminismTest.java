package dev.leadline.ecg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.leadline.ecg.EngineSettings.Detector;
import dev.leadline.ecg.EngineSettings.Mains;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DeterminismTest {
  private static final double[] RATES_HZ = {100, 130.5, 250, 360, 500, 1000, 2048};
  private static final double SECONDS = 24;

  /** A stream with ectopic beats, noise, and holes in one channel and in all. */
  private record Stream(EngineSettings settings, List<double[]> channels, long firstIndex) {
    static Stream of(Random random) {
      double rateHz = RATES_HZ[random.nextInt(RATES_HZ.length)];
      List<String> names = List.of("Ch8", "Ch9", "Ch10").subList(0, 1 + random.nextInt(3));
      double bpm = 40 + random.nextInt(120);
      List<double[]> channels = new ArrayList<>();
      for (int channel = 0; channel < names.size(); channel++) {
        Signal signal =
            new Signal(rateHz, SECONDS)
                .rhythm(Signal.NORMAL, bpm, 0, 15)
                .rhythm(Signal.VENTRICULAR, 170, 15, 20);
        channels.add(
            signal
                .times(random.nextGaussian())
                .noise(random.nextInt(150), channel)
                .hum(50, 80)
                .microvolts);
      }
      int length = channels.get(0).length;
      for (int hole = random.nextInt(6); hole > 0; hole--) {
        int from = random.nextInt(length);
        int to = Math.min(length, from + 1 + random.nextInt(random.nextBoolean() ? 8 : length / 8));
        channels
            .subList(0, random.nextBoolean() ? 1 : channels.size())
            .forEach(channel -> Arrays.fill(channel, from, to, Double.NaN));
      }
      Detector detector = random.nextInt(4) == 0 ? Detector.PAN_TOMPKINS : Detector.LEADLINE;
      Montage montage = Montage.of(Montage.profileFor(names), names);
      long firstIndex = random.nextBoolean() ? 0 : random.nextLong(1L << 36);
      return new Stream(
          new EngineSettings(rateHz, montage, detector, Mains.AUTO), channels, firstIndex);
    }

    int length() {
      return channels.get(0).length;
    }

    double[][] block(int from, int to) {
      return channels.stream()
          .map(channel -> Arrays.copyOfRange(channel, from, to))
          .toArray(double[][]::new);
    }

    void feed(Engine engine, int from, int to, Heard heard) {
      engine.accept(firstIndex + from, block(from, to), to - from, heard);
    }

    /** Feeds blocks of up to this size, some overlapping, and restores the engine between some. */
    Heard heard(Random random, int longestBlock, int restores) {
      Heard heard = new Heard();
      Engine engine = new Engine(settings);
      for (int from = 0, to; from < length(); from = to) {
        to = Math.min(length(), from + 1 + random.nextInt(longestBlock));
        feed(engine, Math.max(0, from - random.nextInt(3)), to, heard);
        if (random.nextInt(length()) < restores * (to - from)) {
          engine = Engine.restore(engine.save());
        }
      }
      engine.finish(heard);
      return heard;
    }

    Heard heardWhole() {
      Heard heard = new Heard();
      Engine engine = new Engine(settings);
      feed(engine, 0, length(), heard);
      engine.finish(heard);
      return heard;
    }
  }

  @Property(tries = 15, seed = "1")
  void theBlockSizeChangesNothing(@ForAll long seed) {
    Random random = new Random(seed);
    Stream stream = Stream.of(random);
    assertThat(stream.heard(random, 1 << random.nextInt(12), 0).transcript())
        .isEqualTo(stream.heardWhole().transcript());
  }

  @Property(tries = 15, seed = "2")
  void savingAndRestoringChangesNothing(@ForAll long seed) {
    Random random = new Random(seed);
    Stream stream = Stream.of(random);
    assertThat(stream.heard(random, 40, 40).transcript())
        .isEqualTo(stream.heardWhole().transcript());
  }

  @Property(tries = 15, seed = "3")
  void missingSamplesAndAJumpInTheIndexAreAlike(@ForAll long seed) {
    Stream stream = Stream.of(new Random(seed));
    Heard heard = new Heard();
    Engine engine = new Engine(stream.settings);
    for (int i = 0; i < stream.length(); i++) {
      int at = i;
      if (stream.channels.stream().anyMatch(channel -> !Double.isNaN(channel[at]))) {
        stream.feed(engine, i, i + 1, heard);
      }
    }
    stream.feed(engine, stream.length(), stream.length(), heard);
    engine.finish(heard);
    assertThat(heard.transcript()).isEqualTo(stream.heardWhole().transcript());
  }

  @Property(tries = 10, seed = "4")
  void findingsComeInOrderAndNeverBeforeTheirSamples(@ForAll long seed) {
    Stream stream = Stream.of(new Random(seed));
    Heard heard = stream.heardWhole();
    assertThat(heard.findings.stream().map(Finding::seenIndex).toList()).isSorted();
    assertThat(heard.all(Quality.class).stream().map(Quality::endSeconds).toList())
        .isSorted()
        .doesNotHaveDuplicates();
    assertThat(heard.all(Beat.class).stream().map(Beat::seconds).toList()).isSorted();
    assertThat(heard.all(Beat.class))
        .allMatch(beat -> beat.seconds() <= beat.seenIndex() / stream.settings.rateHz());
  }

  @Property(tries = 6, seed = "5")
  void theLeadFilterGivesTheEnginesWaveform(@ForAll long seed) {
    Stream stream = Stream.of(new Random(seed));
    Heard heard = new Heard();
    new LeadFilter(stream.settings)
        .accept(stream.firstIndex, stream.block(0, stream.length()), stream.length(), heard);
    assertThat(heard.firstLead).isEqualTo(stream.heardWhole().firstLead);
  }

  @Test
  void aGapOfYearsIsOneFinding() {
    Signal signal = Signal.sinus(250);
    Engine engine = new Engine(EngineSettings.of(250, Montage.of("generic", List.of("II"))));
    Heard heard = new Heard();
    for (long first : new long[] {0, 250L * 100_000_000}) {
      engine.accept(first, new double[][] {signal.microvolts}, signal.microvolts.length, heard);
    }
    engine.finish(heard);
    assertThat(heard.all(Gap.class)).hasSize(1);
    assertThat(heard.all(Beat.class)).hasSize(2 * signal.beats.size());
  }

  @Test
  void savedStateStopsGrowingAndDamageIsRefused() {
    Signal signal = Signal.sinus(250);
    Engine engine = new Engine(EngineSettings.of(250, Montage.of("generic", List.of("II"))));
    for (int minute = 0; minute < 60; minute++) {
      engine.accept(
          engine.nextIndex(),
          new double[][] {signal.microvolts},
          signal.microvolts.length,
          finding -> {});
    }
    byte[] saved = engine.save();
    assertThat(saved.length).isLessThan(40_000);
    assertThatThrownBy(() -> Engine.restore(Arrays.copyOf(saved, saved.length / 2)))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
