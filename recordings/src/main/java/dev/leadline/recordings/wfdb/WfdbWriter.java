package dev.leadline.recordings.wfdb;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.leadline.recordings.source.Channel;
import dev.leadline.recordings.source.Decimals;
import dev.leadline.recordings.source.Extent;
import dev.leadline.recordings.source.Recording;
import dev.leadline.recordings.source.Units;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Writes a WFDB record: in format 16 if that keeps every value, and else in format 32. */
public final class WfdbWriter {
  private static final int DIGITS = 15;
  private static final DateTimeFormatter START =
      DateTimeFormatter.ofPattern(" HH:mm:ss.SSS dd/MM/yyyy", Locale.ROOT);

  /** A sample is stored as {@code value * gain + baseline}. */
  private record Scale(double gain, long baseline, boolean fits16Bits) {}

  private final Recording recording;
  private final long frames;
  private final List<Scale> scales;
  private final SignalFormat format;
  private final long[] firsts;
  private final int[] sums;
  private boolean started;

  public WfdbWriter(Recording recording, List<Extent> extents) {
    this.recording = recording;
    frames = extents.get(0).samples() / recording.channels().get(0).samplesPerFrame();
    scales = extents.stream().map(WfdbWriter::scale).toList();
    boolean narrow = scales.stream().allMatch(Scale::fits16Bits);
    format = narrow ? SignalFormat.LITTLE_16 : SignalFormat.LITTLE_32;
    firsts = new long[scales.size()];
    sums = new int[scales.size()];
  }

  private static Scale scale(Extent extent) {
    double largest = Math.max(-extent.lowest(), extent.highest());
    if (extent.step() == 0 || largest / extent.step() > Integer.MAX_VALUE) {
      return new Scale(Math.pow(10, Math.floor(Math.log10(Integer.MAX_VALUE / largest))), 0, false);
    }
    double gain = Double.parseDouble(Decimals.rounded(1 / extent.step(), DIGITS));
    long lowest = Math.round(extent.lowest() * gain);
    long highest = Math.round(extent.highest() * gain);
    boolean fits = highest - lowest < 2 * Short.MAX_VALUE;
    boolean shifted = fits && Math.max(-lowest, highest) > Short.MAX_VALUE;
    return new Scale(gain, shifted ? -(lowest + highest) / 2 : 0, fits);
  }

  /** Writes the samples, which belong in {@code name.dat}, and then the header. */
  public void write(String name, OutputStream header, OutputStream signals) throws IOException {
    recording.forEachBlock(frames, (block, count) -> write(block, count, signals));
    LocalDateTime start = recording.start();
    StringBuilder text = new StringBuilder(name);
    text.append(' ').append(scales.size());
    text.append(' ').append(Decimals.rounded(recording.frameRateHz(), DIGITS));
    text.append(' ').append(frames);
    text.append(start == null ? "" : START.format(start).replace(".000", "")).append('\n');
    for (int c = 0; c < scales.size(); c++) {
      text.append(name).append(".dat ").append(signalFields(c)).append('\n');
    }
    header.write(text.toString().getBytes(UTF_8));
  }

  private void write(double[][] block, int count, OutputStream signals) throws IOException {
    int samples = Arrays.stream(block).mapToInt(values -> values.length).sum();
    ByteBuffer bytes = ByteBuffer.allocate(samples * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    for (int c = 0; !started && c < block.length; c++) {
      firsts[c] = stored(c, block[c][0]);
    }
    started = true;
    for (int frame = 0; frame < count; frame++) {
      for (int c = 0; c < block.length; c++) {
        int perFrame = recording.channels().get(c).samplesPerFrame();
        for (int i = 0; i < perFrame; i++) {
          int sample = (int) stored(c, block[c][frame * perFrame + i]);
          sums[c] += sample;
          bytes.putInt(sample).position(bytes.position() - Integer.BYTES + format.groupBytes);
        }
      }
    }
    signals.write(bytes.array(), 0, bytes.position());
  }

  private long stored(int channel, double value) {
    Scale scale = scales.get(channel);
    return Double.isFinite(value)
        ? Math.round(value * scale.gain()) + scale.baseline()
        : format.invalid();
  }

  private String signalFields(int c) {
    Channel channel = recording.channels().get(c);
    // Without a unit, WFDB would take the values to be millivolts.
    String unit = channel.unit().isEmpty() ? Units.COUNTS : channel.unit().replace(' ', '_');
    return String.format(
        Locale.ROOT,
        "%d%s %s(%d)/%s %d 0 %d %d 0 %s",
        format.code,
        channel.samplesPerFrame() > 1 ? "x" + channel.samplesPerFrame() : "",
        Decimals.rounded(scales.get(c).gain(), DIGITS),
        scales.get(c).baseline(),
        unit,
        format.bits,
        firsts[c],
        (short) sums[c],
        channel.name());
  }
}
