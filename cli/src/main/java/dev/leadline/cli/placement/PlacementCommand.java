package dev.leadline.cli.placement;

import picocli.CommandLine.Command;

/** {@code leadline placement}. */
@Command(
    name = "placement",
    description = "Finds where to put electrodes, and measures what moving them does.",
    subcommands = {
      PlanCommand.class,
      SurveyCommand.class,
      ArmCommand.class,
      ArmStudyCommand.class,
      CompareCommand.class,
      SurfaceStudyCommand.class,
    })
public final class PlacementCommand {
  PlacementCommand() {}
}
