package dev.leadline.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.leadline.service.security.CredentialFile;
import dev.leadline.service.security.SelfSigned;
import dev.leadline.service.security.ServerCertificate;
import dev.leadline.simulator.Fleet.Replay;
import dev.leadline.simulator.Simulation.Impairments;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class LockedGatewayTest {
  @RegisterExtension final Rig rig = new Rig();

  private final Map<String, String> tokens = new HashMap<>();
  private InetSocketAddress address;
  private GatewayAccess pass;

  @BeforeEach
  void start() {
    List.of("tls-replay", "tls-band", "tls-strap").forEach(id -> tokens.put(id, rig.issue(id)));
    pass =
        GatewayAccess.NONE
            .withTokens(tokens::get)
            .withTls(ServerCertificate.readChain(rig.certify()));
    address = rig.start(Map.of());
  }

  @Test
  void aReplayArrivesExactlyOverTls() {
    MadeRecording recording = new MadeRecording(360, 20_000);
    try (Fleet fleet =
        Fleet.replay(
            List.of(new Replay("tls-replay", recording)),
            new Destination.Gateway(address, pass),
            1000)) {
      fleet.done().join();
    }
    assertThat(Received.microvolts(Received.wholeStream(rig.cluster, "tls-replay"), 0))
        .isEqualTo(recording.microvolts[0]);
  }

  @Test
  void revocationEndsALiveSocketAndALiveWebSocket() {
    try (Fleet band = simulate("armband", "tls-band", pass);
        Fleet strap = simulate("polar-h10", "tls-strap", pass)) {
      Received.upTo(rig.cluster, "tls-band", 1);
      Received.upTo(rig.cluster, "tls-strap", 1);

      CredentialFile.devices(rig.folder.resolve("security"))
          .change(known -> known.devices().clear());

      Rig.until(() -> band.done().isDone() && strap.done().isDone());
      assertThatThrownBy(band.done()::join).hasMessageContainingAll("refused tls-band", "revoked");
      assertThatThrownBy(strap.done()::join)
          .hasMessageContainingAll("refused tls-strap", "revoked");
    }
  }

  @Test
  void aWebSocketCannotTakeAnotherDevicesName() {
    try (Fleet strap =
        simulate("polar-h10", "tls-band", pass.withTokens(id -> tokens.get("tls-strap")))) {
      assertThatThrownBy(strap.done()::join).hasMessageContaining("not that of tls-band");
    }
    assertThat(rig.faults("bad_token")).isEqualTo(1);
  }

  @Test
  void aDeviceTellsNothingToAGatewayThatItDoesNotTrust() {
    Path other = SelfSigned.write(rig.folder.resolve("other"), List.of(), Duration.ofDays(30));
    for (String kind : List.of("armband", "polar-h10")) {
      try (Fleet fleet =
          simulate(kind, "tls-band", pass.withTls(ServerCertificate.readChain(other)))) {
        assertThatThrownBy(fleet.done()::join).hasMessageContainingAll("TLS", "--trust");
      }
    }
    assertThat(rig.count("bytes")).isZero();
  }

  private Fleet simulate(String kind, String id, GatewayAccess with) {
    return Fleet.simulate(
        new Simulation(kind, 1, id, Double.POSITIVE_INFINITY, 1, Impairments.NONE, true),
        new Destination.Gateway(address, with));
  }
}
