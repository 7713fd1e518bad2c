package dev.leadline.cli.torso;

import dev.leadline.recordings.surface.BodySurfaceMap;
import dev.leadline.reports.page.Page;
import dev.leadline.reports.torso.ModelComparison;
import dev.leadline.reports.torso.OutsideDataReport;
import dev.leadline.service.Failure;
import dev.leadline.torso.ForwardModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Sets the model beside data that it was not fitted to. */
@Command(
    name = "compare",
    description = "Compare the model with 12-lead ECGs and body-surface maps.")
final class TorsoCompareCommand extends ModelCommand.Study {
  @Parameters(paramLabel = "RECORDING", description = "ECGs with leads V1 to V6.")
  private List<Path> recordings = new ArrayList<>();

  @Option(
      names = "--surface-map",
      paramLabel = "DIR",
      description = "Meshes, activation and potentials.")
  private @Nullable Path surfaceMap;

  @Mixin private BodyOptions options;

  TorsoCompareCommand() {
    super("torso-compare");
  }

  @Override
  String work(ForwardModel model, DoubleConsumer progress) throws IOException {
    if (recordings.isEmpty() && surfaceMap == null) {
      throw Failure.usage("there is nothing to compare with; give recordings or --surface-map");
    }
    Page page = new Page("The torso model beside outside data", gridWords(model));
    List<ModelComparison> findings = new ArrayList<>();
    if (!recordings.isEmpty()) {
      findings.addAll(
          OutsideDataReport.addProgression(
              page, recordings, options.body(), options.heart(), model, progress));
    }
    if (surfaceMap != null) {
      findings.addAll(
          OutsideDataReport.addMaps(page, BodySurfaceMap.read(surfaceMap), model, progress));
    }
    page.write(output());
    return ModelComparison.text(findings);
  }
}
