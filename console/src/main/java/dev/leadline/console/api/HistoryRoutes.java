package dev.leadline.console.api;

import dev.leadline.console.history.EcgStrip;
import dev.leadline.console.history.PatientHistory;
import dev.leadline.console.history.Trend;
import dev.leadline.console.ward.MonitoredDevice;
import dev.leadline.console.ward.Ward;
import dev.leadline.schemas.avro.AlertRecord;
import dev.leadline.schemas.avro.AveragedFrameRecord;
import dev.leadline.schemas.avro.LeadRecord;
import dev.leadline.schemas.avro.MeasurementRecord;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A wearer's past: their ECG, trends, averaged beat and alerts. */
final class HistoryRoutes {
  private static final int STANDARD_STRIP_SECONDS = 10;
  private static final int LONGEST_STRIP_SECONDS = 60;
  private static final int STANDARD_TREND_SECONDS = 3_600;
  private static final int LONGEST_TREND_SECONDS = 7 * 86_400;
  private static final int STANDARD_POINTS = 240;
  private static final int MOST_POINTS = 1_000;

  /** What can be scrolled through. */
  record Span(@Nullable Instant from, Instant to) {}

  record AveragedBeat(
      Instant at,
      String lead,
      int beats,
      float rateHz,
      List<Float> meanMicrovolts,
      List<Float> sdMicrovolts,
      Map<String, Float> boundariesMs,
      @Nullable Float prMs,
      @Nullable Float qrsMs,
      @Nullable Float qtMs,
      @Nullable Float qtcMs,
      @Nullable Float stMicrovolts,
      @Nullable Float snr) {}

  private final ConsoleParts station;
  private final Ward ward;
  private final PatientHistory history;

  HistoryRoutes(ConsoleParts station) {
    this.station = station;
    this.ward = station.ward();
    this.history = station.history();
  }

  List<Route> routes() {
    return List.of(
        Route.recall(PatientRoutes.ONE + "/ecg", this::ecg),
        Route.recall(PatientRoutes.ONE + "/ecg/span", this::span),
        Route.recall(PatientRoutes.ONE + "/trend", this::trend),
        Route.recall(PatientRoutes.ONE + "/averaged-beats", this::averagedBeats),
        Route.recall(PatientRoutes.ONE + "/alerts", this::alerts));
  }

  private EcgStrip ecg(Call call) {
    MonitoredDevice device = call.device(ward);
    int seconds = call.whole("seconds", STANDARD_STRIP_SECONDS, 1, LONGEST_STRIP_SECONDS);
    Instant from = call.time("from");
    return history.ecg(device, from == null ? latest(device).minusSeconds(seconds) : from, seconds);
  }

  private Span span(Call call) {
    MonitoredDevice device = call.device(ward);
    return new Span(history.earliest(device), latest(device));
  }

  private Trend trend(Call call) {
    MonitoredDevice device = call.device(ward);
    int seconds = call.whole("seconds", STANDARD_TREND_SECONDS, 60, LONGEST_TREND_SECONDS);
    int points = call.whole("points", STANDARD_POINTS, 1, MOST_POINTS);
    Instant to = latest(device);
    return history.trend(device, to.minusSeconds(seconds), to, points);
  }

  private List<AveragedBeat> averagedBeats(Call call) {
    MonitoredDevice device = call.device(ward);
    Instant at = Objects.requireNonNullElseGet(call.time("at"), () -> latest(device));
    MeasurementRecord measurement = history.framed(device, at);
    return measurement == null
        ? List.of()
        : measurement.getLeads().stream()
            .filter(lead -> lead.getFrame() != null)
            .map(lead -> averaged(measurement.getAt(), lead))
            .toList();
  }

  private static AveragedBeat averaged(Instant at, LeadRecord lead) {
    AveragedFrameRecord frame = lead.getFrame();
    return new AveragedBeat(
        at,
        lead.getLead(),
        frame.getBeats(),
        frame.getRateHz(),
        frame.getMeanMicrovolts(),
        frame.getSdMicrovolts(),
        frame.getBoundariesMs(),
        lead.getPrMs(),
        lead.getQrsMs(),
        lead.getQtMs(),
        lead.getQtcMs(),
        lead.getStMicrovolts(),
        lead.getFrameSnr());
  }

  private List<AlertView> alerts(Call call) {
    List<AlertRecord> newestFirst =
        history.alerts(call.device(ward)).stream()
            .sorted(
                Comparator.comparing(AlertRecord::getRaisedAt)
                    .thenComparing(AlertRecord::getId)
                    .reversed())
            .toList();
    return call.page(newestFirst, alert -> AlertView.of(alert, ward));
  }

  /** Returns the newest signal time known, which in a fast replay is ahead of the clock. */
  private Instant latest(MonitoredDevice device) {
    MeasurementRecord measurement = device.measurement();
    if (measurement != null) {
      return measurement.getAt();
    }
    return device.status() == null ? station.clock().instant() : device.status().getLastFrameAt();
  }
}
