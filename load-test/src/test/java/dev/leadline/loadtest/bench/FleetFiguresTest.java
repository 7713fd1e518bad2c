package dev.leadline.loadtest.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.loadtest.bench.FleetBench.LoadTrial;
import dev.leadline.simulator.LoadProfile;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FleetFiguresTest {
  private static final Duration MINUTE = Duration.ofMinutes(1);

  @Test
  void aSearchGivesItsLimitBesideTheCeilingAndNullForWhatIsUnknown() {
    FleetBench.Report report = searchThatHeld(1000);
    FleetFigures figures =
        new FleetFigures(
            new FleetBench.Load(LoadProfile.WFEES, 0.5, 1000, MINUTE, MINUTE), false, report);
    figures.addSearch(report);
    figures.addCeiling(report, searchThatHeld(4000));

    JsonObject json = new JsonObject(new JsonObject(figures.byName()).encode());
    assertThat(json.getMap())
        .containsEntry("limit", 1000)
        .containsEntry("ceiling", 4000)
        .containsEntry("share_of_ceiling", 0.25)
        .containsEntry("cpu_cores", null);
    assertThat(json.getJsonArray("trials").getJsonObject(1).getMap())
        .containsEntry("held", false)
        .containsEntry("transit_p99_ms", null);
    assertThat(figures.text()).containsPattern("cpu_cores +unknown").contains("patients=8000");
  }

  private static FleetBench.Report searchThatHeld(int patients) {
    ResourceUsage usage =
        new ResourceUsage(Double.NaN, 0.1, List.of(), List.of(), Map.of("ecg.samples", 900L));
    LoadTrial held = new LoadTrial(patients, MINUTE, 1000, true, 50, 100, 400, 500, usage);
    LoadTrial behind = new LoadTrial(2 * patients, MINUTE, 2000, false, 5, 100, 400, 500, usage);
    return new FleetBench.Report(held, List.of(held, behind), 0, 0, 0, true, 1);
  }
}
