package dev.leadline.processor;

import dev.leadline.schemas.Cluster;
import dev.leadline.schemas.Topic;
import dev.leadline.schemas.Topics;
import dev.leadline.service.Host;
import dev.leadline.service.Service;
import dev.leadline.service.Setting;
import dev.leadline.service.Settings;
import dev.leadline.service.streams.CommitPace;
import dev.leadline.service.streams.LiveStates;
import dev.leadline.service.streams.SinkKey;
import dev.leadline.service.streams.SourceLog;
import dev.leadline.service.streams.StreamsService;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.streams.Topology;

/** The service that turns samples into beats, measurements and the stream that alerting reads. */
public final class StreamProcessor {
  static final Setting<Boolean> PUBLISH_FILTERED =
      Setting.flag("processor.filtered", true, "Whether to publish `ecg.filtered`.");

  public static final List<Setting<?>> SETTINGS = List.of(PUBLISH_FILTERED);

  static final String STORE = "engines";

  private StreamProcessor() {}

  /** Starts the service. The topics must exist. */
  public static Service start(Host host, Cluster cluster) {
    SourceLog samples = SourceLog.kafka(cluster);
    Topology topology = topology(host.settings(), host.meters(), samples);
    return StreamsService.start(
        "processor",
        topology,
        StreamsService.threadPer(1, cluster.partitions()),
        host,
        cluster::streamsSettings);
  }

  /** Kafka Streams takes the three inputs in order of timestamp, so a pulse trails its samples. */
  static Topology topology(Settings settings, MeterRegistry meters, SourceLog samples) {
    CommitPace pace = new CommitPace();
    Topology topology =
        new Topology()
            .addSource(
                "inputs",
                new StringDeserializer(),
                new ByteArrayDeserializer(),
                Topics.SAMPLES.name(),
                Topics.ASSIGNMENTS.name(),
                Topics.CONTROL.name())
            .addProcessor(
                "analysis", () -> new AnalysisTask(settings, meters, samples, pace), "inputs")
            .addStateStore(LiveStates.store(STORE), "analysis");
    for (Topic<?> output : List.of(Topics.FILTERED, Topics.BEATS, Topics.MEASUREMENTS)) {
      SinkKey.addKeyedSink(topology, output.name(), "analysis");
    }
    for (Topic<?> output : List.of(Topics.OBSERVATIONS, Topics.REJECTED)) {
      SinkKey.addSink(topology, output.name(), output.name(), "analysis");
    }
    return topology;
  }
}
