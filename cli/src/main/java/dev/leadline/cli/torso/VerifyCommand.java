package dev.leadline.cli.torso;

import dev.leadline.cli.ProgressBar;
import dev.leadline.cli.Subcommand;
import dev.leadline.reports.Json;
import dev.leadline.service.Failure;
import dev.leadline.torso.verify.SolverCheck;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Measures the solver. It fails on a wrong answer, never on a slow one. */
@Command(name = "verify", description = "Check the solver's accuracy and measure its speed.")
final class VerifyCommand extends Subcommand implements Runnable {

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Option(names = "--scaling", description = "Also time the torso on 8 mm and 2 mm voxels.")
  private boolean scaling;

  @Override
  public void run() {
    ProgressBar bar = progressBar();
    SolverCheck check = new SolverCheck();
    boolean right = check.run(scaling, bar::draw);
    bar.erase();
    if (json) {
      print(Json.EXACT.text(check.figures()));
    } else {
      check
          .figures()
          .forEach((name, value) -> print("%-32s %s".formatted(name, value.toPlainString())));
    }
    if (!right) {
      throw Failure.of("the solver is wrong on this machine; report the figures above", null);
    }
  }
}
