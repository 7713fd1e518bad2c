package dev.leadline.cli.export;

import dev.leadline.archive.export.Export;
import dev.leadline.archive.export.Export.ExportFormat;
import dev.leadline.archive.export.TimeRange;
import dev.leadline.cli.ConfigOptions;
import dev.leadline.cli.FileErrors;
import dev.leadline.cli.ProgressBar;
import dev.leadline.cli.Subcommand;
import dev.leadline.console.audit.AuditTrail;
import dev.leadline.schemas.Cluster;
import dev.leadline.server.KafkaSettings;
import dev.leadline.service.Failure;
import dev.leadline.service.Host;
import dev.leadline.service.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code leadline export}. */
@Command(
    name = "export",
    sortOptions = false,
    description = "Writes a patient's or a device's ECG and results from Kafka to files.")
public final class ExportCommand extends Subcommand implements Runnable {

  private static final class Subject {
    @Option(
        names = "--patient",
        paramLabel = "ID",
        description = "The patient, on whichever devices they wore.")
    @Nullable String patientId;

    @Option(names = "--device", paramLabel = "ID", description = "The device, whoever wore it.")
    @Nullable String deviceId;

    Export.Subject get() {
      return patientId == null
          ? new Export.Subject(false, Objects.requireNonNull(deviceId))
          : new Export.Subject(true, patientId);
    }
  }

  @ArgGroup(multiplicity = "1")
  private Subject subject;

  @Option(
      names = "--from",
      paramLabel = "TIME",
      description =
          "As 2026-03-01T14:30 (local), with Z or +01:00, or as 15m, 2h or 1d ago (default: all that is kept).")
  private @Nullable String from;

  @Option(names = "--to", paramLabel = "TIME", description = "The end, likewise (default: now).")
  private @Nullable String to;

  @Option(
      names = "--format",
      required = true,
      split = ",",
      paramLabel = "FORMAT",
      description = "One or more of ${COMPLETION-CANDIDATES}.")
  private List<ExportFormat> formats;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write to.")
  private Path out;

  @Option(
      names = "--bootstrap-servers",
      paramLabel = "HOST:PORT",
      description = "The Kafka cluster (default: ${DEFAULT-VALUE}, as of serve and demo).")
  private String bootstrapServers = Host.LOOPBACK + ":9092";

  @Mixin private ConfigOptions config;

  @Override
  public void run() {
    TimeRange range = TimeRange.parse(from, to, Instant.now(), ZoneId.systemDefault());
    Settings settings = config.settings();
    Cluster cluster = KafkaSettings.connect(bootstrapServers, settings);
    ProgressBar progress = progressBar();
    List<String> lines;
    try {
      lines =
          new Export(subject.get(), range, formats, progress::draw)
              .run(
                  cluster,
                  out,
                  (devices, what) -> AuditTrail.recordExport(cluster, settings, devices, what));
    } catch (IOException e) {
      throw FileErrors.failure(out, e);
    } catch (KafkaException e) {
      throw Failure.of(
          "cannot read from Kafka at %s: %s; check the cluster, and export again"
              .formatted(bootstrapServers, e.getMessage()),
          e);
    } finally {
      progress.erase();
    }

    lines.forEach(this::print);
  }
}
