package dev.leadline.alerting;

import static dev.leadline.schemas.avro.AlertChange.ACKNOWLEDGED;
import static dev.leadline.schemas.avro.AlertChange.CLEARED;
import static dev.leadline.schemas.avro.AlertChange.RAISED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.schemas.avro.AlertRecord;
import dev.leadline.schemas.avro.CareState;
import dev.leadline.testing.Script;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class WallClockAlertsTest {
  private static final String SILENT = "DEVICE_SILENT";
  private static final String DELAYED = "MONITORING_DELAYED";

  @AutoClose private final Ward ward = new Ward(Map.of());

  @Test
  void aSilentDeviceIsRaisedWithinFiveSecondsAndClearedWhenItReturns() {
    ward.play("quiet", sinus(10)).play("busy", sinus(60)).run(14.5);
    assertThat(ward.latest(SILENT).getOnsetAt()).isEqualTo(Ward.START.plusSeconds(10));

    ward.run(20).play("quiet", sinus(10)).run(1);

    assertThat(ward.records(SILENT)).extracting(AlertRecord::getDeviceId).containsOnly("quiet");
    assertThat(ward.records(SILENT))
        .extracting(AlertRecord::getChange)
        .containsExactly(RAISED, CLEARED);
    assertThat(ward.records(DELAYED)).isEmpty();
  }

  @Test
  void aStoppedPipelineIsOneAlertAndNoDeviceIsBlamed() {
    ward.play("a", sinus(100)).play("b", sinus(100)).run(10);

    ward.gateways.clear();
    ward.run(6);
    assertThat(ward.latest(DELAYED).getDeviceId()).isEmpty();
    ward.run(60).gateways.put("main", ward.now());
    ward.run(2).acknowledge(ward.latest(DELAYED), "me").run(15);

    assertThat(ward.records(DELAYED))
        .extracting(AlertRecord::getChange)
        .containsExactly(RAISED, ACKNOWLEDGED, CLEARED);
    assertThat(ward.records(SILENT)).isEmpty();
  }

  @Test
  void theDelayClearsAsSoonAsABacklogIsThrough() {
    ward.run(10).gateways.clear();
    assertThat(ward.run(8).latest(DELAYED).getActive()).isTrue();

    assertThat(ward.backlogOfPulses(8).run(1).latest(DELAYED).getActive()).isFalse();
  }

  @Test
  void aDeviceThatDoesNotComeBackAfterARestartIsSilentBeforeTheDelayClears() {
    ward.play("gone", sinus(10)).run(10).gateways.clear();
    ward.run(20).gateways.put("main", ward.now());

    assertThat(ward.run(9).records(SILENT)).isEmpty();
    assertThat(ward.latest(DELAYED).getActive()).isTrue();
    assertThat(ward.run(5).latest(SILENT).getRaisedAt())
        .isBeforeOrEqualTo(ward.latest(DELAYED).getClearedAt());
  }

  @Test
  void whenOneOfTwoGatewaysStaysAwayItsDevicesBecomeSilent() {
    ward.gateways.put("other", Ward.START);
    ward.play("a", sinus(100)).play("b", "other", sinus(100), Ward.START).run(15);

    ward.gateways.remove("other");
    assertThat(ward.run(10).latest(DELAYED).getActive()).isTrue();
    assertThat(ward.records(SILENT)).isEmpty();

    assertThat(ward.run(25).records(SILENT))
        .extracting(AlertRecord::getDeviceId)
        .containsExactly("b");
    assertThat(ward.latest(DELAYED).getActive()).isFalse();
  }

  @Test
  void aPatientAdmittedToADeviceThatNeverSendsIsNotForgotten() {
    ward.run(5).assign("bed", "p", CareState.MONITORED, Map.of()).run(5);

    assertThat(ward.latest(SILENT).getPatientId()).isEqualTo("p");
  }

  @Test
  void aDeviceSwitchedOffAfterDischargeOrOnStandbyIsNotSilent() {
    ward.play("discharged", sinus(30)).play("standby", sinus(30)).run(10);
    ward.assign("discharged", null, CareState.DISCHARGED, Map.of());
    ward.assign("standby", "p", CareState.STANDBY, Map.of());

    assertThat(ward.run(120).records(SILENT)).isEmpty();
  }

  @Test
  void aDeviceThatGoesOnSendingAfterDischargeIsWatchedAgain() {
    ward.play("bed", sinus(90)).run(10).assign("bed", null, CareState.DISCHARGED, Map.of()).run(90);

    assertThat(ward.latest(SILENT).getActive()).isTrue();
  }

  private static Script sinus(double seconds) {
    return new Script().sinus(70, seconds);
  }
}
