package dev.leadline.console.ward;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.console.Examples;
import dev.leadline.schemas.avro.AlertPriority;
import dev.leadline.schemas.avro.AlertRecord;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class AlertIndexTest {
  private static final int RECORDS = 60;

  /** From wherever a console starts, it reads on and back at once, at any two paces. */
  @Property(tries = 300, seed = "6")
  void theOpenAlertsAreTheSameWhereverReadingStarts(
      @ForAll long seed,
      @ForAll @IntRange(max = RECORDS) int start,
      @ForAll @IntRange(max = 3) int closedKept) {
    Random random = new Random(seed);
    Map<Integer, AlertRecord> open = new HashMap<>();
    List<AlertRecord> log = new ArrayList<>();
    while (log.size() < RECORDS) {
      int slot = random.nextInt(6);
      AlertRecord next = next(open.remove(slot), log.size(), random);
      log.add(next);
      if (next.getOpen()) {
        open.put(slot, next);
      }
    }

    AlertIndex book = new AlertIndex(closedKept, alert -> {});
    int back = start - 1;
    int on = start;
    while (back >= 0 || on < RECORDS) {
      int offset = on == RECORDS || (back >= 0 && random.nextBoolean()) ? back-- : on++;
      book.accept(log.get(offset), offset);
    }

    assertThat(book.open()).containsExactlyInAnyOrderElementsOf(open.values());
    assertThat(book.closed()).hasSizeLessThanOrEqualTo(closedKept);
    for (AlertRecord alert : book.open()) {
      assertThat(alert.getId()).endsWith(":" + book.raisedOffset(alert.getId()));
    }
  }

  private static AlertRecord next(AlertRecord before, int offset, Random random) {
    if (before == null) {
      return Examples.alert("d", offset, AlertPriority.LOW).build();
    }
    return random.nextBoolean()
        ? Examples.closed(before)
        : AlertRecord.newBuilder(before).setRevision(before.getRevision() + 1).build();
  }
}
