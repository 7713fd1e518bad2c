package dev.leadline.cli.serve;

import dev.leadline.cli.HostOptions;
import dev.leadline.cli.Shutdown;
import dev.leadline.cli.Subcommand;
import dev.leadline.cli.devices.NamedDeviceOptions;
import dev.leadline.gateway.Gateway;
import dev.leadline.server.KafkaSettings;
import dev.leadline.server.Pipeline;
import dev.leadline.service.Settings;
import dev.leadline.service.security.Security;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that serve and demo share, and the pipeline's life from start to stop. */
abstract class PipelineCommand extends Subcommand implements Runnable {
  private static final int SLOW_START_SECONDS = 45;

  @Option(names = "--port", description = "The console's port (default: ${DEFAULT-VALUE}).")
  private int port = 8080;

  @Option(
      names = "--device-port",
      paramLabel = "<port>",
      description = "Where devices connect (default: ${DEFAULT-VALUE}).")
  private int devicePort = 7070;

  @Option(
      names = "--kafka-port",
      paramLabel = "<port>",
      description = "The embedded broker's port (default: ${DEFAULT-VALUE}).")
  private int kafkaPort = 9092;

  @Option(
      names = "--bootstrap-servers",
      paramLabel = "HOST:PORT",
      description = "A Kafka cluster to use in place of the embedded broker.")
  private @Nullable String bootstrapServers;

  @Mixin private HostOptions options;
  @Mixin private NamedDeviceOptions devices;

  /** Starts the pipeline, gives it to {@code work}, and then stops it. It says when it is ready. */
  void serve(Consumer<Pipeline> work) {
    Settings settings = options.settings(devices.settings());
    Gateway.check(settings);
    String servers = KafkaSettings.address(bootstrapServers, settings).orElse(null);
    Shutdown.listen();
    try (Pipeline pipeline =
        Pipeline.start(
            new Pipeline.Plan(
                options.dataDirectory(), port, devicePort, kafkaPort, servers, settings))) {
      CompletableFuture<Void> ready = pipeline.ready();
      CompletableFuture.delayedExecutor(SLOW_START_SECONDS, TimeUnit.SECONDS)
          .execute(() -> explainWait(ready, pipeline));
      var unused = ready.thenRun(() -> announce(pipeline));
      // Like real devices, a demo's own must connect soon after the gateway starts or count as
      // silent.
      work.accept(pipeline);
    }
  }

  private static void explainWait(CompletableFuture<Void> ready, Pipeline pipeline) {
    if (!ready.isDone()) {
      LoggerFactory.getLogger(Pipeline.class).warn("Still starting: {}", pipeline.health());
    }
  }

  private void announce(Pipeline pipeline) {
    print("Leadline is ready at " + pipeline.consoleUrl());
    Security security = pipeline.security();
    int devicesAt = pipeline.deviceAddress().getPort();
    print("  devices  " + security.authority(devicesAt));
    print("  relay    " + security.url(devicesAt) + "/");
    print("  access   " + security.summary());
    print("  Kafka    " + pipeline.cluster().bootstrapServers());
    print("  data     " + options.dataDirectory());
    print("Not a certified medical device. Ctrl-C stops it.");
  }
}
