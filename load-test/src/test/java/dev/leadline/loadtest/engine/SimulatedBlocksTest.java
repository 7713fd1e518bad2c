package dev.leadline.loadtest.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.Engine;
import dev.leadline.ecg.Finding;
import dev.leadline.ecg.Quality;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SimulatedBlocksTest {
  private final List<Finding> clean = secondMinute(SimulatedBlocks.singleLead());
  private final List<Finding> noisy = secondMinute(SimulatedBlocks.noisyLead());

  @Test
  void theNoisyLeadIsNeverGoodButStillHasItsBeats() {
    assertThat(grades(clean)).contains(Quality.Grade.GOOD);
    assertThat(grades(noisy)).isNotEmpty().doesNotContain(Quality.Grade.GOOD);
    assertThat(beats(noisy)).isCloseTo(beats(clean), withinPercentage(10));
  }

  private static List<Finding> secondMinute(SimulatedBlocks feed) {
    Engine engine = new Engine(feed.settings());
    List<Finding> findings = new ArrayList<>();
    feed.nextMinute((first, block, count) -> engine.accept(first, block, count, finding -> {}));
    feed.nextMinute((first, block, count) -> engine.accept(first, block, count, findings::add));
    return findings;
  }

  private static List<Quality.Grade> grades(List<Finding> findings) {
    return findings.stream()
        .filter(Quality.class::isInstance)
        .map(quality -> ((Quality) quality).leads().get(0).grade())
        .toList();
  }

  private static long beats(List<Finding> findings) {
    return findings.stream().filter(Beat.class::isInstance).count();
  }
}
