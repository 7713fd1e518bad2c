package dev.leadline.cli.placement;

import dev.leadline.placement.lans.Plan;
import dev.leadline.placement.lans.Side;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The flags that choose a LANS plan. */
final class PlanOptions {
  @Option(names = "--side", paramLabel = "SIDE", description = "front (the default) or back.")
  Side side = Side.FRONT;

  @Option(
      names = "--squares",
      paramLabel = "SQUARE",
      split = ",",
      description = "The coarse squares; F13 or B7 names a side. Default: the paper's.")
  private List<String> squares = new ArrayList<>();

  @Option(names = "--modules", paramLabel = "N", description = "How many modules. Default: 1.")
  private int modules = 1;

  Plan plan() {
    return RecordingInputs.checked(() -> Plan.parse(squares, side, modules));
  }
}
