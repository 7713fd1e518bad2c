package dev.leadline.gateway.decode;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** Every kind of device. To add one, write its decoder and list its profile here. */
public final class DeviceKinds {
  /**
   * One kind of device.
   *
   * @param name what the user writes
   * @param title what the maker calls it
   * @param advertised how the name that it gives over BLE begins; empty if that is not known
   * @param example options that a user would give
   */
  public record Kind(
      String name,
      String title,
      String advertised,
      String example,
      Function<DeviceOptions, DeviceProfile> profile) {}

  public static final List<Kind> ALL =
      List.of(
          new Kind(PolarDecoder.KIND, "Polar H10", "Polar H10", "", PolarDecoder::profile),
          new Kind(
              MovesenseDecoder.KIND,
              "Movesense",
              "Movesense",
              "rate=250",
              MovesenseDecoder::profile),
          new Kind(FrameDecoder.KIND, "Armband or WFEES", "", "", FrameDecoder::profile),
          new Kind(CytonDecoder.KIND, "OpenBCI Cyton", "", "channels=1", CytonDecoder::profile),
          new Kind(
              BitalinoDecoder.KIND,
              "BITalino",
              "",
              "channels=2 rate=1000",
              BitalinoDecoder::profile),
          new Kind(
              ActiViewDecoder.KIND,
              "BioSemi ActiView",
              "",
              "rate=2048 count=10 channels=8,9,10",
              ActiViewDecoder::profile),
          new Kind(LineDecoder.KIND, "Lines of numbers", "", "rate=250", LineDecoder::profile));

  private DeviceKinds() {}

  /** Returns a kind, or throws an {@link IllegalArgumentException} that lists them. */
  public static Kind named(String name) {
    return ALL.stream()
        .filter(kind -> kind.name().equals(name.toLowerCase(Locale.ROOT)))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is no kind of device '%s'; choose from %s"
                        .formatted(
                            name, String.join(", ", ALL.stream().map(Kind::name).toList()))));
  }

  /**
   * Returns a kind's profile, given options such as "rate=250 channels=1,2".
   *
   * @throws IllegalArgumentException with cause and remedy
   */
  public static DeviceProfile profile(String kind, String options) {
    DeviceOptions parsed = new DeviceOptions(options);
    DeviceProfile profile = named(kind).profile().apply(parsed);
    parsed.refuseUnknown(profile.kind());
    return profile;
  }

  /** Returns the kind that a BLE device seems to be, by its name or its services. */
  public static Optional<Kind> advertising(String name, List<String> services) {
    return ALL.stream()
        .filter(
            kind -> {
              DeviceProfile.Gatt gatt = profile(kind.name(), kind.example()).gatt();
              return gatt != null
                  && (services.contains(gatt.service())
                      || (!kind.advertised().isEmpty() && name.startsWith(kind.advertised())));
            })
        .findFirst();
  }
}
