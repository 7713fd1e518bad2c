package dev.leadline.alerting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.ecg.alerts.AlertType;
import dev.leadline.ecg.alerts.Episode;
import dev.leadline.ecg.state.Snapshot;
import dev.leadline.schemas.avro.Acknowledgement;
import dev.leadline.schemas.avro.AlertChange;
import dev.leadline.schemas.avro.AlertPriority;
import dev.leadline.schemas.avro.AlertRecord;
import dev.leadline.schemas.avro.CareState;
import dev.leadline.testing.Script;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class RisingPriorityTest {
  private static final String NOISE = "NOISY_SIGNAL";
  private static final Instant ROSE = Ward.START.plusSeconds(600);

  @AutoClose private final Ward ward = new Ward(Map.of());

  @Test
  void anAcknowledgedAlertThatRisesWaitsForAttentionAgain() {
    ward.play("bed", new Script().asystole(90)).run(30);
    ward.acknowledge(ward.latest(NOISE), "ada").run(1);
    assertThat(ward.latest(NOISE).getPriority()).isEqualTo(AlertPriority.LOW);
    assertThat(ward.latest(NOISE).getAcknowledgement()).isNotNull();

    AlertRecord risen = ward.run(45).latest(NOISE);
    assertThat(risen.getId()).isEqualTo(ward.records(NOISE).get(0).getId());
    assertThat(risen.getChange()).isEqualTo(AlertChange.UPDATED);
    assertThat(risen.getPriority()).isEqualTo(AlertPriority.MEDIUM);
    assertThat(risen.getAcknowledgement()).isNull();
    assertThat(risen.getMessage()).startsWith("No ECG was found").contains("60 s");

    assertThat(ward.acknowledge(risen, "bob").latest(NOISE).getAcknowledgement().getBy())
        .isEqualTo("bob");
  }

  @Test
  void aLeadThatComesOffAfterAsystoleIsHighAndLatches() {
    ward.play("bed", new Script().sinus(60, 20).asystole(8).flat(10).sinus(60, 20)).run(55);

    assertThat(ward.records("LEAD_OFF"))
        .extracting(AlertRecord::getPriority)
        .containsOnly(AlertPriority.HIGH);
    assertThat(ward.latest("LEAD_OFF")).matches(alert -> alert.getOpen() && !alert.getActive());
  }

  @Test
  void aLeadThatComesOffABeatingHeartIsMedium() {
    ward.play("bed", new Script().sinus(50, 20).flat(20)).run(40);

    assertThat(ward.records("LEAD_OFF"))
        .extracting(AlertRecord::getPriority)
        .containsOnly(AlertPriority.MEDIUM);
  }

  @Test
  void anEpisodeThatRoseOnStandbyIsRaisedAtThatPriority() {
    ward.assign("bed", "ada", CareState.STANDBY, Map.of());
    ward.play("bed", new Script().asystole(90)).run(75);
    ward.assign("bed", "ada", CareState.MONITORED, Map.of()).run(1);

    assertThat(ward.records(NOISE))
        .extracting(AlertRecord::getPriority)
        .containsExactly(AlertPriority.MEDIUM);
  }

  @Test
  void theWaitBeforeEscalationRunsFromTheRise() {
    AlertBook book = new AlertBook();
    restoreWithRisenAlert(book);

    book.escalate(ROSE.minusSeconds(1));
    assertThat(book.takeChanges()).isEmpty();
    book.escalate(ROSE);
    assertThat(book.takeChanges()).map(AlertRecord::getChange).containsOnly(AlertChange.ESCALATED);
  }

  @Test
  void anAcknowledgementThatCrossesWithTheRiseDoesNotSilenceIt() {
    AlertBook book = new AlertBook();
    String id = restoreWithRisenAlert(book);

    book.acknowledge(new Acknowledgement(id, "ada", "", ROSE.minusMillis(200)));
    assertThat(book.takeChanges()).isEmpty();
    book.acknowledge(new Acknowledgement(id, "ada", "", ROSE.plusSeconds(2)));
    assertThat(book.takeChanges()).hasSize(1);
  }

  /** Fills a book from the checkpoint of one whose alert has risen to HIGH, and returns its id. */
  private static String restoreWithRisenAlert(AlertBook restored) {
    AlertBook book = new AlertBook();
    NewAlerts.Subject subject = new NewAlerts.Subject("bed", "s", "");
    book.raise(
        NewAlerts.byWallClock(
            AlertType.NOISY_SIGNAL, subject, Ward.START, Ward.START, "", Map.of(), Map.of()));
    Episode.Evidence why = new Episode.Evidence("", Map.of(), Map.of());
    Episode episode = new Episode(AlertType.NOISY_SIGNAL, 0, 5, Double.NaN, why);
    book.update(episode.atLeast(AlertType.Priority.HIGH), ROSE);
    String id = book.takeChanges().get(0).getId();
    Snapshot.restore(Snapshot.save(2, book::state), 2, restored::state);
    return id;
  }
}
