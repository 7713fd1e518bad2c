package dev.leadline.processor;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.Measurement;
import dev.leadline.schemas.Numbers;
import dev.leadline.schemas.avro.AveragedFrameRecord;
import dev.leadline.schemas.avro.BeatClass;
import dev.leadline.schemas.avro.BeatRecord;
import dev.leadline.schemas.avro.FilteredBlock;
import dev.leadline.schemas.avro.HrvRecord;
import dev.leadline.schemas.avro.LeadRecord;
import dev.leadline.schemas.avro.LeadTrace;
import dev.leadline.schemas.avro.MeasurementRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Writes the engine's results as the public topics' records: with ids and wall times, with
 * intervals at the device's true rate, and with null for what is unknown.
 */
record PublicRecords(String deviceId, String patientId, RecordedClock clock) {
  BeatRecord beat(Beat beat) {
    long index = clock.indexAt(beat.seconds());
    return new BeatRecord(
        deviceId + ":" + clock.streamId() + ":" + index,
        deviceId,
        clock.streamId(),
        patient(),
        index,
        beat.seconds(),
        clock.at(beat.seconds()),
        BeatClass.valueOf(beat.label().name()),
        (float) beat.confidence(),
        interval(beat.rrSeconds() * 1000),
        known(beat.heartRateBpm() / clock.stretch()),
        beat.seenIndex(),
        clock.receivedAt());
  }

  MeasurementRecord measurement(Measurement measurement) {
    return new MeasurementRecord(
        deviceId,
        clock.streamId(),
        patient(),
        clock.indexAt(measurement.endSeconds()),
        measurement.endSeconds(),
        clock.at(measurement.endSeconds()),
        known(measurement.heartRateBpm() / clock.stretch()),
        measurement.rhythm().name(),
        known(measurement.afBurdenPercent()),
        measurement.leads().get(measurement.bestLead()).name(),
        hrv(measurement.hrv()),
        measurement.leads().stream().map(this::lead).toList());
  }

  FilteredBlock filtered(LeadBuffer.Run run) {
    double seconds = (double) run.firstValue() / run.rateHz();
    List<LeadTrace> leads = new ArrayList<>();
    for (int lead = 0; lead < run.leads().size(); lead++) {
      leads.add(new LeadTrace(run.leads().get(lead), Numbers.of(run.microvolts().get(lead))));
    }
    return new FilteredBlock(
        deviceId,
        clock.streamId(),
        clock.indexAt(seconds),
        clock.rateHz() / run.rateHz(),
        run.rateHz(),
        clock.at(seconds),
        leads);
  }

  private HrvRecord hrv(Measurement.Hrv hrv) {
    return new HrvRecord(
        interval(hrv.sdnnMs()),
        interval(hrv.rmssdMs()),
        known(hrv.pnn50Percent()),
        interval(hrv.iqrnnMs()),
        interval(hrv.rmsMs()),
        interval(hrv.lfMs2() * clock.stretch()),
        interval(hrv.hfMs2() * clock.stretch()),
        Double.isNaN(hrv.usablePercent()) ? 0f : (float) hrv.usablePercent());
  }

  private LeadRecord lead(Measurement.Lead lead) {
    return new LeadRecord(
        lead.name(),
        lead.quality().grade().name(),
        lead.quality().cause().name(),
        known(lead.ratios().snr()),
        known(lead.ratios().pqrsPercent()),
        known(lead.ratios().tqrsPercent()),
        known(lead.cleanup().snrDb()),
        known(lead.cleanup().qrsMicrovolts()),
        known(lead.cleanup().qrsCvPercent()),
        interval(lead.intervals().prMs()),
        interval(lead.intervals().qrsMs()),
        interval(lead.intervals().qtMs()),
        interval(lead.intervals().qtcMs()),
        known(lead.intervals().stMicrovolts()),
        lead.frame() == null ? null : frame(lead.frame()));
  }

  private static AveragedFrameRecord frame(Measurement.AveragedFrame frame) {
    Map<String, Float> boundaries = new TreeMap<>();
    frame.boundariesMs().forEach((name, ms) -> boundaries.put(name, ms.floatValue()));
    return new AveragedFrameRecord(
        (float) frame.rateHz(),
        frame.beats(),
        Numbers.of(frame.meanMicrovolts()),
        Numbers.of(frame.sdMicrovolts()),
        boundaries);
  }

  private @Nullable String patient() {
    return patientId.isEmpty() ? null : patientId;
  }

  private @Nullable Float interval(double nominal) {
    return known(nominal * clock.stretch());
  }

  private static @Nullable Float known(double value) {
    return Double.isFinite(value) ? (float) value : null;
  }
}
