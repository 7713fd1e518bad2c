package dev.leadline.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadline.gateway.clock.Packet;
import dev.leadline.gateway.clock.Packet.Numbering;
import dev.leadline.gateway.decode.Decoder;
import dev.leadline.gateway.decode.DeviceKinds;
import dev.leadline.gateway.decode.DeviceProfile;
import dev.leadline.gateway.decode.Fault;
import dev.leadline.gateway.frame.Hello;
import dev.leadline.gateway.frame.Signal;
import dev.leadline.simulator.patient.ElectrodeLayout;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every decoder must do, shown on the bytes of its simulated device. */
class DecoderContractTest {
  private static final int SECONDS = 4;

  record Case(DeviceProfile profile, ElectrodeLayout placement, List<byte[]> packets) {
    boolean isByteStream() {
      return profile.baud() > 0;
    }

    @Override
    public String toString() {
      return profile.kind();
    }
  }

  /** Holds a decoder to its listener's terms, and keeps the first channel. */
  private static final class Heard implements Decoder.Listener {
    final List<Double> microvolts = new ArrayList<>();
    Signal signal;
    int complaints;

    Heard(Case device, List<byte[]> pieces) {
      Decoder decoder = device.profile().decoders().get();
      pieces.forEach(piece -> decoder.accept(piece, this));
    }

    @Override
    public void hello(Hello hello) {
      signal = hello.signal();
    }

    @Override
    public void describe(Signal described, Numbering numbering) {
      signal = described;
    }

    @Override
    public void packet(Packet packet) {
      int channels = signal.channels().size();
      if (packet.length() < 1 || packet.counts().length != packet.length() * channels) {
        throw new AssertionError("a packet must hold whole instants, and at least one");
      }
      for (int i = 0; i < packet.length(); i++) {
        microvolts.add(
            packet.counts()[i * channels] * signal.channels().get(0).microvoltsPerCount());
      }
    }

    @Override
    public void end(long index) {}

    @Override
    public void damaged(int bytes) {
      complaints++;
    }

    @Override
    public void fault(Fault fault, String what) {
      complaints++;
    }

    List<Double> lastSecond() {
      return microvolts.subList(microvolts.size() - (int) signal.rateHz(), microvolts.size());
    }
  }

  static Stream<Case> everyKind() {
    return DeviceKinds.ALL.stream().map(DecoderContractTest::simulate);
  }

  /** ActiView sends samples and nothing else, so any bytes at all are samples. */
  static Stream<Case> kindsWithFraming() {
    return everyKind().filter(device -> !device.profile().kind().equals("actiview"));
  }

  private static Case simulate(DeviceKinds.Kind kind) {
    DeviceProfile profile = DeviceKinds.profile(kind.name(), kind.example());
    if (kind.name().equals("leadline")) {
      Wearable patch = Wearable.WFEES;
      Hello hello = new Hello("patch", patch.signal(), patch.sampleBits(), 1, false, 0, 0, 0);
      Firmware firmware =
          new FrameFirmware(hello, patch.packetSeconds(), FrameFirmware.WhenFull.WAIT);
      return new Case(profile, patch.placement(), Packets.of(firmware, patch.placement(), SECONDS));
    }
    Vendor vendor =
        Arrays.stream(Vendor.values())
            .filter(v -> v.kind.equals(kind.name()))
            .findAny()
            .orElseThrow();
    return new Case(profile, vendor.placement, Packets.of(vendor, SECONDS));
  }

  @ParameterizedTest
  @MethodSource("everyKind")
  void itGivesTheWearersSignalToWithinHalfACount(Case device) {
    Heard heard = new Heard(device, device.packets());

    // The first line of text is never trusted, since it may have been cut. An Arduino
    // prints unsigned readings, so its zero is at half of 5 V, before a gain of 1,100.
    int skipped = device.profile().kind().equals("lines") ? 1 : 0;
    int count = heard.microvolts.size();
    double[] truth = Packets.truth(device.placement(), heard.signal.rateHz(), 0, count + skipped);
    double scale = skipped == 1 ? 4.5 : heard.signal.channels().get(0).microvoltsPerCount();
    double midScale = skipped == 1 ? 2500e3 / 1100 : 0;
    assertThat(heard.microvolts.stream().mapToDouble(value -> value - midScale).toArray())
        .containsExactly(Arrays.copyOfRange(truth, skipped, truth.length), within(scale * 0.501));
    assertThat(count / heard.signal.rateHz()).isCloseTo(SECONDS, within(0.1));
    assertThat(heard.complaints).isZero();
  }

  @ParameterizedTest
  @MethodSource("everyKind")
  void howTheBytesAreCutChangesNothing(Case device) {
    List<Double> whole = new Heard(device, device.packets()).microvolts;
    SplittableRandom random = new SplittableRandom(1);

    for (IntSupplier size : List.<IntSupplier>of(() -> 1, () -> 20, () -> random.nextInt(5000))) {
      List<byte[]> pieces =
          new ArrayList<>(device.isByteStream() ? cut(device.packets(), size) : device.packets());
      pieces.add(1, new byte[0]);

      assertThat(new Heard(device, pieces).microvolts).isEqualTo(whole);
    }
  }

  @ParameterizedTest
  @MethodSource("kindsWithFraming")
  void randomBytesGiveComplaintsAndNoSamples(Case device) {
    SplittableRandom random = new SplittableRandom(1);

    Heard heard = new Heard(device, Stream.generate(() -> noise(random, 300)).limit(1500).toList());

    assertThat(heard.microvolts).isEmpty();
    assertThat(heard.complaints).isPositive();
  }

  @ParameterizedTest
  @MethodSource("everyKind")
  void fuzzingNeverThrowsAndTheSignalComesBackAfterwards(Case device) {
    List<Double> clean = new Heard(device, device.packets()).lastSecond();
    boolean framed = !device.profile().kind().equals("actiview");
    for (int seed = 0; seed < 60; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      List<byte[]> packets = new ArrayList<>(device.packets());
      int half = packets.size() / 2;
      for (int change = random.nextInt(half); change >= 0; change--) {
        int at = 1 + random.nextInt(half - 1);
        packets.set(at, mutate(packets.get(at), framed, random));
      }

      assertThat(new Heard(device, packets).lastSecond()).as("seed %d", seed).isEqualTo(clean);
    }
  }

  private static byte[] mutate(byte[] packet, boolean mayResize, SplittableRandom random) {
    byte[] copy = packet.clone();
    switch (mayResize ? random.nextInt(4) : 0) {
      case 1 -> copy = Arrays.copyOf(copy, random.nextInt(2 * copy.length + 2));
      case 2 -> copy = Arrays.copyOfRange(copy, random.nextInt(copy.length + 1), copy.length);
      case 3 -> copy = noise(random, 700);
      default -> {
        if (copy.length > 0) {
          copy[random.nextInt(copy.length)] = (byte) random.nextInt();
        }
      }
    }
    return copy;
  }

  private static byte[] noise(SplittableRandom random, int longest) {
    byte[] bytes = new byte[random.nextInt(longest)];
    random.nextBytes(bytes);
    return bytes;
  }

  static List<byte[]> cut(List<byte[]> packets, IntSupplier size) {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    packets.forEach(joined::writeBytes);
    byte[] all = joined.toByteArray();
    List<byte[]> pieces = new ArrayList<>();
    for (int from = 0, to; from < all.length; from = to) {
      to = Math.min(all.length, from + size.getAsInt());
      pieces.add(Arrays.copyOfRange(all, from, to));
    }
    return pieces;
  }
}
