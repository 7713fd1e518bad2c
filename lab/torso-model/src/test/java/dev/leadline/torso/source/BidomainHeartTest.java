package dev.leadline.torso.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.ecg.compare.SegmentCoefficients;
import dev.leadline.torso.ForwardModel;
import dev.leadline.torso.LeadFieldCache;
import dev.leadline.torso.body.Chambers.HeartRegion;
import dev.leadline.torso.body.HeartPose;
import dev.leadline.torso.body.Physique;
import dev.leadline.torso.body.Torso;
import dev.leadline.torso.source.BidomainHeart.Activation;
import dev.leadline.torso.study.Displacement;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class BidomainHeartTest {
  private static final BidomainHeart HEART =
      new BidomainHeart(new HeartPose(Physique.NORMAL), new Torso(Physique.NORMAL));
  private static final BidomainHeart.Cycle FIRST = HEART.beat();

  @Test
  void itKeepsBeatingByItselfAndEveryRegionFiresInOrder() {
    for (BidomainHeart.Cycle cycle : List.of(FIRST, HEART.beat())) {
      assertThat(60 * cycle.source().rateHz() / cycle.source().samples()).isBetween(50.0, 100.0);
      assertThat(cycle.activations()).hasSize(7).allMatch(span -> span.shareFired() > 0.99);
      assertThat(cycle.activations().stream().map(Activation::firstSeconds).toList()).isSorted();
    }
  }

  @Test
  void leadTwoHasPQrsAndTAndIsDistortedMoreAsItsElectrodesCloseIn() {
    ForwardModel model = new ForwardModel(10, LeadFieldCache.NONE);
    Displacement.Lead two =
        Displacement.run(new Torso(Physique.NORMAL), FIRST, 0.125, model, share -> {}).get(2);
    SegmentCoefficients waves = two.coefficients(0);

    assertThat(waves.p().microvolts()).isBetween(20.0, 300.0);
    assertThat(waves.qrs().durationSeconds()).isBetween(0.06, 0.12);
    assertThat(waves.t().microvolts()).isBetween(50.0, waves.qrs().microvolts());
    double[] cycle = two.cycles().get(0).meanMicrovolts();
    int qrsEnd = FIRST.samplesOf(HeartRegion.VENTRICLES).max().orElseThrow();
    double tMicrovolts = Arrays.stream(cycle).skip(qrsEnd).max().orElseThrow();
    assertThat(Math.abs(cycle[qrsEnd + 30])).as("ST, 60 ms on").isLessThan(0.15 * tMicrovolts);
    assertThat(Arrays.stream(cycle).skip(qrsEnd).filter(v -> v > tMicrovolts / 2).count())
        .as("samples of T above half its height")
        .isBetween(30L, 70L);
    assertThat(two.dtwMicrovolts(6)).isGreaterThan(2 * two.dtwMicrovolts(1));
  }
}
