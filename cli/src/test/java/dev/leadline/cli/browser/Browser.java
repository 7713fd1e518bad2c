package dev.leadline.cli.browser;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.testing.Needs;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;
import org.openqa.selenium.By;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium, with elements named by CSS selectors. */
final class Browser implements AutoCloseable {
  /** Held, or its level is forgotten. It warns of DevTools bindings, which are not used here. */
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  final ChromeDriver driver;

  Browser(int width, int height) {
    SELENIUM.setLevel(Level.SEVERE);
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Needs.program("chromium", "chromium-browser", "google-chrome").toFile())
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--disable-dev-shm-usage",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync");
    if ("root".equals(System.getProperty("user.name"))) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "SEVERE"));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(Needs.program("chromedriver").toFile())
                .withTimeout(Duration.ofMinutes(2))
                .build(),
            options);
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  /** Waits for an assertion to hold, while elements come and go. */
  static void eventually(ThrowingRunnable assertion) {
    Awaitility.await()
        .atMost(Duration.ofMinutes(1))
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(200))
        .pollInSameThread()
        .ignoreExceptionsInstanceOf(WebDriverException.class)
        .untilAsserted(assertion);
  }

  /** Returns the text of every element that matches and is not hidden. */
  List<String> texts(String selector) {
    Object found =
        driver.executeScript(
            "return [...document.querySelectorAll(arguments[0])]"
                + ".filter(e => !e.closest('[hidden]')).map(e => e.textContent)",
            selector);
    return ((List<?>) found).stream().map(String::valueOf).toList();
  }

  /** Waits until an element that matches holds the text. */
  void sees(String selector, String text) {
    eventually(() -> assertThat(texts(selector)).as(selector).anyMatch(t -> t.contains(text)));
  }

  /** Waits until nothing matches. */
  void seesNo(String selector) {
    eventually(() -> assertThat(texts(selector)).as(selector).isEmpty());
  }

  void click(String selector) {
    eventually(() -> driver.findElement(By.cssSelector(selector)).click());
  }

  void press(CharSequence... keys) {
    new Actions(driver).sendKeys(keys).perform();
  }

  void fill(String selector, String text) {
    eventually(() -> driver.findElement(By.cssSelector(selector)).clear());
    driver.findElement(By.cssSelector(selector)).sendKeys(text);
  }

  /** Returns a number that depends on what a canvas shows, and is 0 if it is blank. */
  long picture(String selector) {
    String script =
        """
        const canvas = document.querySelector(arguments[0]);
        const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        return data.reduce((sum, value, i) => sum + value * (i % 8191), 0);
        """;
    return ((Number) driver.executeScript(script, selector)).longValue();
  }

  /** Returns the script errors and policy violations since the last call. */
  List<String> errors() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .filter(message -> !message.matches(".*(Failed to load resource|WebSocket connection).*"))
        .toList();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
