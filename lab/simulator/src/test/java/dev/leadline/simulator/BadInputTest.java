package dev.leadline.simulator;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.leadline.gateway.Gateway;
import dev.leadline.gateway.frame.Hello;
import dev.leadline.gateway.frame.Samples;
import dev.leadline.service.Failure;
import dev.leadline.service.Host;
import dev.leadline.service.Settings;
import dev.leadline.simulator.Fleet.Replay;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class BadInputTest {
  private static final String UPGRADE =
      """
      GET %s HTTP/1.1
      Host: %s
      %s
      Connection: Upgrade
      Upgrade: websocket
      Sec-WebSocket-Version: 13
      Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==

      """;

  @RegisterExtension final Rig rig = new Rig();
  private InetSocketAddress address;

  private Socket dial() throws IOException {
    return new Socket(InetAddress.getLoopbackAddress(), address.getPort());
  }

  private static byte[] hello(String id) {
    return Fleet.newStream(id, Wearable.SINGLE_LEAD.signal(), 16, false, false).encode();
  }

  private static String request(Socket socket, String uri, String host, String header)
      throws IOException {
    socket
        .getOutputStream()
        .write(UPGRADE.formatted(uri, host, header).replace("\n", "\r\n").getBytes(US_ASCII));
    return new BufferedReader(new InputStreamReader(socket.getInputStream(), US_ASCII)).readLine();
  }

  private String status(String uri, String host, String origin) throws IOException {
    try (Socket socket = dial()) {
      return request(socket, uri, host, "Origin: " + origin).substring(9, 12);
    }
  }

  /** Sends, and stops without complaint if the gateway hangs up first. */
  private static void send(Socket socket, byte[] bytes) throws IOException {
    try {
      socket.getOutputStream().write(bytes);
    } catch (SocketException hungUp) {
      socket.close();
    }
  }

  @Test
  void eachKindOfBadInputIsCountedAndAGoodDeviceLosesNothing() throws IOException {
    address = rig.start(Map.of("gateway.link_kb_per_second", "64"));
    MadeRecording recording = new MadeRecording(250, 5000);
    byte[] noise = new byte[300_000];
    new Random(1).nextBytes(noise);
    try (Fleet good = Fleet.replay(List.of(new Replay("good", recording)), address, 10);
        Socket random = dial();
        Socket oversized = dial();
        Socket twin = dial();
        Socket otherTwin = dial();
        Socket huge = dial()) {
      send(oversized, new byte[] {(byte) 0xEC, 0x61, 2, 0, 0x40, (byte) ~0x42});
      send(twin, hello("twin"));
      send(otherTwin, hello("twin"));
      assertThat(request(huge, "/stream", "localhost", "Accept: */*")).contains("101");
      send(huge, new byte[] {(byte) 0x82, (byte) 0xFF, 0, 0, 0, 0, 0, 0x10, 0, 0, 1, 2, 3, 4});
      send(random, Arrays.copyOf(noise, 100_000));

      Rig.until(() -> rig.faults("oversized") == 2);
      Rig.until(() -> rig.faults("duplicate_id") == 1 && rig.faults("flood") > 0);
      good.done().join();
    }

    assertThat(Received.microvolts(Received.wholeStream(rig.cluster, "good"), 0))
        .isEqualTo(recording.microvolts[0]);
  }

  @Test
  void anIdleConnectionIsClosed() throws IOException {
    address = rig.start(Map.of("gateway.idle_seconds", "1"));
    try (Socket idle = dial()) {
      assertThat(idle.getInputStream().read()).isEqualTo(-1);
    }

    assertThat(rig.faults("idle")).isOne();
  }

  @Test
  void onlyTheGatewaysOwnPageAndTrustedOriginsMayOpenAWebSocket() throws IOException {
    address = rig.start(Map.of("gateway.relay_origins", "https://relay.test/"));
    String own = "localhost:" + address.getPort();
    String rebound = "other.test:" + address.getPort();

    assertThat(status("/stream", own, "http://" + own)).isEqualTo("101");
    assertThat(status("/stream", own, "https://relay.test")).isEqualTo("101");
    assertThat(status("/stream", own, "https://other.test")).isEqualTo("403");
    assertThat(status("/stream", own, "http://localhost:1")).isEqualTo("403");
    assertThat(status("/stream", own, "null")).isEqualTo("403");
    assertThat(status("/stream", rebound, "http://" + rebound)).isEqualTo("403");
    assertThat(rig.faults("foreign_origin")).isEqualTo(4);
    assertThat(status("/stream?kind=cyton&name=a%20b", own, "http://" + own)).isEqualTo("400");
    assertThat(status("/stream?kind=%zz", own, "http://" + own)).isEqualTo("400");
  }

  @Test
  void framesPostedByAWebPageNeverReachADecoder() throws IOException {
    address = rig.start(Map.of());
    Hello hello = Fleet.newStream("posted", Wearable.SINGLE_LEAD.signal(), 16, false, false);
    byte[] samples = Samples.of(hello, 0, 0, -1, new int[50]).encode();
    try (Socket socket = dial()) {
      String head = "POST / HTTP/1.1\r\nHost: localhost\r\nContent-Length: %d\r\n\r\n";
      send(socket, head.formatted(hello.encode().length + samples.length).getBytes(US_ASCII));
      send(socket, hello.encode());
      send(socket, samples);

      assertThat(new String(socket.getInputStream().readNBytes(12), US_ASCII))
          .isEqualTo("HTTP/1.1 404");
    }
    assertThat(rig.count("bytes")).isZero();
  }

  @Test
  void aPortOrDataDirectoryInUseGetsOneLine() {
    address = rig.start(Map.of());
    try (Host same = new Host(Settings.DEFAULTS, rig.folder, InstantSource.system());
        Host other =
            new Host(Settings.DEFAULTS, rig.folder.resolve("other"), InstantSource.system())) {
      assertThatThrownBy(() -> Gateway.start(same, rig.cluster, 0))
          .isInstanceOf(Failure.class)
          .hasMessageContaining("another gateway is using it; choose another --data-dir");
      assertThatThrownBy(() -> Gateway.start(other, rig.cluster, address.getPort()))
          .isInstanceOf(Failure.class)
          .hasMessageContaining("it is in use; choose another with --device-port");
    }
  }
}
