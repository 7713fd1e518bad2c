package dev.leadline.alerting;

import static dev.leadline.schemas.avro.AlertChange.ACKNOWLEDGED;
import static dev.leadline.schemas.avro.AlertChange.CLEARED;
import static dev.leadline.schemas.avro.AlertChange.ESCALATED;
import static dev.leadline.schemas.avro.AlertChange.RAISED;
import static dev.leadline.schemas.avro.AlertChange.UPDATED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.leadline.schemas.avro.AlertChange;
import dev.leadline.schemas.avro.AlertRecord;
import dev.leadline.schemas.avro.CareState;
import dev.leadline.schemas.avro.Strip;
import dev.leadline.testing.Script;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class AlertLifeTest {
  private static final Script ARREST = new Script().sinus(60, 20).asystole(10).sinus(60, 120);

  @AutoClose private final Ward ward = new Ward(Map.of());

  @Test
  void aHighAlertLatchesAndEscalatesUntilItIsAcknowledged() {
    ward.play("bed", ARREST).run(45);
    assertThat(ward.latest("ASYSTOLE")).matches(alert -> !alert.getActive() && alert.getOpen());

    ward.run(60).acknowledge(ward.latest("ASYSTOLE"), "night shift");

    List<AlertRecord> records = ward.records("ASYSTOLE");
    assertThat(changes("ASYSTOLE")).containsExactly(RAISED, CLEARED, ESCALATED, ACKNOWLEDGED);
    assertThat(records).extracting(AlertRecord::getId).containsOnly(records.get(0).getId());
    assertThat(records)
        .extracting(AlertRecord::getRevision)
        .isEqualTo(IntStream.rangeClosed(1, records.size()).boxed().toList());
    AlertRecord closed = ward.latest("ASYSTOLE");
    assertThat(closed.getOpen()).isFalse();
    assertThat(closed.getClearedSeconds()).isCloseTo(30.4, within(0.1));
    assertThat(closed.getAcknowledgement().getBy()).isEqualTo("night shift");
    assertThat(closed.getAcknowledgement().getAt()).isEqualTo(ward.now());
  }

  @Test
  void anAcknowledgedAlertStaysOpenOnlyWhileItsConditionHolds() {
    ward.play("bed", ARREST).run(27).acknowledge(ward.latest("ASYSTOLE"), "first");
    assertThat(ward.latest("ASYSTOLE").getOpen()).isTrue();

    ward.acknowledge(ward.latest("ASYSTOLE"), "second").run(100);

    assertThat(changes("ASYSTOLE")).containsExactly(RAISED, ACKNOWLEDGED, CLEARED);
    assertThat(ward.latest("ASYSTOLE").getOpen()).isFalse();
    assertThat(ward.latest("ASYSTOLE").getAcknowledgement().getBy()).isEqualTo("first");
  }

  @Test
  void aTechnicalAlertClosesByItself() {
    ward.play("bed", new Script().sinus(60, 15).flat(15).sinus(60, 30)).run(60);

    assertThat(changes("LEAD_OFF")).containsExactly(RAISED, CLEARED);
    assertThat(ward.latest("LEAD_OFF").getOpen()).isFalse();
  }

  @Test
  void anAlertCarriesItsLimitAndTheEcgRoundItsOnset() {
    AlertRecord raised = ward.play("bed", ARREST).run(30).records("ASYSTOLE").get(0);

    assertThat(raised.getLimits()).containsEntry("asystole_s", 4.0);
    assertThat(raised.getLate()).isFalse();
    Strip strip = raised.getStrip();
    assertThat(strip.getStartSeconds()).isCloseTo(raised.getOnsetSeconds() - 4, within(0.1));
    List<Float> values = strip.getLeads().get(0).getMicrovolts();
    int afterLastBeat = (int) ((20 - strip.getStartSeconds()) * strip.getRateHz());
    assertThat(Collections.max(values.subList(0, afterLastBeat))).isGreaterThan(900);
    assertThat(Collections.max(values.subList(afterLastBeat, values.size()))).isLessThan(60);
  }

  @Test
  void anAlertFromABacklogIsMarkedLate() {
    ward.play("bed", "main", ARREST, Ward.START.minusSeconds(600)).run(30);

    assertThat(ward.latest("ASYSTOLE").getLate()).isTrue();
    assertThat(ward.latest("ASYSTOLE").getOnsetAt()).isBefore(Ward.START.minusSeconds(570));
  }

  @Test
  void aPatientsLimitAppliesLiveAndDoesNotPassToTheNextWearer() {
    ward.play("bed", new Script().sinus(100, 200)).run(30);
    assertThat(ward.records("TACHYCARDIA")).isEmpty();

    ward.assign("bed", "p1", CareState.MONITORED, Map.of("tachycardia_bpm", 90.0)).run(30);
    assertThat(ward.latest("TACHYCARDIA").getPatientId()).isEqualTo("p1");
    assertThat(ward.latest("TACHYCARDIA").getLimits()).containsEntry("tachycardia_bpm", 90.0);

    ward.assign("bed", "p2", CareState.MONITORED, Map.of()).run(60);
    assertThat(changes("TACHYCARDIA")).containsExactly(RAISED, CLEARED);
  }

  @Test
  void theDefaultLimitsComeFromTheSettings() {
    try (Ward strict = new Ward(Map.of("limit.tachycardia_bpm", "90"))) {
      strict.play("bed", new Script().sinus(100, 30)).run(30);

      assertThat(strict.latest("TACHYCARDIA").getActive()).isTrue();
    }
  }

  @Test
  void aNonsensicalDefaultIsRefusedWithTheReason() {
    assertThatThrownBy(() -> new Ward(Map.of("limit.bradycardia_bpm", "130")))
        .hasMessageContaining("bradycardia_bpm (130) must be below tachycardia_bpm (120)");
  }

  @Test
  void standbyRaisesNothingAndWhatStillHoldsIsRaisedOnResuming() {
    ward.play("bed", new Script().sinus(60, 15).flat(60))
        .assign("bed", "p", CareState.STANDBY, Map.of());
    ward.run(40);
    assertThat(ward.records("LEAD_OFF")).isEmpty();

    ward.assign("bed", "p", CareState.MONITORED, Map.of());

    assertThat(ward.latest("LEAD_OFF").getOnsetSeconds()).isEqualTo(40);
  }

  @Test
  void aNewStreamEndsTheOldOnesAlertWithoutClaimingThatTheConditionEnded() {
    ward.play("bed", ARREST).run(27).play("bed", new Script().sinus(60, 10)).run(5);

    assertThat(ward.latest("ASYSTOLE"))
        .matches(
            alert -> !alert.getActive() && alert.getOpen() && alert.getClearedSeconds() == null);
  }

  @Test
  void anUndecodableRecordIsPassedOver() {
    ward.play("bed", ARREST).run(10).sendBytes("bed", new byte[] {9}).sendBytes("", null).run(20);

    assertThat(changes("ASYSTOLE")).containsExactly(RAISED);
  }

  private List<AlertChange> changes(String type) {
    return ward.records(type).stream()
        .map(AlertRecord::getChange)
        .filter(c -> c != UPDATED)
        .toList();
  }
}
