package dev.leadline.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.SampleBlock;
import dev.leadline.service.Host;
import dev.leadline.testing.Needs;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** The page in Chromium, with Web Bluetooth and Web Serial faked by fake-devices.js. */
class RelayPageTest {
  private static ChromeDriver browser;

  @RegisterExtension final Rig rig = new Rig();

  @BeforeAll
  static void startBrowser() throws IOException {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Needs.program("chromium", "chromium-browser", "google-chrome").toFile())
            .addArguments(
                "--headless=new",
                "--no-sandbox",
                "--disable-dev-shm-usage",
                "--window-size=500,860",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE " + Host.LOOPBACK);
    options.setAcceptInsecureCerts(true);
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(Needs.program("chromedriver").toFile())
                .build(),
            options);
    try (InputStream fakes = RelayPageTest.class.getResourceAsStream("fake-devices.js")) {
      String source = new String(fakes.readAllBytes(), StandardCharsets.UTF_8);
      browser.executeCdpCommand("Page.addScriptToEvaluateOnNewDocument", Map.of("source", source));
    }
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  @BeforeEach
  void openPage() {
    browser.get("http://" + Host.LOOPBACK + ":" + rig.start(Map.of()).getPort() + "/");
    Rig.until(() -> !browser.findElements(By.tagName("option")).isEmpty());
  }

  @Test
  void aBluetoothStrapLosesNothingThroughANetworkDrop() throws IOException {
    List<byte[]> packets = Packets.of(Vendor.POLAR_H10, 6);
    photograph("form");
    connect("polar-h10", "phone", "bluetooth");
    Rig.until(() -> written().equals("02000001820001010e00"));
    emit(packets.subList(0, 3));
    Rig.until(() -> text("delivered").startsWith("0.7"));
    photograph("sending");

    browser.executeScript("fake.network(false)");
    emit(packets.subList(3, 8));
    Rig.until(() -> text("gateway-state").startsWith("Out of reach"));
    Rig.until(() -> text("waiting").endsWith("of signal"));
    photograph("offline");
    browser.executeScript("fake.network(true)");
    browser.executeScript("fake.lose()");
    Rig.until(() -> written().equals("02000001820001010e00".repeat(2)));
    emit(packets.subList(8, 10));

    assertThat(Received.microvolts(Received.upTo(rig.cluster, "phone", 730), 0))
        .containsExactly(Packets.truth(Vendor.POLAR_H10.placement, 130, 0, 730), within(0.501));
    stop();
    assertThat(written()).endsWith("0300");
  }

  @Test
  void serialBytesAreNeitherLostNorRepeatedWhenTheSocketBreaksBeforeItsReceipt() {
    List<byte[]> pieces = DecoderContractTest.cut(Packets.of(Vendor.CYTON, 2), () -> 1000);
    connect("cyton", "laptop", "serial");
    Rig.until(() -> written().endsWith("62") && text("gateway-state").equals("Connected"));
    browser.executeScript("fake.deaf = true");
    emit(pieces.subList(0, 9));
    Rig.until(() -> rig.count("bytes") == 9000);
    browser.executeScript("fake.network(false); fake.deaf = false");
    emit(pieces.subList(9, pieces.size()));
    browser.executeScript("fake.network(true)");

    List<SampleBlock> blocks =
        Received.until(rig.cluster, Topics.SAMPLES, "laptop", all -> Received.samples(all) >= 500);
    assertThat(rig.count("bytes")).isEqualTo(500 * 33);
    assertThat(rig.count("bytes.damaged")).isZero();
    assertThat(Received.samples(blocks)).isEqualTo(500);
    assertThat(browser.executeScript("return fake.baud")).isEqualTo(115_200L);

    browser.executeScript("fake.lose()");
    Rig.until(() -> written().matches("(73.*62){2}"));
    stop();
    assertThat(written()).endsWith("6273");
  }

  @Test
  void aMistakeIsShownAsText() throws IOException {
    browser.findElement(By.id("options")).sendKeys("<b>rate</b>");
    connect("polar-h10", "phone", "bluetooth");

    Rig.until(() -> !text("problem").isEmpty());
    photograph("mistake");
    assertThat(text("problem")).isEqualTo("'<b>rate</b>' must be NAME=VALUE, as in rate=250");
  }

  @Test
  void overTlsTheRelayNeedsTheDevicesToken() throws IOException {
    rig.stop();
    String token = rig.issue("locked-phone");
    rig.certify();
    browser.get("https://" + Host.LOOPBACK + ":" + rig.start(Map.of()).getPort() + "/");
    Rig.until(() -> !browser.findElements(By.tagName("option")).isEmpty());

    connect("polar-h10", "locked-phone", "bluetooth");
    Rig.until(() -> text("problem").startsWith("The token is missing"));
    photograph("refused");
    stop();

    browser.executeScript("fake.written = ''");
    browser.findElement(By.id("token")).sendKeys(token + " ");
    browser.findElement(By.id("bluetooth")).click();
    Rig.until(() -> written().equals("02000001820001010e00"));
    emit(Packets.of(Vendor.POLAR_H10, 6));
    assertThat(Received.upTo(rig.cluster, "locked-phone", 1)).isNotEmpty();
    stop();
  }

  private static void connect(String kind, String name, String button) {
    browser.findElement(By.cssSelector("option[value=" + kind + "]")).click();
    browser.findElement(By.id("name")).sendKeys(name);
    browser.findElement(By.id(button)).click();
  }

  private static void stop() {
    browser.findElement(By.id("stop")).click();
    Rig.until(() -> !browser.findElement(By.id("status")).isDisplayed());
  }

  private static void emit(List<byte[]> packets) {
    browser.executeScript(
        "arguments[0].forEach(fake.emit)",
        packets.stream().map(HexFormat.of()::formatHex).toList());
  }

  private static String written() {
    return String.valueOf(browser.executeScript("return fake.written"));
  }

  private static String text(String id) {
    return browser.findElement(By.id(id)).getText();
  }

  private static void photograph(String name) throws IOException {
    Path folder =
        Files.createDirectories(Needs.projectRoot().resolve("lab/simulator/target/screenshots"));
    Files.write(
        folder.resolve("relay-" + name + ".png"), browser.getScreenshotAs(OutputType.BYTES));
  }
}
