package dev.leadline.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.leadline.cli.Cli;
import dev.leadline.cli.LeadlineProcess;
import dev.leadline.testing.Ports;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StartErrorsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"--port", "--device-port", "--kafka-port"})
  void aPortInUseIsOneLineThatNamesItsFlag(String flag) throws Exception {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertOneLine(
          run("serve", flag + "=" + taken.getLocalPort()),
          1,
          "is in use; choose another with " + flag);
    }
  }

  @Test
  void anUnreachableBrokerIsOneLine() {
    String address = "127.0.0.1:" + Ports.free();

    assertOneLine(
        run("serve", "--bootstrap-servers=" + address),
        1,
        "no Kafka broker answered at " + address);
  }

  @Test
  void aGatewayThatHasRunBeforeStartsAndSpoolsWithoutKafka() throws Exception {
    Files.createDirectory(folder.resolve("gateway"));
    try (LeadlineProcess gateway =
        new LeadlineProcess(
            folder,
            "gateway",
            "--port=0",
            "--device-port=0",
            "--data-dir=" + folder,
            "--bootstrap-servers=127.0.0.1:" + Ports.free())) {
      await()
          .atMost(LeadlineProcess.PATIENCE)
          .untilAsserted(
              () ->
                  assertThat(gateway.output()).contains("ready for devices", "of samples on disk"));
      assertThat(gateway.stop()).isZero();
    }
  }

  @Test
  void aDataDirectoryFromALaterReleaseIsLeftAlone() throws Exception {
    Files.writeString(folder.resolve("leadline-format"), "2\n");

    assertOneLine(run("serve"), 2, "has format 2");
    assertThat(folder.toFile().list()).containsExactly("leadline-format");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --speed=0                       | must be from 0.1 to 1000
          --sped=2                        | did you mean --speed?
          --out=results                   | --out needs recordings
          --port=70000                    | must be from 0 to 65535
          absent.hea                      | absent.hea
          --set=engine.mains=55           | must be auto, 50 or 60
          --set=engine.detektor=leadline  | did you mean engine.detector?
          --set=limit.asystole_s=60       | asystole_s is 60, but must be from
          --set=webhook.a.url=nowhere     | webhook.a.url must be
          --config=absent.conf            | there is no file absent.conf
          """)
  void wrongUsageIsOneLineBeforeAnythingStarts(String argument, String message) {
    assertOneLine(run("demo", argument), 2, message);
    assertThat(folder).isEmptyDirectory();
  }

  private Cli.Result run(String command, String... given) {
    List<String> arguments = new ArrayList<>(List.of(command, "--data-dir=" + folder));
    arguments.addAll(List.of(given));
    Stream.of("--port=", "--device-port=", "--kafka-port=")
        .filter(flag -> Stream.of(given).noneMatch(argument -> argument.startsWith(flag)))
        .forEach(flag -> arguments.add(flag + 0));
    return Cli.run(arguments.toArray());
  }

  private static void assertOneLine(Cli.Result result, int status, String message) {
    assertThat(result.err()).hasLineCount(1).startsWith("leadline: ").contains(message);
    assertThat(result.status()).isEqualTo(status);
  }
}
