package dev.leadline.cli.analyze;

import dev.leadline.cli.ConfigOptions;
import dev.leadline.cli.FileErrors;
import dev.leadline.cli.ProgressBar;
import dev.leadline.cli.RecordingOptions;
import dev.leadline.ecg.limits.Limits;
import dev.leadline.processor.AnalysisSettings;
import dev.leadline.reports.results.AnalysisJob;
import dev.leadline.reports.results.ResultFiles;
import dev.leadline.service.LimitSettings;
import dev.leadline.service.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code leadline analyze}. */
@Command(
    name = "analyze",
    description = "Finds the beats and alerts in recordings, and writes a report for each.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class AnalyzeCommand implements Callable<Integer> {
  @Parameters(arity = "1..*", paramLabel = "RECORDING", description = RecordingOptions.FORMATS)
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      defaultValue = "leadline-results",
      description = "Gets a folder for each recording. Default: ${DEFAULT-VALUE}.")
  private Path out;

  @Option(names = "--no-report", description = "Leaves out report.html.")
  private boolean noReport;

  @Option(
      names = "--detector",
      paramLabel = "NAME",
      description = "leadline (the default), or pan-tompkins as a baseline.")
  private @Nullable String detector;

  @Option(
      names = "--mains",
      paramLabel = "HZ",
      description = "The mains frequency: auto (the default), 50 or 60.")
  private @Nullable String mains;

  @Mixin private RecordingOptions recording;
  @Mixin private ConfigOptions config;
  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws InterruptedException {
    AnalysisJob.Plan plan = plan();
    try {
      Files.createDirectories(out);
    } catch (IOException e) {
      throw FileErrors.failure(out, e);
    }
    List<String> names = ResultFiles.folderNames(files);
    List<AnalysisJob> jobs =
        IntStream.range(0, files.size())
            .mapToObj(i -> new AnalysisJob(files.get(i), out.resolve(names.get(i)), plan))
            .toList();
    CommandLine command = spec.commandLine();
    return new AnalysisBatch(jobs, command.getOut(), command.getErr(), ProgressBar.onTerminal())
        .run();
  }

  private AnalysisJob.Plan plan() {
    Map<String, String> flags = new HashMap<>();
    if (detector != null) {
      flags.put("engine.detector", detector);
    }
    if (mains != null) {
      flags.put("engine.mains", mains);
    }
    Settings settings = config.settings(flags);
    return new AnalysisJob.Plan(
        recording.readOptions(),
        ecg -> AnalysisSettings.engine(settings, ecg.rateHz(), ecg.profile(), ecg.channels()),
        LimitSettings.read(settings, Limits.STANDARD::with),
        !noReport);
  }
}
