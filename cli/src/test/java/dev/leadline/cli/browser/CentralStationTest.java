package dev.leadline.cli.browser;

import static dev.leadline.cli.browser.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.broker.EmbeddedBroker;
import dev.leadline.console.Console;
import dev.leadline.server.Pipeline;
import dev.leadline.service.Host;
import dev.leadline.service.Settings;
import dev.leadline.service.security.Accounts;
import dev.leadline.service.security.Credential;
import dev.leadline.service.security.CredentialFile;
import dev.leadline.service.security.Passwords;
import dev.leadline.service.security.Role;
import dev.leadline.simulator.Fleet;
import dev.leadline.simulator.Fleet.Replay;
import dev.leadline.testing.Ports;
import java.io.IOException;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WindowType;

/**
 * An operator's shift, in a real browser on the whole pipeline, with a second console beside it.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class CentralStationTest {
  private static final String HOSTILE = "<img src=x onerror=alert(1)>";
  private static final String STEADY = "[data-device=steady] ";
  private static final String FAILING = "[data-device=failing] ";
  private static final String ASYSTOLE = "[data-alert*=ASYSTOLE]";
  private static final String PASSWORD = "correct horse battery";
  private static final double SPEED = 2;

  private final Deque<AutoCloseable> parts = new ArrayDeque<>();
  private final Heart failing = new Heart();
  private Browser browser;
  private Pipeline.Plan plan;
  private Pipeline pipeline;
  private Cable toSecondConsole;

  @BeforeAll
  void start(@TempDir Path directory) throws IOException {
    browser = keep(new Browser(1280, 800));
    EmbeddedBroker broker = keep(EmbeddedBroker.start(directory.resolve("kafka"), 0));
    plan =
        new Pipeline.Plan(
            directory.resolve("data"),
            Ports.free(),
            Ports.free(),
            0,
            broker.bootstrapServers(),
            new Settings(Map.of("topics.partitions", "2")));
    pipeline = Pipeline.start(plan);
    parts.push(() -> pipeline.close());
    Host host = keep(new Host(Settings.DEFAULTS, directory, InstantSource.system()));
    Console second = keep(Console.start(host, pipeline.cluster(), 0));
    toSecondConsole = keep(new Cable(host.vertx(), second.port()));
    pipeline.ready().join();
    List<Replay> devices =
        List.of(new Replay("steady", new Heart()), new Replay("failing", failing));
    keep(Fleet.replay(devices, pipeline.deviceAddress(), SPEED));
  }

  @AfterAll
  void stop() throws Exception {
    while (!parts.isEmpty()) {
      parts.pop().close();
    }
  }

  @BeforeEach
  void openTheWard() {
    browser.driver.get(pipeline.consoleUrl());
    seesLiveWard();
  }

  @AfterEach
  void noScriptFailedOrBrokeThePolicy() {
    assertThat(browser.errors()).isEmpty();
  }

  @Test
  @Order(1)
  void aDeviceThatNobodyAdmittedSweepsWithItsFigures() {
    browser.sees(STEADY + ".place", "Not admitted");
    browser.sees(STEADY + ".rhythm", "Regular");
    browser.sees(STEADY + ".quality", "Good");
    seesMoving(STEADY + "canvas");

    browser.sees("#sound-blocked", "blocked");
    browser.press("/", "stea");
    browser.seesNo("#sound-blocked");
    eventually(() -> assertThat(browser.texts(".tile .name")).containsExactly("steady"));
  }

  @Test
  @Order(2)
  void aHighAlertLatchesUntilOneKeyAcknowledgesIt() {
    browser.sees(FAILING + ".rhythm", "Regular");
    failing.beat(false);
    browser.sees(ASYSTOLE, "Asystole");
    failing.beat(true);
    browser.sees(ASYSTOLE + "[data-marked]", "Ended, latched");

    browser.press("a");

    browser.seesNo(ASYSTOLE);
  }

  @Test
  @Order(2)
  void anAlertThatHasEndedDoesNotHideOneUnderWayOnItsTile() {
    Object tops =
        browser.driver.executeAsyncScript(
            """
            const done = arguments[0];
            import(new URL("store.js", document.querySelector("script[type=module]").src))
              .then(({ store }) => {
                const own = new store.constructor();
                const add = (id, priority, active, minute) => {
                  const raisedAt = new Date(minute * 60000).toISOString();
                  const alert = { id, priority, active, raisedAt, open: true,
                    acknowledgement: null, wearerDeviceId: "bed" };
                  own.apply({ status: { at: raisedAt }, patients: [], left: [], waves: [],
                    alerts: [alert] });
                  return own.topAlert("bed").id;
                };
                done([add("ended", "HIGH", false, 1), add("lesser", "MEDIUM", true, 2),
                  add("under way", "HIGH", true, 3), add("later", "HIGH", true, 4)]);
              })
              .catch((error) => done(String(error)));
            """);

    assertThat(tops).isEqualTo(List.of("ended", "ended", "under way", "under way"));
  }

  @Test
  @Order(3)
  void aPatientIsAdmittedAlertedOnAcknowledgedAndDischarged() {
    String station = browser.driver.getWindowHandle();
    admit("failing", HOSTILE);
    browser.sees(FAILING + ".rhythm", "Regular");
    browser.click(STEADY + ".pin");
    eventually(() -> assertThat(browser.texts(".tile .name")).containsExactly("steady", HOSTILE));

    failing.beat(false);
    browser.sees(ASYSTOLE, "*** Asystole");
    browser.sees(ASYSTOLE, HOSTILE);
    browser.sees("#audio-pause[data-sounding=HIGH]", "Pause audio");
    assertThat(browser.texts(".tile .name")).as("trouble first").containsExactly(HOSTILE, "steady");
    browser.press("p");
    browser.sees("#audio-pause:not([data-sounding])", "Audio paused 1:5");
    browser.press("p");

    browser.driver.switchTo().newWindow(WindowType.WINDOW).get(toSecondConsole.url());
    String other = browser.driver.getWindowHandle();
    browser.sees(ASYSTOLE + "[data-waiting]", HOSTILE);
    browser.driver.switchTo().window(station);
    browser.press("n");
    browser.sees("dialog .paper", "Onset");
    browser.press("<b>Leads checked</b>", Keys.ENTER);
    browser.driver.switchTo().window(other);
    browser.sees(ASYSTOLE + ":not([data-waiting])", "<b>Leads checked</b>");
    browser.driver.close();
    browser.driver.switchTo().window(station);

    failing.beat(true);
    browser.seesNo(ASYSTOLE);
    browser.click(FAILING + ".name");
    browser.sees("h1", HOSTILE);
    browser.sees(".history tr", "<b>Leads checked</b>");
    assertThat(browser.texts("main img, main b, aside img, aside b")).isEmpty();
    browser.click("#discharge");
    browser.click("dialog .primary");
    browser.sees(FAILING + ".place", "Discharged, alerts off");
    browser.click(FAILING + ".name");
    browser.sees(".history", "No alerts so far");
  }

  @Test
  @Order(4)
  void thePatientViewFreezesMeasuresPrintsAndKeepsLimits() {
    browser.click(STEADY + ".name");
    browser.sees(".live-leads .paper", "25 mm/s");
    seesMoving(".live-leads canvas");

    browser.press("c");
    browser.sees(".ecg h2", "not live");
    browser.sees(".calipers", "800 ms · 75 bpm");
    browser.press(Keys.ARROW_RIGHT);
    browser.sees(".calipers", "804 ms");
    browser.driver.executeScript("window.print = () => {}");
    browser.click("#print");
    browser.sees("#printout", "Device steady");

    browser.click("#limits");
    browser.fill("[name=bradycardia_bpm]", "130");
    browser.press(Keys.ENTER);
    browser.sees("dialog .problem", "must be below tachycardia_bpm");
    browser.fill("[name=bradycardia_bpm]", "55");
    browser.press(Keys.ENTER);
    browser.sees("#notice", "are saved");

    browser.press("d");
    browser.sees(".fleet tbody tr", "steady");
    browser.sees(".fleet .facts", "Running");
  }

  @Test
  @Order(5)
  void aLinkThatGoesDeadWithoutClosingIsAnnounced() {
    browser.driver.get(toSecondConsole.url());
    seesLiveWard();

    toSecondConsole.pull(true);
    seesOutage("link to the console is lost");

    toSecondConsole.pull(false);
    seesLiveWard();
  }

  @Test
  @Order(6)
  void aStoppedBackendIsAnnouncedOnBothConsolesAndBothRecover() {
    String station = browser.driver.getWindowHandle();
    browser.driver.switchTo().newWindow(WindowType.WINDOW).get(toSecondConsole.url());
    String other = browser.driver.getWindowHandle();
    seesLiveWard();

    pipeline.close();
    seesOutage("No gateway");
    browser.driver.switchTo().window(station);
    seesOutage("link to the console is lost");

    pipeline = Pipeline.start(plan);
    seesLiveWard();
    seesMoving(STEADY + "canvas");
    browser.driver.switchTo().window(other);
    seesLiveWard();
  }

  /** It comes last, since a console that has had users stays locked. */
  @Test
  @Order(7)
  void onceThereAreUsersEachSignsInAndGetsTheControlsOfTheirRole() {
    String hash = Passwords.hash(PASSWORD);
    CredentialFile<Accounts> file =
        CredentialFile.accounts(plan.dataDirectory().resolve("security"));
    file.change(all -> all.users().put("vic", Credential.of(hash, Role.VIEWER)));
    browser.sees("#outage", "signed out");

    browser.driver.navigate().refresh();
    signIn("vic", "not the password");
    browser.sees(".problem", "is wrong");
    signIn("vic", PASSWORD);
    browser.sees("#who", "vic · viewer");
    browser.sees(STEADY + ".rate", Integer.toString(Heart.BPM));
    assertThat(browser.driver.findElement(By.id("admit")).isDisplayed()).isFalse();

    file.change(all -> all.users().put("vic", Credential.of(hash, Role.ADMIN)));
    browser.click("#to-audit");
    browser.sees(".audit tr", "Failed to sign in");
    browser.click("#sign-out");
    browser.click("dialog .primary");
    browser.sees(".login", "Sign in to watch patients");
  }

  private void signIn(String name, String password) {
    browser.fill("[name=name]", name);
    browser.fill("[name=password]", password);
    browser.press(Keys.ENTER);
  }

  private void admit(String deviceId, String name) {
    browser.click("#admit");
    browser.fill("[name=deviceId]", deviceId);
    browser.fill("[name=name]", name);
    browser.press(Keys.ENTER);
    browser.sees("[data-device=" + deviceId + "] .name", name);
  }

  private void seesLiveWard() {
    browser.sees(STEADY + ".rate", Integer.toString(Heart.BPM));
    browser.seesNo("#outage");
  }

  private void seesMoving(String canvas) {
    Set<Long> pictures = new HashSet<>();
    eventually(
        () -> {
          pictures.add(browser.picture(canvas));
          assertThat(pictures).hasSizeGreaterThan(3);
        });
  }

  private void seesOutage(String reason) {
    browser.sees("#outage", reason);
    browser.click("#clock"); // Browsers allow sound only after a click or a key.
    browser.sees("#audio-pause[data-sounding=OUTAGE]", "Pause audio");
    browser.sees(STEADY + ".rate", "– –");
    eventually(() -> assertThat(browser.picture(STEADY + "canvas")).as("no frozen trace").isZero());
  }

  private <P extends AutoCloseable> P keep(P part) {
    parts.push(part);
    return part;
  }
}
