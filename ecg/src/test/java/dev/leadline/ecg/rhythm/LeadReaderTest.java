package dev.leadline.ecg.rhythm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.ecg.Signal;
import dev.leadline.ecg.qrs.Network;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class LeadReaderTest {
  private static final Network NETWORK = RhythmModel.builtIn().reader();

  /**
   * This is what lets a reader rest while nobody asks, and lets an engine save none of its work.
   */
  @Property(tries = 10, seed = "1")
  void anAnswerDoesNotDependOnWhatWasAskedBefore(@ForAll long seed) {
    Random random = new Random(seed);
    double[] samples = Signal.sinus(250).noise(100, seed).microvolts;
    Trace trace = new Trace(250, 1);
    UsualBeat usual = new UsualBeat();
    LeadReader busy = new LeadReader(trace, 0, usual, NETWORK);
    LeadReader idle = new LeadReader(trace, 0, usual, NETWORK);
    float[][] block = new float[1][125];
    for (int from = 0; from < samples.length; from += block[0].length) {
      for (int i = 0; i < block[0].length; i++) {
        block[0][i] = (float) samples[from + i];
      }
      trace.add(from, block, 0, block[0].length, Long.MAX_VALUE);
      busy.latest(Sign.QRS);
      float[] complex =
          UsualBeat.complexAt(trace, 0, 0.5 + Math.floor((from / 250.0 - 0.5) * 1.2) / 1.2);
      if (complex != null) {
        busy.noteSize();
        idle.noteSize();
        usual.learn(complex);
      }
      if (random.nextInt(12) == 0) {
        long frame = busy.newestFrame() - random.nextInt(60);
        for (Sign sign : Sign.values()) {
          assertThat(idle.logOdds(sign, frame)).isEqualTo(busy.logOdds(sign, frame));
        }
      }
    }
    assertThat(usual.known()).isTrue();
  }
}
