package dev.leadline.cli.placement;

import dev.leadline.cli.FileErrors;
import dev.leadline.cli.RecordingOptions;
import dev.leadline.placement.AnalysedRecording;
import dev.leadline.placement.displacement.Adjustment.Correction;
import dev.leadline.placement.displacement.PlacedLead;
import dev.leadline.placement.displacement.Position;
import dev.leadline.placement.displacement.Position.LeadPositions;
import dev.leadline.recordings.Recordings;
import dev.leadline.reports.placement.CompareReport;
import dev.leadline.reports.results.ResultFiles;
import dev.leadline.service.Failure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code leadline placement compare}. */
@Command(
    name = "compare",
    description = "Measures how leads differ when electrodes are moved, and maps them back.")
final class CompareCommand extends StudyCommand implements Callable<Integer> {
  record Result(List<LeadPositions> leads) {}

  @Parameters(
      index = "0",
      paramLabel = "REFERENCE",
      description = "Made at the reference position.")
  private Path reference;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "MOVED",
      description = "The same leads, each made at another position.")
  private List<Path> moved = new ArrayList<>();

  @Option(
      names = "--motion",
      arity = "1..*",
      paramLabel = "RECORDING",
      description = "One made in motion for each of the above, in the same order.")
  private List<Path> inMotion = new ArrayList<>();

  @Mixin private RecordingOptions recording;

  private final Map<String, PlacedLead> references = new LinkedHashMap<>();
  private final Map<String, List<Position>> positions = new LinkedHashMap<>();
  private List<String> leadNames = List.of();

  @Override
  public Integer call() {
    List<Path> files = new ArrayList<>(List.of(reference));
    files.addAll(moved);
    if (!inMotion.isEmpty() && inMotion.size() != files.size()) {
      throw Failure.usage(
          "--motion has %d recordings for %d positions; give one for each, the reference first"
              .formatted(inMotion.size(), files.size()));
    }
    List<String> names = ResultFiles.folderNames(files);
    AnalysedRecording first = analyse(reference);
    leadNames = first.leads();
    references.putAll(leads(reference, first));
    Map<String, PlacedLead> moving = moving(0);
    references.forEach(
        (lead, placed) -> add(lead, Position.of(names.get(0), placed, null, moving.get(lead))));
    int failed = 0;
    for (int i = 1; i < files.size(); i++) {
      try {
        compare(names.get(i), leads(files.get(i), analyse(files.get(i))), moving(i));
      } catch (Failure e) {
        if (++failed == moved.size()) {
          throw e;
        }
        warn(String.valueOf(e.getMessage()));
      }
    }
    List<LeadPositions> leads =
        positions.entrySet().stream()
            .map(lead -> LeadPositions.of(lead.getKey(), lead.getValue()))
            .toList();
    publish(new Result(leads), CompareReport.lines(leads), () -> CompareReport.of(leads));
    return failed == 0 ? 0 : 2;
  }

  private void compare(
      String name, Map<String, PlacedLead> atRest, Map<String, PlacedLead> moving) {
    Map<String, double[]> adjusted = new LinkedHashMap<>();
    atRest.forEach(
        (lead, placed) -> {
          Position position = Position.of(name, placed, references.get(lead), moving.get(lead));
          Correction correction = position.correction();
          if (correction != null) {
            add(lead, position);
            adjusted.put(lead, placed.adjusted(correction.adjustment()));
          }
        });
    double rateHz = atRest.values().iterator().next().average().rateHz();
    folder()
        .filter(folder -> !adjusted.isEmpty())
        .ifPresent(folder -> write(folder.resolve("adjusted"), name, rateHz, adjusted));
  }

  private static void write(Path folder, String name, double rateHz, Map<String, double[]> leads) {
    try {
      Recordings.write(
          Files.createDirectories(folder).resolve(name + ".csv"),
          rateHz,
          List.copyOf(leads.keySet()),
          leads.values().toArray(double[][]::new));
    } catch (IOException e) {
      throw FileErrors.failure(folder, e);
    }
  }

  private void add(String lead, Position position) {
    positions.computeIfAbsent(lead, name -> new ArrayList<>()).add(position);
  }

  private Map<String, PlacedLead> moving(int position) {
    return inMotion.isEmpty()
        ? Map.of()
        : leads(inMotion.get(position), analyse(inMotion.get(position)));
  }

  private AnalysedRecording analyse(Path file) {
    return readVoltages(file, recording.readOptions());
  }

  /** Leads are matched by name or, if the files have no name in common, by order. */
  private Map<String, PlacedLead> leads(Path file, AnalysedRecording analysed) {
    boolean byName = analysed.leads().stream().anyMatch(leadNames::contains);
    Map<String, PlacedLead> leads = new LinkedHashMap<>();
    for (int i = 0; i < leadNames.size(); i++) {
      String name = leadNames.get(i);
      int lead = byName ? analysed.leads().indexOf(name) : i;
      if (lead >= 0 && lead < analysed.leads().size()) {
        PlacedLead.of(analysed, lead).ifPresent(placed -> leads.put(name, placed));
      }
    }
    if (leads.isEmpty()) {
      throw Failure.usage(file + ": it shows under four normal beats; check it, or record longer");
    }
    leadNames.stream()
        .filter(name -> !leads.containsKey(name))
        .forEach(name -> warn(file + ": lead " + name + " is absent or flat, so left out"));
    return leads;
  }
}
