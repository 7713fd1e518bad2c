package dev.leadline.server.demo;

import dev.leadline.console.placement.SurveyView;
import dev.leadline.schemas.Cluster;
import dev.leadline.schemas.Partitions;
import dev.leadline.schemas.Topics;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.LoggerFactory;

/** The demo's pair of hands: it moves the ward's modules to where a LANS survey asks for them. */
public final class SurveyFollower implements AutoCloseable {
  private static final Duration POLL = Duration.ofMinutes(1);

  private final Thread thread;

  /** Follows the survey that was changed last. One left over from an earlier run moves nothing. */
  public SurveyFollower(Cluster cluster, Consumer<Map<String, String>> place) {
    long sinceMs = System.currentTimeMillis();
    thread = new Thread(() -> follow(cluster, sinceMs, place), "fitter");
    thread.setDaemon(true);
    thread.start();
  }

  private static void follow(Cluster cluster, long sinceMs, Consumer<Map<String, String>> place) {
    try (KafkaConsumer<String, byte[]> surveys = cluster.consumer(Map.of())) {
      surveys.assign(Partitions.of(surveys, Topics.SURVEYS));
      while (true) {
        for (ConsumerRecord<String, byte[]> record : surveys.poll(POLL)) {
          if (record.timestamp() >= sinceMs) {
            place.accept(record.value() == null ? Map.of() : squares(record.value()));
          }
        }
      }
    } catch (InterruptException e) {
      LoggerFactory.getLogger(SurveyFollower.class).debug("The demo has stopped");
    } catch (RuntimeException e) {
      LoggerFactory.getLogger(SurveyFollower.class)
          .warn("Modules no longer follow surveys: {}", e.toString());
    }
  }

  private static Map<String, String> squares(byte[] survey) {
    return SurveyView.stepsOf(Topics.SURVEYS.serde().decode(survey)).stream()
        .collect(Collectors.toMap(SurveyView.Step::deviceId, SurveyView.Step::square));
  }

  @Override
  public void close() {
    thread.interrupt();
  }
}
