package dev.leadline.gateway.frame;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.schemas.Channels;
import dev.leadline.testing.Needs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FrameTest {
  private static final long STREAM = 0x1122334455667788L;
  private static final int[] COUNTS = {1, -1, 511, Channels.MISSING};
  private static final List<Integer> WIDTHS = List.of(10, 16, 24, 32);

  private static final class Found implements FrameReader.Listener {
    final List<Frame> frames = new ArrayList<>();
    final List<String> complaints = new ArrayList<>();
    int skipped;

    Found(byte[]... pieces) {
      FrameReader reader = new FrameReader();
      Arrays.stream(pieces).forEach(piece -> reader.accept(piece, this));
    }

    @Override
    public void frame(Frame frame) {
      frames.add(frame);
    }

    @Override
    public void skipped(int bytes) {
      skipped += bytes;
    }

    @Override
    public void oversized(int payloadBytes) {
      complaints.add("oversized " + payloadBytes);
    }

    @Override
    public void badHello(String reason) {
      complaints.add(reason);
    }
  }

  private static Hello hello(int bits, List<String> channels) {
    return new Hello("p1", Signal.of("demo", 200, channels, 4), bits, STREAM, true, 0, 0, 2);
  }

  private static Hello hello(int bits) {
    return hello(bits, List.of("A", "B"));
  }

  private static List<byte[]> documentedVectors() throws IOException {
    String page = Files.readString(Needs.projectRoot().resolve("docs/device-frame.md"));
    String block = page.substring(page.indexOf("```text\n") + 8, page.lastIndexOf("```"));
    return Arrays.stream(block.split("(?m)^\\S+", -1))
        .skip(1)
        .map(hex -> HexFormat.of().parseHex(hex.replaceAll("\\s", "")))
        .toList();
  }

  @Test
  void theDocumentedVectorsAreWhatIsEncoded() throws IOException {
    List<Frame> frames = new ArrayList<>(List.of(hello(10)));
    WIDTHS.forEach(bits -> frames.add(Samples.of(hello(bits), 0, 2, 87, COUNTS)));
    frames.add(new Frame.End(STREAM, 2));
    frames.add(new Frame.Ack(STREAM, 2, true));
    frames.add(new Frame.Resend(STREAM, 0));
    frames.add(new Frame.Refusal(Frame.Refusal.ID_IN_USE, "in use"));

    assertThat(frames.stream().map(Frame::encode)).containsExactlyElementsOf(documentedVectors());
    assertThat(new Found(documentedVectors().toArray(byte[][]::new)).frames.subList(5, 9))
        .isEqualTo(frames.subList(5, 9));
  }

  @Test
  void whatTheCEncoderWritesIsDecoded(@TempDir Path folder) throws Exception {
    String program = folder.resolve("example").toString();
    run(
        Needs.program("cc", "gcc", "clang").toString(),
        "-std=c99",
        "-Wall",
        "-Wextra",
        "-Wconversion",
        "-pedantic",
        "-Werror",
        Needs.projectRoot().resolve("docs/firmware/example.c").toString(),
        "-o",
        program);
    List<Frame> frames = new Found(run(program)).frames;

    assertThat(frames.stream().map(Frame::encode))
        .containsExactlyElementsOf(documentedVectors().subList(0, 6));
    assertThat(frames.get(0)).isEqualTo(hello(10));
    for (int i = 0; i < WIDTHS.size(); i++) {
      Samples samples = (Samples) frames.get(1 + i);
      assertThat(samples.counts(hello(WIDTHS.get(i)))).isEqualTo(COUNTS);
      assertThat(samples.leadOffMask()).isEqualTo(2);
      assertThat(samples.batteryPercent()).isEqualTo(87);
    }
  }

  @Property(tries = 200, seed = "1")
  void countsOfAnyWidthSurvivePacking(
      @ForAll @IntRange(max = 3) int width,
      @ForAll @IntRange(min = 1, max = 12) int channels,
      @ForAll long seed) {
    Hello hello = hello(WIDTHS.get(width), Collections.nCopies(channels, "c"));
    SplittableRandom random = new SplittableRandom(seed);
    int largest = Integer.MAX_VALUE >> (32 - hello.sampleBits());
    int instants = random.nextInt(Samples.capacity(hello) + 1);
    int[] counts = random.ints((long) instants * channels, -largest, largest).toArray();

    Frame read = new Found(Samples.of(hello, 7, 0, -1, counts).encode()).frames.get(0);

    assertThat(((Samples) read).counts(hello)).isEqualTo(counts);
  }

  @Test
  void aCountThatIsTooLargeIsClippedAndNeverMissing() {
    Samples samples = Samples.of(hello(10), 0, 0, -1, new int[] {-512, 9000});

    assertThat(samples.counts(hello(10))).containsExactly(-511, 511);
  }

  @Test
  void theIndexGoesOnWhenItsThirtyTwoBitsWrap() {
    long index = (1L << 32) + 5;

    assertThat(Samples.of(hello(10), index, 0, -1, COUNTS).firstIndex(index - 99)).isEqualTo(index);
    assertThat(Samples.of(hello(10), index - 9, 0, -1, COUNTS).firstIndex(index))
        .isEqualTo(index - 9);
  }

  @Test
  void anyOneChangedBitCostsThatFrameAndNoOther() {
    byte[] good = hello(10).encode();
    for (int bit = 0; bit < good.length * 8; bit++) {
      byte[] bad = good.clone();
      bad[bit / 8] ^= (byte) (1 << (bit % 8));

      Found found = new Found(bad, good);

      assertThat(found.frames).containsExactly(hello(10));
      assertThat(found.skipped).isEqualTo(good.length);
    }
  }

  @Test
  void aTokenFollowsTheLastChannel() {
    byte[] plain = hello(10).encode();
    ByteBuffer longer =
        FrameEnvelope.open(200).put(plain, 6, plain.length - 10).put(new byte[] {2, 'o', 'k'});

    assertThat(hello(10).withToken("ok").encode()).isEqualTo(FrameEnvelope.seal(1, longer));
    assertThat(new Found(hello(10).withToken("ok").encode()).frames)
        .containsExactly(hello(10).withToken("ok"));
  }

  @Test
  void whatALaterVersionAddsIsPassedOver() {
    byte[] hello = hello(10).encode();
    ByteBuffer longer = FrameEnvelope.open(200).put(hello, 6, hello.length - 10).putLong(42);

    Found found =
        new Found(
            FrameEnvelope.seal(0x17, FrameEnvelope.open(4).putInt(1)),
            FrameEnvelope.seal(1, longer));

    assertThat(found.frames).containsExactly(hello(10));
    assertThat(found.skipped).isZero();
  }

  @Test
  void aHelloThatCannotBeUsedSaysWhy() {
    byte[] hello = hello(10).encode();
    ByteBuffer later = FrameEnvelope.open(200).put(hello, 6, hello.length - 10).put(6, (byte) 2);
    ByteBuffer slow =
        FrameEnvelope.open(200).put(hello, 6, hello.length - 10).putInt(40, 50_000_000);
    ByteBuffer cut = FrameEnvelope.open(200).put(hello, 6, 45);
    byte[] oversized = {(byte) 0xEC, 0x61, 2, 0, 0x40, (byte) ~0x42};

    assertThat(
            new Found(
                    FrameEnvelope.seal(1, later),
                    FrameEnvelope.seal(1, slow),
                    FrameEnvelope.seal(1, cut),
                    oversized)
                .complaints)
        .containsExactly(
            "the frame version is 2, but this gateway reads 1",
            "the rate is 50.0 Hz, but must be from 100 to 2048",
            "it is cut short",
            "oversized 16384");
  }

  @Property(tries = 500, seed = "1")
  void anyPayloadInASoundEnvelopeLeavesTheNextFrameReadable(
      @ForAll @IntRange(min = 1, max = 3) int type, @ForAll boolean toDevice, @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    byte[] payload = Arrays.copyOfRange(hello(10).encode(), 6, 6 + random.nextInt(1, 90));
    random.ints(3, 0, payload.length).forEach(at -> payload[at] = (byte) random.nextInt());
    byte[] odd =
        FrameEnvelope.seal(type | (toDevice ? 0x80 : 0), FrameEnvelope.open(99).put(payload));

    assertThat(new Found(odd, hello(16).encode()).frames).endsWith(hello(16));
  }

  private static byte[] run(String... command) throws IOException, InterruptedException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    byte[] output = process.getInputStream().readAllBytes();
    assertThat(process.waitFor()).as(new String(output, StandardCharsets.UTF_8)).isZero();
    return output;
  }
}
