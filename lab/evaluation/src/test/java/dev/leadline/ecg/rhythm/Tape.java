package dev.leadline.ecg.rhythm;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.Engine;
import dev.leadline.ecg.EngineListener;
import dev.leadline.ecg.EngineSettings;
import dev.leadline.ecg.Finding;
import dev.leadline.ecg.Gap;
import dev.leadline.ecg.Quality;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** What the engine gave its rhythm analyzer for one clip, to be played again to other models. */
final class Tape implements EngineListener {
  @SuppressWarnings("ArrayRecordComponent")
  record Block(long firstValue, float[][] microvolts, List<Finding> then) {}

  final List<Block> blocks = new ArrayList<>();
  final double sampleRateHz;
  final double seconds;
  final int leads;
  double valueRateHz;

  Tape(double sampleRateHz, double seconds, int leads) {
    this.sampleRateHz = sampleRateHz;
    this.seconds = seconds;
    this.leads = leads;
    valueRateHz = sampleRateHz;
    blocks.add(new Block(0, new float[leads][0], new ArrayList<>()));
  }

  static Tape of(Clip clip) {
    Tape tape = new Tape(clip.rateHz(), clip.seconds(), clip.montage().leads().size());
    Engine engine = new Engine(EngineSettings.of(clip.rateHz(), clip.montage()));
    engine.accept(0, clip.microvolts(), clip.microvolts()[0].length, tape);
    engine.finish(tape);
    return tape;
  }

  @Override
  public void finding(Finding finding) {
    if (finding instanceof Beat || finding instanceof Quality || finding instanceof Gap) {
      blocks.get(blocks.size() - 1).then().add(finding);
    }
  }

  @Override
  public void filtered(long firstValue, double rateHz, float[][] microvolts, int count) {
    valueRateHz = rateHz;
    float[][] copy = new float[leads][count];
    for (int lead = 0; lead < leads; lead++) {
      System.arraycopy(microvolts[lead], 0, copy[lead], 0, count);
    }
    blocks.add(new Block(firstValue, copy, new ArrayList<>()));
  }

  /** Reports the findings that the engine would with these models, and returns the AF burden. */
  double play(Models models, Consumer<Finding> out) {
    RhythmAnalyzer analyzer = new RhythmAnalyzer(valueRateHz, leads, models);
    long seenIndex = 0;
    for (Block block : blocks) {
      int count = block.microvolts()[0].length;
      for (int at = 0; at < count; ) {
        at = analyzer.values(block.firstValue() + at, block.microvolts(), at, count);
        long seen = (long) ((block.firstValue() + at) * sampleRateHz / valueRateHz);
        seenIndex = Math.max(seenIndex, seen);
        analyzer.judge(seenIndex, out);
      }
      for (Finding finding : block.then()) {
        seenIndex = Math.max(seenIndex, finding.seenIndex());
        out.accept(finding);
        analyzer.finding(finding, out);
      }
    }
    analyzer.finish(seenIndex, out);
    return analyzer.afBurdenPercent();
  }
}
