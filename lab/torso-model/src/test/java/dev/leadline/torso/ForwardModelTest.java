package dev.leadline.torso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.assertj.core.api.Assertions.within;

import dev.leadline.torso.body.HeartPose;
import dev.leadline.torso.body.Physique;
import dev.leadline.torso.body.Site;
import dev.leadline.torso.body.Torso;
import dev.leadline.torso.solver.Conductor;
import dev.leadline.torso.solver.Multigrid;
import dev.leadline.torso.solver.Potential;
import dev.leadline.torso.source.CardiacSource;
import dev.leadline.torso.source.ConductionDipoles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ForwardModelTest {
  private static final List<Site> PAIR = List.of(Site.parse("V3"), Site.parse("arm:90"));
  private static final CardiacSource DIPOLES = ConductionDipoles.of(new HeartPose(Physique.NORMAL));
  private static final String HASH = "a".repeat(64);

  @TempDir Path folder;

  @Test
  void leadFieldsGiveWhatSolvingForTheSourceGives() {
    Torso torso = new Torso(Physique.NORMAL);
    Potential direct = new Multigrid(new Conductor(torso, 0.01), 1).solve(DIPOLES.currents(60));
    double volts = direct.voltsAt(PAIR.get(0).on(torso)) - direct.voltsAt(PAIR.get(1).on(torso));

    assertThat(volts).isGreaterThan(1e-4);
    assertThat(lead(Physique.NORMAL.bmi())[60]).isCloseTo(volts * 1e6, within(0.1));
  }

  @Test
  void amplitudeFallsWithBmiAndOneBodysCachedFieldsAreNotAnothers() {
    double[] lean = lead(17);

    assertThat(ForwardModel.amplitude(lead(34))).isLessThan(0.8 * ForwardModel.amplitude(lean));
    assertThat(lead(17)).isEqualTo(lean);
  }

  @Test
  void aCachedFieldIsNotSolvedAgainUnlessItIsDamaged() throws IOException {
    LeadFieldCache cache = LeadFieldCache.in(folder);
    cache.get(HASH, 2, () -> new float[] {1, 2});
    assertThat(cache.get(HASH, 2, () -> fail("solved again"))).containsExactly(1, 2);

    Path file = folder.resolve(HASH + ".field");
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length - 1] ^= 1;
    Files.write(file, bytes);

    assertThat(cache.get(HASH, 2, () -> new float[] {3, 4})).containsExactly(3, 4);
  }

  @Test
  void aFullCacheDeletesOnlyItsOwnFiles() throws IOException {
    Files.writeString(folder.resolve("notes.field"), "mine");
    LeadFieldCache cache = new LeadFieldCache(folder, 1);
    cache.get(HASH, 2, () -> new float[2]);

    cache.trim();

    assertThat(folder.toFile().list()).containsExactly("notes.field");
  }

  private double[] lead(double bmi) {
    Torso torso = new Torso(new Physique(bmi, 100, 0));
    List<double[]> ends =
        new ForwardModel(10, LeadFieldCache.in(folder))
            .microvoltsAt(torso, DIPOLES, PAIR, share -> {});
    return ForwardModel.lead(ends.get(0), ends.subList(1, 2));
  }
}
