package dev.leadline.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.schemas.avro.SampleBlock;
import dev.leadline.service.Settings;
import dev.leadline.testing.Script;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class DeviceAnalysisTest {
  private static final Script SCRIPT = new Script().sinus(70, 12).gap(3).sinus(90, 8).flat(4);

  @Property(tries = 15, seed = "1")
  void aSaveAndRestoreBetweenAnyBlocksChangesNoRecord(
      @ForAll @IntRange(min = 7, max = 300) int blockLength, @ForAll long seed) {
    List<SampleBlock> blocks = new ArrayList<>(Blocks.of("first", SCRIPT, blockLength));
    blocks.addAll(Blocks.of("second", SCRIPT, blockLength));
    Random random = new Random(seed);

    assertThat(records(blocks, () -> random.nextInt(10) == 0))
        .isNotEmpty()
        .isEqualTo(records(blocks, () -> false));
  }

  private static List<String> records(List<SampleBlock> blocks, BooleanSupplier restoreNow) {
    DeviceAnalysis analysis = new DeviceAnalysis(Blocks.DEVICE, Settings.DEFAULTS);
    Results results = new Results(true);
    for (SampleBlock block : blocks) {
      if (restoreNow.getAsBoolean()) {
        analysis = DeviceAnalysis.restore(Blocks.DEVICE, Settings.DEFAULTS, analysis.save());
      }
      analysis.accept(block, results);
    }
    return results.items().stream().map(item -> HexFormat.of().formatHex(item.value())).toList();
  }
}
