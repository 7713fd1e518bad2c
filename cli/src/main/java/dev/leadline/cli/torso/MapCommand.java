package dev.leadline.cli.torso;

import dev.leadline.cli.FlagRanges;
import dev.leadline.reports.torso.MapReport;
import dev.leadline.reports.torso.ModelComparison;
import dev.leadline.torso.ForwardModel;
import dev.leadline.torso.body.Site;
import dev.leadline.torso.study.PairGrid;
import dev.leadline.torso.study.PlacementMap;
import java.io.IOException;
import java.util.function.DoubleConsumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs the study of Sanjo et al. */
@Command(name = "map", description = "Map where a small bipolar patch is large and steady.")
final class MapCommand extends ModelCommand.Study {

  @Option(names = "--pitch", paramLabel = "MM", description = "Between electrodes (default: 42).")
  private double pitchMillimetres = 42;

  @Option(
      names = "--anchor",
      paramLabel = "SITE",
      description = "Where row 4, column 7 is (default: ${DEFAULT-VALUE}).")
  private String anchor = "front:42,0";

  MapCommand() {
    super("torso-map");
  }

  @Override
  String work(ForwardModel model, DoubleConsumer progress) throws IOException {
    FlagRanges.require("--pitch", pitchMillimetres, 10, 60);
    if (!(Site.parse(anchor) instanceof Site.OnTrunk site)) {
      throw new IllegalArgumentException("--anchor is on the arm; give one such as front:42,0");
    }
    PairGrid grid = new PairGrid(site, pitchMillimetres / 1000);
    MapReport report = new MapReport(grid, new PlacementMap(grid, model, progress));
    report.page(gridWords(model)).write(output());
    return ModelComparison.text(report.findings());
  }
}
