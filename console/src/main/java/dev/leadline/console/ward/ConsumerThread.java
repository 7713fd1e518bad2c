package dev.leadline.console.ward;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A thread that owns a consumer and repeats one step with it, whatever goes wrong. */
public final class ConsumerThread implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ConsumerThread.class);
  private static final Duration RETRY_AFTER = Duration.ofMillis(500);
  private static final Duration LONGEST_STOP = Duration.ofSeconds(3);

  private final Consumer<?, ?> consumer;
  private final BooleanSupplier step;
  private final Thread thread;
  private final CountDownLatch closing = new CountDownLatch(1);

  private ConsumerThread(String name, Consumer<?, ?> consumer, BooleanSupplier step) {
    this.consumer = consumer;
    this.step = step;
    this.thread = new Thread(this::run, name);
  }

  /** Repeats {@code step} until it returns false, and then closes the consumer. */
  public static ConsumerThread start(String name, Consumer<?, ?> consumer, BooleanSupplier step) {
    ConsumerThread follower = new ConsumerThread(name, consumer, step);
    follower.thread.setDaemon(true);
    follower.thread.start();
    return follower;
  }

  /** Returns each partition's first offset stamped at or after {@code time}, or else its end. */
  public static Map<TopicPartition, Long> offsetsAt(
      Consumer<?, ?> consumer, Collection<TopicPartition> partitions, Instant time) {
    Map<TopicPartition, Long> offsets = new HashMap<>(consumer.endOffsets(partitions));
    Map<TopicPartition, Long> times = new HashMap<>();
    partitions.forEach(partition -> times.put(partition, Math.max(0, time.toEpochMilli())));
    consumer
        .offsetsForTimes(times)
        .forEach(
            (partition, found) -> {
              if (found != null) {
                offsets.merge(partition, found.offset(), Math::min);
              }
            });
    return offsets;
  }

  private void run() {
    boolean failing = false;
    try {
      for (boolean more = true; more && closing.getCount() > 0; ) {
        try {
          more = step.getAsBoolean();
          failing = false;
        } catch (WakeupException e) {
          more = false;
        } catch (RuntimeException e) {
          if (!failing) {
            LOG.warn("{} failed, and will try again: {}", thread.getName(), e.toString());
          }
          failing = true;
          more = !closing.await(RETRY_AFTER.toMillis(), TimeUnit.MILLISECONDS);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
  }

  @Override
  public void close() {
    closing.countDown();
    consumer.wakeup();
    try {
      thread.join(LONGEST_STOP.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
