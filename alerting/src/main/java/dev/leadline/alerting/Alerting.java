package dev.leadline.alerting;

import dev.leadline.alerting.webhook.Webhooks;
import dev.leadline.ecg.limits.Limits;
import dev.leadline.schemas.Cluster;
import dev.leadline.schemas.Topics;
import dev.leadline.service.Host;
import dev.leadline.service.LimitSettings;
import dev.leadline.service.Service;
import dev.leadline.service.Setting;
import dev.leadline.service.Settings;
import dev.leadline.service.streams.CommitPace;
import dev.leadline.service.streams.LiveStates;
import dev.leadline.service.streams.SinkKey;
import dev.leadline.service.streams.SourceLog;
import dev.leadline.service.streams.StreamsService;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.streams.Topology;

/** The service that raises, follows and delivers alerts. */
public final class Alerting {
  private static final Setting<Integer> ESCALATE_AFTER_SECONDS =
      Setting.whole(
          "alerting.escalate_after_s",
          60,
          5,
          3600,
          "Seconds after which a HIGH alert that nobody has acknowledged escalates.");

  public static final List<Setting<?>> SETTINGS = List.of(ESCALATE_AFTER_SECONDS, Webhooks.SETTING);

  static final String DEVICE_STORE = "devices";
  static final String DELAY_STORE = "delay";

  private Alerting() {}

  /** Throws a {@code Failure} if the limits or webhooks in the settings make no sense. */
  public static void check(Settings settings) {
    LimitSettings.read(settings, Limits.STANDARD::with);
    Webhooks.check(settings);
  }

  /** Starts the service. The topics must exist. */
  public static Service start(Host host, Cluster cluster) {
    SourceLog observations = SourceLog.kafka(cluster);
    int partitions = cluster.partitions();
    Topology topology = topology(host.settings(), host.meters(), observations, partitions);
    Service webhooks = Webhooks.start(host, cluster);
    Service streams =
        StreamsService.start(
            "alerting",
            topology,
            StreamsService.threadPer(2, partitions),
            host,
            cluster::streamsSettings);
    return () -> {
      try (webhooks) {
        streams.close();
      }
    };
  }

  /**
   * A task per partition watches its devices. Each passes its gateways' pulses on to one last task,
   * so that a delay anywhere is one alert.
   */
  static Topology topology(
      Settings settings, MeterRegistry meters, SourceLog observations, int partitions) {
    Limits defaults = LimitSettings.read(settings, Limits.STANDARD::with);
    Duration escalateAfter = Duration.ofSeconds(settings.get(ESCALATE_AFTER_SECONDS));
    CommitPace pace = new CommitPace();
    Topology topology = new Topology();
    addSource(topology, "observations", Topics.OBSERVATIONS.name())
        .addProcessor(
            "devices",
            () -> new DevicesTask(defaults, escalateAfter, meters, observations, pace),
            "observations")
        .addStateStore(LiveStates.store(DEVICE_STORE), "devices");
    addSource(topology, "progress", Topics.PROGRESS.name())
        .addProcessor("delay", () -> new DelayTask(partitions, meters, pace), "progress")
        .addStateStore(LiveStates.store(DELAY_STORE), "delay");
    SinkKey.addSink(topology, DevicesTask.PROGRESS_SINK, Topics.PROGRESS.name(), "devices");
    // Two sinks, since one would join the two parts into the same tasks.
    SinkKey.addSink(topology, DevicesTask.ALERT_SINK, Topics.ALERTS.name(), "devices");
    SinkKey.addSink(topology, DelayTask.ALERT_SINK, Topics.ALERTS.name(), "delay");
    SinkKey.addSink(topology, DevicesTask.REJECTED_SINK, Topics.REJECTED.name(), "devices");
    SinkKey.addSink(topology, DelayTask.REJECTED_SINK, Topics.REJECTED.name(), "delay");
    return topology;
  }

  private static Topology addSource(Topology topology, String name, String topic) {
    return topology.addSource(name, new StringDeserializer(), new ByteArrayDeserializer(), topic);
  }
}
