package dev.leadline.cli;

import dev.leadline.recordings.source.Text;
import java.io.PrintWriter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/**
 * What every command may do with its terminal. Results go to standard output, and all else to
 * standard error.
 */
public abstract class Subcommand {
  @Spec private CommandSpec spec;

  protected final String commandName() {
    return spec.name();
  }

  /** Returns whether the user typed a flag, as opposed to its having a default. */
  protected final boolean given(String flag) {
    return spec.commandLine().getParseResult().hasMatchedOption(flag);
  }

  protected final PrintWriter out() {
    return spec.commandLine().getOut();
  }

  /** Prints a result, or one line of it. */
  protected final void print(String text) {
    out().println(text);
    out().flush();
  }

  /**
   * Prints a remark, without the control characters by which a name in it could steer a terminal.
   */
  protected final void say(String line) {
    spec.commandLine().getErr().printf("%s%n", Text.oneLine(line)).flush();
  }

  /** Says that something went wrong, and the rest goes on. */
  protected void warn(String message) {
    say("leadline: " + message);
  }

  protected final ProgressBar progressBar() {
    return new ProgressBar(spec.commandLine().getErr(), ProgressBar.onTerminal());
  }
}
