package dev.leadline.cli;

import dev.leadline.cli.analyze.AnalyzeCommand;
import dev.leadline.cli.bench.BenchCommand;
import dev.leadline.cli.convert.ConvertCommand;
import dev.leadline.cli.devices.GatewayCommand;
import dev.leadline.cli.devices.ReplayCommand;
import dev.leadline.cli.devices.SimulateCommand;
import dev.leadline.cli.evaluate.EvaluateCommand;
import dev.leadline.cli.evaluate.FitCommand;
import dev.leadline.cli.export.ExportCommand;
import dev.leadline.cli.placement.PlacementCommand;
import dev.leadline.cli.security.CertificateCommand;
import dev.leadline.cli.security.DeviceCommand;
import dev.leadline.cli.security.TokenCommand;
import dev.leadline.cli.security.UserCommand;
import dev.leadline.cli.serve.DemoCommand;
import dev.leadline.cli.serve.ServeCommand;
import dev.leadline.cli.serve.ServiceCommands;
import dev.leadline.cli.torso.TorsoCommand;
import dev.leadline.recordings.FileFormats;
import dev.leadline.recordings.source.Text;
import dev.leadline.service.Failure;
import java.util.ListResourceBundle;
import java.util.Locale;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. Exit status: 0 success, 1 failure, 2 wrong usage or unreadable input. */
@Command(
    name = "leadline",
    description = "Real-time ECG monitoring. Not a certified medical device.",
    version = "Leadline 0.1.0",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    subcommands = {
      AnalyzeCommand.class,
      ConvertCommand.class,
      ExportCommand.class,
      DemoCommand.class,
      ServeCommand.class,
      GatewayCommand.class,
      ServiceCommands.ProcessorCommand.class,
      ServiceCommands.AlertingCommand.class,
      ServiceCommands.ConsoleCommand.class,
      UserCommand.class,
      TokenCommand.class,
      DeviceCommand.class,
      CertificateCommand.class,
      EvaluateCommand.class,
      BenchCommand.class,
      FitCommand.class,
      ReplayCommand.class,
      SimulateCommand.class,
      PlacementCommand.class,
      TorsoCommand.class,
      CommandLine.HelpCommand.class,
    })
public final class Leadline {
  private Leadline() {}

  public static void main(String[] arguments) {
    // Figures print alike everywhere. Java also formats them far faster in this locale, which Kafka
    // Streams does for every record.
    Locale.setDefault(Locale.Category.FORMAT, Locale.US);
    Shutdown.runAndExit(() -> commandLine().execute(arguments));
  }

  /** Returns the command, set to report every error as one line. */
  public static CommandLine commandLine() {
    return new CommandLine(new Leadline())
        .setResourceBundle(new FormatLists())
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((error, arguments) -> reportUsage(error))
        .setExecutionExceptionHandler((error, command, parsed) -> report(error, command));
  }

  /** What help texts quote from the registry of formats. */
  private static final class FormatLists extends ListResourceBundle {
    @Override
    protected Object[][] getContents() {
      return new Object[][] {
        {"formats.readable", FileFormats.readable()}, {"formats.writable", FileFormats.writable()}
      };
    }
  }

  private static int reportUsage(ParameterException error) {
    CommandLine command = error.getCommandLine();
    String remedy = "see '" + command.getCommandSpec().qualifiedName() + " --help'";
    if (error instanceof UnmatchedArgumentException unmatched
        && !unmatched.getSuggestions().isEmpty()) {
      remedy = "did you mean " + unmatched.getSuggestions().get(0) + "?";
    }
    return say(command, error.getMessage() + "; " + remedy, 2);
  }

  private static int report(Exception error, CommandLine command) {
    LoggerFactory.getLogger(Leadline.class).debug("The command failed", error);
    return error instanceof Failure failure
        ? say(command, String.valueOf(failure.getMessage()), failure.exitStatus())
        : say(command, error + "; run with LEADLINE_LOG=DEBUG to see where", 1);
  }

  private static int say(CommandLine command, String message, int exitStatus) {
    command.getErr().println("leadline: " + Text.oneLine(message));
    command.getErr().flush();
    return exitStatus;
  }
}
