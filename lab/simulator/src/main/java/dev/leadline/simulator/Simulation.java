package dev.leadline.simulator;

import dev.leadline.gateway.decode.DeviceKinds;
import dev.leadline.gateway.frame.Hello;
import dev.leadline.service.Failure;
import dev.leadline.simulator.patient.ElectrodeLayout;
import dev.leadline.simulator.patient.Mounting;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Some made-up patients, and what they wear.
 *
 * @param kind one of {@link #KINDS}
 * @param name the one device's id, or how several devices' ids begin
 * @param seconds how much signal each sends; may be infinite
 * @param resends whether devices that speak Leadline's frame keep samples to send again
 * @param mounting where the devices are on the torso model, if they are
 */
public record Simulation(
    String kind,
    int devices,
    String name,
    double seconds,
    double speed,
    Impairments impairments,
    boolean resends,
    @Nullable Mounting mounting) {
  /** The kind that mixes armbands and WFEES patches. */
  public static final String WARD = "ward";

  /** How many beds the ward has, after which its events repeat. */
  public static final int WARD_BEDS = DemoWard.BEDS.size();

  private static final Map<String, Wearable> WEARABLES =
      Map.of(
          "armband", Wearable.ARMBAND,
          "armband-chest", Wearable.ARMBAND_WITH_CHEST,
          "wfees", Wearable.WFEES,
          "single-lead", Wearable.SINGLE_LEAD);

  public static final List<String> KINDS =
      Stream.of(
              Stream.of(WARD),
              WEARABLES.keySet().stream().sorted(),
              Arrays.stream(Vendor.values()).map(vendor -> vendor.kind))
          .flatMap(kinds -> kinds)
          .toList();

  /** Throws a {@link Failure} if there is no such kind. */
  public Simulation {
    if (!KINDS.contains(kind)) {
      throw Failure.usage(
          "there is no kind '%s'; choose from %s".formatted(kind, String.join(", ", KINDS)));
    }
    if (mounting != null) {
      check(kind, devices, mounting);
    }
  }

  private static void check(String kind, int devices, Mounting mounting) {
    Wearable wearable = WEARABLES.get(kind);
    boolean onArm = wearable != null && wearable.placement().isOnArm();
    boolean onSquares = !mounting.squares().isEmpty();
    if (onArm && (onSquares || mounting.leftMetres() != 0)) {
      throw Failure.usage("an armband has no --square or --shift-left; use --turn or --shift-up");
    }
    if (onSquares && (kind.equals(WARD) || devices != mounting.squares().size())) {
      throw Failure.usage(
          "--square places one device on each square; use 'simulate wfees' without --devices");
    }
  }

  /** Returns devices that are not on the torso model. */
  public Simulation(
      String kind,
      int devices,
      String name,
      double seconds,
      double speed,
      Impairments impairments,
      boolean resends) {
    this(kind, devices, name, seconds, speed, impairments, resends, null);
  }

  /** Returns the id of a device, counted from 0. */
  public String deviceId(int device) {
    return devices == 1 ? name : String.format(Locale.ROOT, "%s-%02d", name, device + 1);
  }

  /** Returns a device, and notes its stream's id if it chooses one. */
  SimulatedDevice device(
      int device, Destination to, DeviceRoute direct, Map<String, String> streamIds) {
    String id = deviceId(device);
    try {
      Hello.checkDeviceId(id);
    } catch (IllegalArgumentException e) {
      throw Failure.usage("'%s' cannot be used: %s".formatted(id, e.getMessage()));
    }
    Vendor vendor = vendor(to);
    if (vendor == null) {
      Wearable wearable = WEARABLES.getOrDefault(kind, DemoWard.bed(device).wearable());
      Hello hello =
          Fleet.newStream(id, wearable.signal(), wearable.sampleBits(), resends, speed != 1)
              .withToken(to.token(id));
      streamIds.put(id, Hello.streamId(hello.stream()));
      Firmware firmware =
          new FrameFirmware(hello, wearable.packetSeconds(), FrameFirmware.WhenFull.DROP_OLDEST);
      return worn(device, firmware, wearable.placement(), direct);
    }
    DeviceRoute route =
        to instanceof Destination.Gateway gateway
            ? new WebSocketRoute(gateway, id, kind, DeviceKinds.named(kind).example())
            : direct;
    Firmware firmware =
        new VendorFirmware(vendor, impairments.drift(), to instanceof Destination.Gateway);
    return worn(device, firmware, vendor.placement, route);
  }

  private @Nullable Vendor vendor(Destination to) {
    Vendor vendor =
        Arrays.stream(Vendor.values()).filter(one -> one.kind.equals(kind)).findAny().orElse(null);
    if (vendor != null
        && !(to instanceof Destination.Gateway)
        && DeviceKinds.profile(kind, DeviceKinds.named(kind).example()).baud() == 0) {
      throw Failure.usage(kind + " sends BLE packets, not a stream of bytes; use --gateway");
    }
    return vendor;
  }

  private SimulatedDevice worn(
      int device, Firmware firmware, ElectrodeLayout placement, DeviceRoute route) {
    double trueRateHz = firmware.signal().rateHz() * (1 + impairments.drift());
    Sensor sensor =
        mounting == null
            ? DemoWard.sensor(device, placement, trueRateHz, seconds)
            : new PatientSensor(
                mounting.patient(device, placement, trueRateHz, DemoWard.bed(device).events()),
                trueRateHz,
                seconds,
                0);
    return new SimulatedDevice(deviceId(device), sensor, firmware, route, speed, impairments);
  }

  /**
   * What is wrong with a simulated device and its link.
   *
   * @param loss the share of packets that never arrive
   * @param damage the share of packets that arrive with one bit changed
   * @param drift how much faster than nominal the device samples, as a share
   * @param burstSeconds packets are kept back and sent together this often; 0 for at once
   */
  public record Impairments(double loss, double damage, double drift, double burstSeconds) {
    public static final Impairments NONE = new Impairments(0, 0, 0, 0);
  }
}
