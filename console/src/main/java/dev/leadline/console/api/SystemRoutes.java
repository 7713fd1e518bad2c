package dev.leadline.console.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.leadline.console.ward.MonitoredDevice;
import dev.leadline.console.ward.PipelineHealth;
import dev.leadline.schemas.avro.DeviceStatus;
import dev.leadline.service.security.Role;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The fleet, the pipeline's state and the API's own description. */
final class SystemRoutes {
  record DeviceView(
      String deviceId,
      String gatewayId,
      String profile,
      String link,
      boolean connected,
      double rateHz,
      @Nullable Float driftPpm,
      long samplesReceived,
      long samplesLost,
      long damagedBytes,
      @Nullable Integer batteryPercent,
      Instant lastFrameAt,
      Instant at) {

    static DeviceView of(DeviceStatus status) {
      return new DeviceView(
          status.getDeviceId(),
          status.getGatewayId(),
          status.getProfile(),
          status.getLink(),
          status.getConnected(),
          status.getRateHz(),
          status.getDriftPpm(),
          status.getSamplesReceived(),
          status.getSamplesLost(),
          status.getDamagedBytes(),
          status.getBatteryPercent(),
          status.getLastFrameAt(),
          status.getAt());
    }
  }

  private final ConsoleParts station;

  SystemRoutes(ConsoleParts station) {
    this.station = station;
  }

  List<Route> routes() {
    return List.of(
        Route.look("/api/devices", this::devices),
        Route.look("/api/status", call -> StatusView.of(station)),
        Route.look("/api/openapi.json", call -> description()).needing(Role.METRICS));
  }

  private List<DeviceView> devices(Call call) {
    String words = Objects.requireNonNullElse(call.text("q"), "");
    List<DeviceStatus> statuses =
        station.ward().devices().stream()
            .map(MonitoredDevice::status)
            .filter(Objects::nonNull)
            .filter(status -> PatientRoutes.contains(status.getDeviceId(), words))
            .sorted(
                Comparator.comparing(DeviceStatus::getConnected)
                    .thenComparing(DeviceStatus::getDeviceId))
            .toList();
    return call.page(statuses, DeviceView::of);
  }

  static JsonNode description() {
    try {
      return new YAMLMapper().readTree(Assets.read("openapi.yaml"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Whether what the console shows can be trusted.
   *
   * @param loadingAlerts whether alerts from before the console's start are still being read
   */
  record StatusView(
      Instant at,
      @Nullable Long lagMs,
      PipelineHealth.@Nullable Problem problem,
      @Nullable String message,
      boolean loadingAlerts) {

    static StatusView of(ConsoleParts station) {
      Duration lag = station.progress().lag();
      PipelineHealth.Problem problem = station.progress().problem();
      return new StatusView(
          station.clock().instant(),
          lag == null ? null : lag.toMillis(),
          problem,
          problem == null ? null : problem.message(),
          !station.ward().alerts().complete());
    }
  }
}
