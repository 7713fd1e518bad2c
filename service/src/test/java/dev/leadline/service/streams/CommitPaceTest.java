package dev.leadline.service.streams;

import static org.assertj.core.api.Assertions.assertThat;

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

  private boolean commitsAt(long nowMs) {
    context.resetCommit();
    context.scheduledPunctuators().get(0).getPunctuator().punctuate(nowMs);
    return context.committed();
  }
}
