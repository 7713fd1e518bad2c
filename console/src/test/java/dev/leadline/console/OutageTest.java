package dev.leadline.console;

import static dev.leadline.console.Rig.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.Control;
import dev.leadline.schemas.avro.Pulse;
import java.io.IOException;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Rig.Shared.class)
class OutageTest {
  private final Rig rig;
  private final Client client;

  OutageTest(Rig rig) {
    this.rig = rig;
    this.client = rig.client;
  }

  @Test
  void aLostBrokerIsReportedAndTheConsoleRecoversByItself() throws IOException {
    client.call("POST", "/api/patients", "{'deviceId':'outage'}");
    eventually(this::assertWell);

    rig.stopBroker();
    try {
      eventually(() -> assertThat(problem()).isEqualTo("BROKER_UNREACHABLE"));
      assertThat(client.get("/health").status()).isEqualTo(503);
      assertThat(client.call("DELETE", "/api/patients/outage", "").status()).isEqualTo(503);
      assertThat(client.get("/api/patients/outage/ecg").status()).isEqualTo(503);
    } finally {
      rig.restartBroker();
    }

    eventually(this::assertWell);
    assertThat(client.get("/health").status()).isEqualTo(200);
    eventually(
        () ->
            assertThat(client.call("DELETE", "/api/patients/outage", "").status()).isEqualTo(200));
  }

  private void assertWell() {
    for (int partition = 0; partition < Rig.PARTITIONS; partition++) {
      rig.send(
          Topics.PROGRESS,
          Integer.toString(partition),
          new Control(new Pulse("g1", Instant.now(), Instant.EPOCH)));
    }
    assertThat(problem()).isNull();
  }

  private String problem() {
    return client.json("/api/status").get("problem").textValue();
  }
}
