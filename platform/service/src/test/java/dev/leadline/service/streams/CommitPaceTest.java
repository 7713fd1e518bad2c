package dev.leadline.service.streams;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.junit.jupiter.api.Test;

class CommitPaceTest {
  private static final long NOW_MS = 60_000;

  private final CommitPace pace = new CommitPace();
  private final MockProcessorContext<Void, Void> context = new MockProcessorContext<>();
  private final CommitPace.Task task = pace.join(context);

  @Test
  void anIdleTaskAsksForNoCommit() {
    assertThat(commitsAt(NOW_MS)).isFalse();
  }

  @Test
  void aTaskThatKeepsUpAsksOnceForWhatItHasDone() {
    context.setCurrentSystemTimeMs(NOW_MS);
    task.processed(NOW_MS - 50);

    assertThat(commitsAt(NOW_MS)).isTrue();
    assertThat(commitsAt(NOW_MS + 100)).isFalse();
  }

  @Test
  void noTaskAsksWhileAnotherIsWorkingOffABacklog() {
    context.setCurrentSystemTimeMs(NOW_MS);
    pace.join(context).processed(NOW_MS - 5000);
    task.processed(NOW_MS);

    assertThat(commitsAt(NOW_MS)).isFalse();
    assertThat(commitsAt(NOW_MS + 100)).isTrue();
  }

  @Test
  void aBusyTaskAsksEveryThirdTimeUntilItsWorkDrops() {
    context.setCurrentSystemTimeMs(NOW_MS);
    IntStream.range(0, 1000).forEach(record -> task.processed(NOW_MS));

    assertThat(commitsInSixTicksFrom(NOW_MS)).isEqualTo(2);
    assertThat(commitsInSixTicksFrom(NOW_MS + 3000)).isEqualTo(6);
  }

  @Test
  void aQuietTaskBesideABusyOneWaitsForTheirCommonTick() {
    context.setCurrentSystemTimeMs(NOW_MS);
    CommitPace.Task busy = pace.join(context);
    IntStream.range(0, 1000).forEach(record -> busy.processed(NOW_MS));
    assertThat(commitsAt(NOW_MS)).isFalse();

    task.processed(NOW_MS);

    assertThat(commitsAt(NOW_MS + 100)).isFalse();
    assertThat(commitsAt(NOW_MS + 300)).isTrue();
  }

  private int commitsInSixTicksFrom(long startMs) {
    int commits = 0;
    for (long nowMs = startMs; nowMs < startMs + 600; nowMs += 100) {
      context.setCurrentSystemTimeMs(nowMs);
      task.processed(nowMs);
      commits += commitsAt(nowMs) ? 1 : 0;
    }
    return commits;
  }

  private boolean commitsAt(long nowMs) {
    context.resetCommit();
    context.scheduledPunctuators().get(0).getPunctuator().punctuate(nowMs);
    return context.committed();
  }
}
