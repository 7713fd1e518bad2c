package dev.leadline.cli.browser;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.recordings.EcgStream;
import dev.leadline.server.Pipeline;
import dev.leadline.simulator.Fleet;
import dev.leadline.simulator.Fleet.Replay;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** Someone fitting devices, in a real browser on the whole pipeline. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class FittingTest {
  private static final double SPEED = 5;
  private static final List<String> WFEES = List.of("Ch1", "Ch2", "Ch3", "Ch4", "Ch5", "Ch6");

  private Browser browser;
  private Pipeline pipeline;
  private Fleet fleet;

  @BeforeAll
  void start(@TempDir Path directory) {
    browser = new Browser(1400, 800);
    pipeline = Pipeline.start(Pipeline.Plan.onFreePorts(directory));
    pipeline.ready().join();
    List<Replay> devices =
        List.of(
            device("weak", "wfees", WFEES, 0.3, 0.2, 0.2, 0.3, 0.5, -0.1),
            device("dead", "wfees", WFEES, 0, 0, 0, 0, 0, 0),
            device("strong", "wfees", WFEES, 0.6, 0.5, 0.4, 0.5, 1, -0.2),
            device("band", "armband", List.of("Ch8", "Ch9", "Ch10"), 0.03, 0.06, -0.03));
    fleet = Fleet.replay(devices, pipeline.deviceAddress(), SPEED);
  }

  @AfterAll
  void stop() throws Exception {
    for (AutoCloseable part : new AutoCloseable[] {browser, fleet, pipeline}) {
      if (part != null) {
        part.close();
      }
    }
  }

  @AfterEach
  void noScriptFailedOrBrokeThePolicy() {
    assertThat(browser.errors()).isEmpty();
  }

  @Test
  void aSurveySurvivesAReloadAndABadModuleAndEndsWithTheBestPair() {
    browser.driver.get(pipeline.consoleUrl() + "#/placement");
    browser.sees(".fitting a", "band");
    browser.click("#new-survey");
    browser.fill("[name=modules]", "weak, dead, strong");
    browser.fill("[name=seconds]", "20");
    browser.fill("[name=squares]", "1, 2");
    browser.click("dialog .primary");
    browser.sees("dialog .problem", "adjacent");
    browser.fill("[name=squares]", "1");
    browser.click("dialog .primary");

    browser.sees("[data-square=F1]", "module 1");
    browser.click("#record");
    browser.sees("#countdown", "Recording");
    browser.driver.navigate().refresh();
    browser.sees(".fitting h2", "Fine stage: round 2 of 2");
    browser.sees("[data-square=F1]", "dB");

    browser.click("#record");
    browser.sees("#countdown", "Recording");
    Browser.eventually(this::measureWithoutWaiting);
    browser.sees(".fitting td .problem", "check the electrodes");
    browser.click(".fitting .stack > :first-child td button");
    browser.sees(".verdict", "sites 8/15, principal diagonal on square front 7");
  }

  @Test
  void anArmbandGetsAMapWithAdviceAndItsBaselineCanBeReset() {
    browser.driver.get(pipeline.consoleUrl() + "#/placement/devices/band");

    browser.sees(".advice dd", "the QRS wave on Lead 1 would");
    assertThat(browser.texts("[data-wave=QRS]")).hasSize(1);
    browser.click("#reset-baseline");
    browser.click("dialog .primary");
    browser.sees("#notice", "learnt afresh");
  }

  /** The devices run fast, so their samples are in long before the page's countdown ends. */
  private void measureWithoutWaiting() {
    Object status =
        browser.driver.executeScript(
            "return fetch(`api/${location.hash.replace('#/placement/', '')}/readings`,"
                + " { method: 'POST' }).then((answer) => answer.status)");
    assertThat(status).isEqualTo(200L);
  }

  private static Replay device(String id, String profile, List<String> channels, double... gains) {
    return new Replay(id, new Worn(id, profile, channels, new Heart(), new Random(2), gains));
  }

  /**
   * One heart, at its own size on each channel. The noise is of one size on a device's channels, so
   * the largest also has clearly the best SNR and CV, whichever seconds are recorded.
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Worn(
      String name, String profile, List<String> channels, Heart heart, Random noise, double[] gains)
      implements EcgStream {
    @Override
    public int read(double[][] microvolts) {
      int count = heart.read(microvolts);
      double noiseMicrovolts = profile.equals("wfees") && gains[0] != 0 ? 20 : 0;
      for (int c = gains.length - 1; c >= 0; c--) {
        for (int i = 0; i < count; i++) {
          microvolts[c][i] = gains[c] * microvolts[0][i] + noiseMicrovolts * noise.nextGaussian();
        }
      }
      return count;
    }

    @Override
    public double rateHz() {
      return heart.rateHz();
    }

    @Override
    public boolean calibrated() {
      return true;
    }

    @Override
    public List<String> notes() {
      return List.of();
    }

    @Override
    public void close() {}
  }
}
