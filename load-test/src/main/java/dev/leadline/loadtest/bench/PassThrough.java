package dev.leadline.loadtest.bench;

import dev.leadline.broker.EmbeddedBroker;
import dev.leadline.gateway.Gateway;
import dev.leadline.loadtest.bench.ChildProcess.ChildArguments;
import dev.leadline.schemas.Cluster;
import dev.leadline.schemas.Topic;
import dev.leadline.schemas.Topics;
import dev.leadline.service.Host;
import dev.leadline.service.Settings;
import dev.leadline.service.streams.CommitPace;
import dev.leadline.service.streams.SinkKey;
import dev.leadline.service.streams.StreamsService;
import java.io.IOException;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/**
 * The pipeline without its analysis, as a process: the same broker, gateway and exactly-once Kafka
 * Streams settings, and a topology that copies each block to another topic.
 */
@SuppressWarnings("NullAway.Init") // Kafka Streams calls init first.
final class PassThrough implements Processor<String, byte[], SinkKey, byte[]> {
  /** The broker is the benchmark's own, so nobody expects filtered leads there. */
  static final Topic<?> OUTPUT = Topics.FILTERED;

  private final CommitPace pace;
  private CommitPace.Task commits;
  private ProcessorContext<SinkKey, byte[]> context;

  private PassThrough(CommitPace pace) {
    this.pace = pace;
  }

  /** Takes the ports and data directory of {@code leadline serve}, and runs until it is killed. */
  public static void main(String[] arguments) throws IOException {
    ChildArguments flags = new ChildArguments(List.of(arguments));
    Path data = flags.dataDirectory();
    EmbeddedBroker broker =
        EmbeddedBroker.start(data.resolve("kafka"), flags.number("--kafka-port"));
    Cluster cluster = new Cluster(broker.bootstrapServers());
    cluster.createTopics(Topics.DEFAULT_PARTITIONS);
    Host host = new Host(Settings.DEFAULTS, data, InstantSource.system());
    StreamsService.start(
        "pass-through",
        topology(),
        StreamsService.threadPer(1, Topics.DEFAULT_PARTITIONS),
        host,
        cluster::streamsSettings);
    Gateway.start(host, cluster, flags.number("--device-port"));
    host.serveStatus(flags.number("--port"));
  }

  private static Topology topology() {
    CommitPace pace = new CommitPace();
    Topology topology =
        new Topology()
            .addSource(
                "inputs",
                new StringDeserializer(),
                new ByteArrayDeserializer(),
                Topics.SAMPLES.name(),
                Topics.CONTROL.name())
            .addProcessor("copy", () -> new PassThrough(pace), "inputs");
    SinkKey.addKeyedSink(topology, OUTPUT.name(), "copy");
    SinkKey.addSink(topology, Topics.PROGRESS.name(), Topics.PROGRESS.name(), "copy");
    return topology;
  }

  @Override
  public void init(ProcessorContext<SinkKey, byte[]> context) {
    this.context = context;
    commits = pace.join(context);
  }

  @Override
  public void process(Record<String, byte[]> record) {
    commits.processed(record.timestamp());
    if (record.key().equals(Topics.NO_DEVICE)) {
      SinkKey progress = new SinkKey(Integer.toString(context.taskId().partition()), 0);
      context.forward(record.withKey(progress), Topics.PROGRESS.name());
    } else {
      context.forward(record.withKey(SinkKey.of(record.key())), OUTPUT.name());
    }
  }
}
