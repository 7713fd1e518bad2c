package dev.leadline.broker;

import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Properties;
import java.util.concurrent.locks.LockSupport;
import javax.management.JMException;
import javax.management.ObjectName;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.utils.Time;

/**
 * Ends the registration that a lone broker leaves behind when it is killed.
 *
 * <p>Left in place, it makes the next broker take itself for the leader until the controller fences
 * it. At that moment Kafka 4.4 may record a half-finished commit as complete without writing its
 * markers. The partitions then hold an open transaction for good, and no reader gets past it.
 */
final class StaleRegistration {
  private static final String CLEAN_STOP_FILE = ".kafka_cleanshutdown";
  private static final String FENCED =
      "kafka.controller:type=KafkaController,name=FencedBrokerCount";
  private static final Duration POLL = Duration.ofMillis(20);

  /** A broker that was killed before it first registered leaves nothing to wait for. */
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(15);

  private StaleRegistration() {}

  /** Unless the broker stopped cleanly, runs its controller alone until that has fenced it. */
  static void end(Path logs, Properties settings, String controllerListener) {
    if (Files.exists(logs.resolve(CLEAN_STOP_FILE))) {
      return;
    }
    Properties alone = new Properties();
    alone.putAll(settings);
    alone.put("process.roles", "controller");
    alone.put("listeners", controllerListener);
    alone.remove("advertised.listeners");
    alone.put("broker.heartbeat.interval.ms", "50");
    alone.put("broker.session.timeout.ms", "200");
    KafkaRaftServer controller =
        new KafkaRaftServer(KafkaConfig.fromProps(alone, false), Time.SYSTEM);
    controller.startup();
    try {
      long deadline = System.nanoTime() + LONGEST_WAIT.toNanos();
      while (!fenced() && System.nanoTime() < deadline) {
        LockSupport.parkNanos(POLL.toNanos());
      }
    } finally {
      controller.shutdown();
      controller.awaitShutdown();
    }
  }

  /** The controller's count follows its committed log, so the next start will find the same. */
  private static boolean fenced() {
    try {
      return ManagementFactory.getPlatformMBeanServer()
                  .getAttribute(new ObjectName(FENCED), "Value")
              instanceof Number count
          && count.intValue() > 0;
    } catch (JMException e) {
      return false;
    }
  }
}
