package dev.leadline.cli.browser;

import static dev.leadline.cli.browser.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.server.Pipeline;
import dev.leadline.simulator.Fleet;
import dev.leadline.simulator.Fleet.Replay;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Measures the ward view with 32 live tiles, on the whole pipeline. Its name keeps it out of the
 * ordinary tests: docs/console.md has the command.
 */
class ConsoleBenchmark {
  private static final int TILES = 32;
  private static final double MINUTES = Double.parseDouble(System.getProperty("minutes", "10"));
  private static final Duration WARM_UP = Duration.ofSeconds(40);
  private static final Duration BASELINE = Duration.ofSeconds(15);

  /** Each round stops one heart for long enough to raise an alert, and acknowledges it. */
  private static final Duration HALF_ROUND = Duration.ofMillis(7_500);

  private static final double BYTES_PER_MB = 1e6;

  private final List<Heart> hearts = Stream.generate(Heart::new).limit(TILES).toList();

  @Test
  @Timeout(value = 1, unit = TimeUnit.DAYS)
  void measure(@TempDir Path directory) throws Exception {
    List<Replay> devices =
        IntStream.range(0, TILES).mapToObj(n -> new Replay("bed-" + n, hearts.get(n))).toList();
    try (Browser browser = new Browser(1920, 1080);
        Pipeline pipeline = Pipeline.start(Pipeline.Plan.onFreePorts(directory))) {
      pipeline.ready().join();
      try (Fleet unused = Fleet.replay(devices, pipeline.deviceAddress(), 1)) {
        browser.driver.executeCdpCommand(
            "Page.addScriptToEvaluateOnNewDocument", Map.of("source", probe()));
        browser.driver.get(pipeline.consoleUrl());
        browser.driver.executeCdpCommand("Performance.enable", Map.of());
        eventually(() -> assertThat(browser.texts(".tile[data-live]")).hasSize(TILES));
        Thread.sleep(WARM_UP.toMillis());
        run(browser);
        assertThat(browser.errors()).isEmpty();
      }
    }
  }

  private void run(Browser browser) throws InterruptedException {
    long rounds = Math.max(2, Math.round(MINUTES * 60_000 / HALF_ROUND.toMillis() / 2));
    List<Double> drawMs = new ArrayList<>();
    List<Double> alertMs = new ArrayList<>();
    double busySeconds = 0;
    say("minute  heap MB  DOM nodes  listeners  live tiles");
    for (int round = 0; round <= rounds; round++) {
      if (round % 4 == 0 || round == rounds) {
        reportMemory(browser, round / 4.0);
      }
      if (round < rounds) {
        busySeconds -= begin(browser);
        alertOn(browser, hearts.get(round % TILES));
        busySeconds += metric(browser, "TaskDuration");
        drawMs.addAll(take(browser, "frames"));
        alertMs.addAll(take(browser, "alerts"));
      }
    }
    double busyMs = 1_000 * busySeconds / drawMs.size();
    double idleMs = baselineMs(browser);
    say("frames a second: %.1f", drawMs.size() / (rounds * 2.0 * HALF_ROUND.toMillis() / 1_000));
    say("drawing, ms a frame: %s", spread(drawMs));
    say(
        "whole main thread, ms a frame: mean %.2f, or %.1f times the %.2f with no tiles",
        busyMs, busyMs / idleMs, idleMs);
    say("alert raised to screen, ms: %s", spread(alertMs));
  }

  private static void alertOn(Browser browser, Heart heart) throws InterruptedException {
    heart.beat(false);
    Thread.sleep(HALF_ROUND.toMillis());
    heart.beat(true);
    Thread.sleep(HALF_ROUND.toMillis());
    browser.driver.executeScript(
        "document.querySelectorAll('.acknowledge:not([hidden])').forEach(b => b.click())");
  }

  private static double baselineMs(Browser browser) throws InterruptedException {
    browser.press("/", "nobody");
    browser.seesNo(".tile");
    double before = begin(browser);
    Thread.sleep(BASELINE.toMillis());
    return 1_000 * (metric(browser, "TaskDuration") - before) / take(browser, "frames").size();
  }

  /** Forgets the frames so far, and returns the main thread's busy seconds so far. */
  private static double begin(Browser browser) {
    take(browser, "frames");
    return metric(browser, "TaskDuration");
  }

  private static void reportMemory(Browser browser, double minute) {
    browser.driver.executeCdpCommand("HeapProfiler.collectGarbage", Map.of());
    say(
        "%6.1f %8.2f %10.0f %10.0f %11d",
        minute,
        metric(browser, "JSHeapUsedSize") / BYTES_PER_MB,
        metric(browser, "Nodes"),
        metric(browser, "JSEventListeners"),
        browser.texts(".tile .absence:empty").size());
  }

  private static double metric(Browser browser, String name) {
    Object all =
        browser.driver.executeCdpCommand("Performance.getMetrics", Map.of()).get("metrics");
    return ((List<?>) all)
        .stream()
            .map(metric -> (Map<?, ?>) metric)
            .filter(metric -> name.equals(metric.get("name")))
            .mapToDouble(metric -> ((Number) metric.get("value")).doubleValue())
            .findFirst()
            .orElseThrow();
  }

  private static List<Double> take(Browser browser, String series) {
    Object values = browser.driver.executeScript("return window.probe[arguments[0]]()", series);
    return ((List<?>) values).stream().map(value -> ((Number) value).doubleValue()).toList();
  }

  private static String spread(List<Double> values) {
    assertThat(values).isNotEmpty();
    List<Double> sorted = values.stream().sorted().toList();
    int count = sorted.size();
    return "p50 %.1f, p99 %.1f, most %.1f, of %d"
        .formatted(
            sorted.get(count / 2), sorted.get(count * 99 / 100), sorted.get(count - 1), count);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private static void say(String format, Object... values) {
    System.out.println(format.formatted(values));
  }

  private static String probe() throws IOException {
    try (InputStream script = ConsoleBenchmark.class.getResourceAsStream("probe.js")) {
      return new String(script.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
