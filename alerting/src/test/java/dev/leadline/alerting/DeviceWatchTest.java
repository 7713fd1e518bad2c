package dev.leadline.alerting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.ecg.limits.Limits;
import dev.leadline.schemas.avro.AlertChange;
import dev.leadline.schemas.avro.AlertRecord;
import dev.leadline.testing.Script;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BooleanSupplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DeviceWatchTest {
  private static final Script EVENTFUL =
      new Script().sinus(60, 20).asystole(8).sinus(160, 25).gap(3).flat(10).sinus(35, 30);

  @Property(tries = 10, seed = "1")
  void aSaveAndRestoreAnywhereChangesNoAlert(@ForAll long seed) {
    Random random = new Random(seed);

    assertThat(records(EVENTFUL, () -> random.nextInt(5) == 0).toString())
        .contains("ASYSTOLE", "LEAD_OFF")
        .isEqualTo(records(EVENTFUL, () -> false).toString());
  }

  @Test
  void onlyTheNewestLatchedAlertsStayOpenWhenNobodyAcknowledges() {
    Script script = new Script().sinus(60, 20);
    for (int i = 0; i < AlertBook.MOST_LATCHED + 10; i++) {
      script.asystole(6).sinus(60, 20);
    }
    Map<String, AlertRecord> latest = new HashMap<>();
    List<AlertRecord> records = records(script, () -> false);
    records.removeIf(alert -> !alert.getType().equals("ASYSTOLE"));
    records.forEach(alert -> latest.put(alert.getId(), alert));

    assertThat(records)
        .filteredOn(a -> a.getChange() == AlertChange.RAISED)
        .hasSize(AlertBook.MOST_LATCHED + 10);
    assertThat(latest.values()).filteredOn(AlertRecord::getOpen).hasSize(AlertBook.MOST_LATCHED);
    assertThat(latest.get(records.get(0).getId()).getOpen()).isFalse();
  }

  private static List<AlertRecord> records(Script script, BooleanSupplier restoreNow) {
    DeviceWatch device = new DeviceWatch("bed", Limits.STANDARD);
    Feed feed = new Feed("s", script, Ward.START);
    List<AlertRecord> records = new ArrayList<>();
    for (Instant now = Ward.START; feed.hasNext(); now = now.plusMillis(500)) {
      device.accept(feed.next("main", now), now);
      if (restoreNow.getAsBoolean()) {
        device = DeviceWatch.restore("bed", Limits.STANDARD, device.save());
      }
      records.addAll(device.book().takeChanges());
    }
    return records;
  }
}
