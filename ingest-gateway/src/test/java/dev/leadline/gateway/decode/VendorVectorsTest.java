package dev.leadline.gateway.decode;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.leadline.gateway.clock.Packet;
import dev.leadline.gateway.clock.Packet.Numbering;
import dev.leadline.gateway.frame.Hello;
import dev.leadline.gateway.frame.Signal;
import dev.leadline.schemas.Channels;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Bytes from the makers' own documents and tests, where they publish any. */
class VendorVectorsTest {
  private static final class Read implements Decoder.Listener {
    final List<Packet> packets = new ArrayList<>();
    final List<String> faults = new ArrayList<>();
    Signal signal;

    Read(String kind, String options, byte[] bytes) {
      DeviceKinds.profile(kind, options).decoders().get().accept(bytes, this);
    }

    int[] counts() {
      return packets.stream().flatMapToInt(packet -> Arrays.stream(packet.counts())).toArray();
    }

    double microvolts(int position) {
      return counts()[position] * signal.channels().get(0).microvoltsPerCount();
    }

    @Override
    public void describe(Signal described, Numbering numbering) {
      signal = described;
    }

    @Override
    public void packet(Packet packet) {
      packets.add(packet);
    }

    @Override
    public void fault(Fault fault, String what) {
      faults.add(fault + " " + what);
    }

    @Override
    public void hello(Hello hello) {}

    @Override
    public void end(long index) {}

    @Override
    public void damaged(int bytes) {}
  }

  private static byte[] hex(String text) {
    return HexFormat.of().parseHex(text.replace(" ", ""));
  }

  @Test
  void polarsFramesGiveMicrovoltsAndTheTimeOfTheLast() {
    Read documented =
        new Read(
            "polar-h10",
            "",
            hex("00 EA1CACCC99435208 00 680000 580000 460000 3D0000 320000 260000 160000 040000"));

    assertThat(documented.counts()).containsExactly(104, 88, 70, 61, 50, 38, 22, 4);
    assertThat(documented.packets.get(0).stamp()).isEqualTo(599616028236586218L);
    assertThat(new Read("polar-h10", "", hex("00 0094357700000000 00 0280FF 028000")).counts())
        .containsExactly(-32766, 32770);
  }

  @Test
  void aPolarThatRefusesOrStopsIsReported() {
    assertThat(new Read("polar-h10", "", hex("F0 02 00 00 00 00")).faults).isEmpty();
    assertThat(new Read("polar-h10", "", hex("F0 02 00 06 00")).faults).isEmpty();
    assertThat(new Read("polar-h10", "", hex("F0 02 00 0A 00")).faults.get(0)).contains("MTU");
    assertThat(new Read("polar-h10", "", hex("01 00")).faults.get(0)).contains("stopped");
    assertThat(new Read("polar-h10", "", hex("00 0094357700000000 80 0280FF")).packets).isEmpty();
  }

  @Test
  void cytonCountsAreBigEndianAndARailIsLeadOff() {
    String body = " 8FF240 8FDFF4 902BB6 8FBFBF 7FFFFF 7FFFFF 942534 20B67D 00E0 00E0 0F70 C0";
    Read read =
        new Read(
            "cyton",
            "channels=1,2,3,4,5,6,7,8",
            hex("A0FF" + body + "A000" + body + "A001" + body));

    assertThat(read.packets.get(0).counts())
        .containsExactly(
            -7343552, -7348236, -7328842, -7356481, 8388607, 8388607, -7068364, 2143869);
    assertThat(read.packets).extracting(Packet::leadOffMask).containsExactly(0x30, 0x30, 0x30);
    assertThat(read.microvolts(0)).isCloseTo(-164141.2, within(0.1));
  }

  @Test
  void bitalinoFieldsAreReadFromTheTopBitDown() {
    assertThat(bitalino("channels=2", "C0C71D")).containsExactly(1, 496 - 512);
    assertThat(bitalino("channels=2", "C4C733")).containsExactly(3, 497 - 512);
    assertThat(bitalino("channels=1,2,3,4,5,6", "D55F158000FC0F53"))
        .containsExactly(5, 511, -512, 0, 341 - 512, (63 - 32) * 16, (21 - 32) * 16);
    assertThat(bitalino("channels=2", "C0C71C")[0]).isEqualTo(CountedPackets.NO_PACKET);
  }

  /** Returns the counter, then the counts. */
  private static int[] bitalino(String options, String hex) {
    CountedPackets decoder =
        (CountedPackets) DeviceKinds.profile("bitalino", options).decoders().get();
    ByteBuffer packet = ByteBuffer.wrap(hex(hex));
    return IntStream.concat(
            IntStream.of(decoder.counter(packet)), Arrays.stream(decoder.read(packet, 0).counts()))
        .toArray();
  }

  @Test
  void actiViewChannelsEightToTenAreAnArmband() {
    Read read =
        new Read(
            "actiview",
            "rate=2048 count=11 channels=8,9,10",
            hex("010000".repeat(7) + "FFFF7F 000080 FFFFFF 050000"));

    assertThat(read.counts()).containsExactly(8388607, -8388608, -1);
    assertThat(read.microvolts(0)).isCloseTo(262144, within(0.1));
    assertThat(read.signal.profile()).isEqualTo("armband");
  }

  @Test
  void eachKindIsStartedWithItsMakersBytes() {
    assertThat(DeviceKinds.profile("polar-h10", "").start())
        .containsExactly("02000001820001010e00");
    assertThat(DeviceKinds.profile("movesense", "rate=200").start())
        .containsExactly("01632f4d6561732f4543472f323030");
    assertThat(DeviceKinds.profile("bitalino", "").start()).containsExactly("00", "c3", "09");
    assertThat(DeviceKinds.profile("bitalino", "channels=1,2,3,4,5,6 rate=100").start())
        .containsExactly("00", "83", "fd");
    assertThat(DeviceKinds.profile("cyton", "").start())
        .map(command -> new String(hex(command), US_ASCII))
        .containsExactly("s", "x1060100X", "b");
  }

  @Test
  void linesAreReadHoweverAnArduinoPrintsThem() {
    for (String form :
        List.of("%s,%s\r\n", "%s %s\n", "%s\t%s\r", "a:%s, ecg_2: %s\n\n", " %s;%s \n")) {
      String text = "2\nReady.\n" + form.formatted("1", "-2.5").repeat(3);

      Read read = new Read("lines", "rate=250 scale=2", text.getBytes(US_ASCII));

      assertThat(read.counts()).as(form).containsExactly(64, -160, 64, -160, 64, -160);
    }
  }

  @Test
  void aBadLineIsAMissingSampleAndAnExclamationMarkIsLeadOff() {
    String text = "\n1\n2\n3\n4#\n!\n" + "7".repeat(600) + "\nnan\n5\n";

    Read read = new Read("lines", "rate=250 scale=1", text.getBytes(US_ASCII));

    int none = Channels.MISSING;
    assertThat(read.counts()).containsExactly(32, 64, 96, none, none, none, none, 160);
    assertThat(read.packets)
        .extracting(Packet::leadOffMask)
        .containsExactly(0, 0, 0, 0, 1, 0, 0, 0);
    assertThat(read.faults).singleElement().asString().startsWith("OVERSIZED");
  }

  @Test
  void badOptionsAreRefusedWithWhatIsAllowed() {
    assertThatThrownBy(() -> DeviceKinds.profile("polar", "")).hasMessageContaining("polar-h10");
    assertThatThrownBy(() -> DeviceKinds.profile("lines", "")).hasMessageContaining("rate=250");
    assertThatThrownBy(() -> DeviceKinds.profile("lines", "rate=9")).hasMessageContaining("100 to");
    assertThatThrownBy(() -> DeviceKinds.profile("cyton", "gain=3")).hasMessageContaining("12, 24");
    assertThatThrownBy(() -> DeviceKinds.profile("cyton", "channels=9"))
        .hasMessageContaining("1 to 8");
    assertThatThrownBy(() -> DeviceKinds.profile("cyton", "rate=500"))
        .hasMessage("cyton has no option 'rate'; it takes baud, channels, gain, names");
  }
}
