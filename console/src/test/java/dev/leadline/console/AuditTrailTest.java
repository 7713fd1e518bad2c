package dev.leadline.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.console.audit.AuditEntry;
import dev.leadline.console.audit.AuditReader;
import dev.leadline.console.audit.AuditTrail;
import dev.leadline.service.Settings;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Rig.Shared.class)
class AuditTrailTest {
  @Test
  void exportsAreReadBackNewestFirstAPageAtATime(Rig rig) {
    AuditTrail.recordExport(rig.cluster, Settings.DEFAULTS, List.of("x-1", "x-2", "x-3"), "edf");
    AuditReader reader = new AuditReader(rig.cluster);
    Predicate<AuditEntry> mine = entry -> entry.deviceId().startsWith("x-");

    AuditReader.Page first = reader.read(Long.MAX_VALUE, 2, mine);
    AuditReader.Page second = reader.read(first.next().orElseThrow(), 2, mine);

    assertThat(first.entries()).map(AuditEntry::deviceId).containsExactly("x-3", "x-2");
    assertThat(second.entries()).map(AuditEntry::deviceId).containsExactly("x-1");
    assertThat(second.next()).isEmpty();
    assertThat(second.entries().get(0).action()).isEqualTo("EXPORT");
    assertThat(second.entries().get(0).actor()).isEqualTo("os:" + System.getProperty("user.name"));
  }

  @Test
  void aConsoleSetsTheRetentionAndAnExportLeavesItAlone(Rig rig) {
    AuditTrail.open(rig.cluster, Settings.DEFAULTS).close();
    AuditTrail.open(rig.cluster, new Settings(Map.of("audit.retention_days", "2000"))).close();
    AuditTrail.recordExport(rig.cluster, Settings.DEFAULTS, List.of("y-1"), "csv");

    ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, "leadline.audit");
    try (Admin admin = rig.cluster.admin()) {
      Rig.eventually(
          () ->
              assertThat(admin.describeConfigs(List.of(topic)).all().get().get(topic))
                  .extracting(config -> config.get("retention.ms").value())
                  .isEqualTo(Long.toString(2000 * 86_400_000L)));
    }
  }
}
