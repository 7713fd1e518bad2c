package dev.leadline.cli.torso;

import dev.leadline.cli.FlagRanges;
import dev.leadline.reports.torso.DisplacementReport;
import dev.leadline.reports.torso.ModelComparison;
import dev.leadline.torso.ForwardModel;
import dev.leadline.torso.body.Anatomy;
import dev.leadline.torso.source.BidomainHeart;
import dev.leadline.torso.study.Displacement;
import java.io.IOException;
import java.util.function.DoubleConsumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs the study of Castaño and Hernández. */
@Command(name = "displacement", description = "Show how limb leads distort as electrodes close in.")
final class DisplacementCommand extends ModelCommand.Study {

  @Option(
      names = "--step",
      paramLabel = "PERCENT",
      description = "What each position takes off the triangle's size (default: 12.5).")
  private double stepPercent = 12.5;

  @Mixin private BodyOptions options;

  DisplacementCommand() {
    super("torso-displacement");
  }

  @Override
  String work(ForwardModel model, DoubleConsumer progress) throws IOException {
    FlagRanges.require("--step", stepPercent, 1, 16);
    double step = stepPercent / 100;
    Anatomy body = options.body();
    BidomainHeart.Cycle cycle = new BidomainHeart(options.heart(), body).beat();
    DisplacementReport report =
        new DisplacementReport(
            body, cycle, step, Displacement.run(body, cycle, step, model, progress));
    report.page(gridWords(model)).write(output());
    return ModelComparison.text(report.findings());
  }
}
