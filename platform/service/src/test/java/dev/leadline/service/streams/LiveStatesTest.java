package dev.leadline.service.streams;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.Test;

/** A device's state here is the text of all that was applied to it, so any slip shows. */
class LiveStatesTest {
  @Property(tries = 100, seed = "1")
  void aCrashAtAnyPointRecoversEveryDevicesState(@ForAll long seed) {
    Random random = new Random(seed);
    Task task = new Task();
    Map<String, String> expected = new HashMap<>();
    for (int step = 0; step < 400; step++) {
      String device = "d" + random.nextInt(1 + random.nextInt(8));
      int choice = random.nextInt(100);
      if (choice < 70) {
        task.record(device, step + ",");
        expected.merge(device, step + ",", String::concat);
      } else if (choice < 75) {
        task.states.get(device).append("command,");
        task.states.checkpoint(device);
        expected.merge(device, "command,", String::concat);
      } else if (choice < 95) {
        task.advance(random.nextInt(20_000));
      } else {
        task.crash();
        assertThat(task.contents()).isEqualTo(expected);
      }
    }
  }

  @Test
  void savesAboutOnceAMinuteAndNeverAllDevicesAtOnce() {
    Task task = new Task();
    int busiestSecond = 0;
    for (int second = 0; second < 600; second++) {
      int before = task.saves;
      for (int device = 0; device < 100; device++) {
        task.record("bed-" + device, "");
      }
      task.advance(1000);
      busiestSecond = Math.max(busiestSecond, task.saves - before);
    }

    assertThat(task.saves).isBetween(700, 1300);
    assertThat(busiestSecond).isLessThan(15);
  }

  @Test
  void aDeviceThatFellSilentLongAgoDoesNotLengthenTheReplay() {
    Task task = new Task();
    task.record("silent", "x");
    for (int second = 0; second < 600; second++) {
      task.record("busy", "");
      task.advance(1000);
    }

    task.crash();

    assertThat(task.reread).isBetween(1, 76);
    assertThat(task.contents()).containsEntry("silent", "x");
  }

  @Test
  void oneUnreadableCheckpointSparesTheOtherDevices() {
    Task task = new Task();
    task.record("bad", "unreadable");
    task.record("good", "x");
    task.advance(100_000);

    task.crash();

    assertThat(task.contents()).isEqualTo(Map.of("bad", "", "good", "x"));
  }

  private static final class Task implements LiveStates.Model<StringBuilder> {
    final KeyValueStore<String, byte[]> store =
        Stores.keyValueStoreBuilder(
                Stores.inMemoryKeyValueStore("s"), Serdes.String(), Serdes.ByteArray())
            .withLoggingDisabled()
            .build();
    final List<ConsumerRecord<String, byte[]>> log = new ArrayList<>();
    final MockProcessorContext<Void, Void> context = new MockProcessorContext<>();
    LiveStates<StringBuilder> states;
    long nowMs;
    int saves;
    int reread;

    Task() {
      context.setCurrentSystemTimeMs(0);
      store.init(context.getStateStoreContext(), store);
      context.addStateStore(store);
      crash();
    }

    void crash() {
      SourceLog source =
          (partition, first, last, reader) -> {
            reread = (int) (last - first + 1);
            log.subList((int) first, (int) last + 1).forEach(reader);
          };
      states = LiveStates.recover(context, "s", "source", source, this);
    }

    void record(String device, String text) {
      context.setRecordMetadata("source", 0, log.size());
      log.add(new ConsumerRecord<>("source", 0, log.size(), device, text.getBytes(UTF_8)));
      states.forSourceRecord(device).append(text);
    }

    void advance(long ms) {
      nowMs += ms;
      context.setCurrentSystemTimeMs(nowMs);
      var punctuators = context.scheduledPunctuators();
      punctuators.get(punctuators.size() - 1).getPunctuator().punctuate(nowMs);
    }

    Map<String, String> contents() {
      Map<String, String> contents = new HashMap<>();
      states.forEach((device, state) -> contents.put(device, state.toString()));
      return contents;
    }

    @Override
    public StringBuilder fresh(String device) {
      return new StringBuilder();
    }

    @Override
    public byte[] save(StringBuilder state) {
      saves++;
      return state.toString().getBytes(UTF_8);
    }

    @Override
    public StringBuilder restore(String device, byte[] saved) {
      String text = new String(saved, UTF_8);
      if (text.equals("unreadable")) {
        throw new IllegalArgumentException("saved state is damaged");
      }
      return new StringBuilder(text);
    }

    @Override
    public void replay(StringBuilder state, ConsumerRecord<String, byte[]> record) {
      state.append(new String(record.value(), UTF_8));
    }
  }
}
