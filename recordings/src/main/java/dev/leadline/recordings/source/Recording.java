package dev.leadline.recordings.source;

import dev.leadline.recordings.UnreadableRecording;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file of any format, with all its channels. It holds nothing open.
 *
 * @param frames how many the file claims to hold; -1 if it does not say
 */
public record Recording(
    Path file,
    double frameRateHz,
    List<Channel> channels,
    long frames,
    @Nullable LocalDateTime start,
    Notes notes,
    Frames.Opener opener) {

  public static final int MOST_CHANNELS = 1024;
  public static final int MOST_SAMPLES_PER_FRAME = 1 << 21;
  public static final int LONGEST_DAYS = 62;
  public static final double LONGEST_SECONDS = LONGEST_DAYS * 86_400.0;
  private static final double HIGHEST_RATE_HZ = 1e6;
  private static final int SAMPLES_PER_BLOCK = 1 << 14;

  /** Returns this recording, or refuses it if its sizes are past the stated limits. */
  public Recording checked() throws UnreadableRecording {
    if (channels.isEmpty()) {
      throw new UnreadableRecording(file, "it holds no signal; give a file with samples in it");
    }
    if (channels.size() > MOST_CHANNELS) {
      throw absurd(file, channels.size() + " channels", MOST_CHANNELS);
    }
    if (samplesPerFrame() > MOST_SAMPLES_PER_FRAME) {
      throw absurd(file, samplesPerFrame() + " samples in a frame", MOST_SAMPLES_PER_FRAME);
    }
    for (Channel channel : channels) {
      if (!(rateHz(channel) > 0 && rateHz(channel) <= HIGHEST_RATE_HZ)) {
        throw absurd(file, "a rate of " + Decimals.brief(rateHz(channel)) + " Hz", "1 MHz");
      }
    }
    if (frames / frameRateHz > LONGEST_SECONDS) {
      throw absurd(file, Decimals.brief(frames / frameRateHz / 86_400) + " days", LONGEST_DAYS);
    }
    return this;
  }

  /** Returns the error for a size that is past its limit. */
  public static UnreadableRecording absurd(Path file, String claim, Object limit) {
    return new UnreadableRecording(
        file,
        "it claims %s, and the limit is %s; if it is not damaged, export a part of it"
            .formatted(claim, limit));
  }

  /** Adds a note, as {@link Notes#add} does. */
  public void note(String format, Object... values) {
    notes.add(format, values);
  }

  public double rateHz(Channel channel) {
    return frameRateHz * channel.samplesPerFrame();
  }

  /** Returns how many frames {@link #newBlock} holds. */
  public int framesPerBlock() {
    return (int) Math.max(1, SAMPLES_PER_BLOCK / samplesPerFrame());
  }

  /** Returns arrays for {@link Frames#read}. */
  public double[][] newBlock() {
    int framesPerBlock = framesPerBlock();
    return channels.stream()
        .map(channel -> new double[framesPerBlock * channel.samplesPerFrame()])
        .toArray(double[][]::new);
  }

  /** Takes the frames of a block. The arrays are reused. */
  @FunctionalInterface
  public interface BlockSink {
    void accept(double[][] block, int frames) throws IOException;
  }

  /** Reads from the start, until the end or until at least {@code enoughFrames} are read. */
  public void forEachBlock(long enoughFrames, BlockSink sink) throws IOException {
    double[][] block = newBlock();
    int most = framesPerBlock();
    try (Frames pass = opener.open()) {
      for (long read = 0; read < enoughFrames; ) {
        int count = pass.read(block, most);
        if (count < 0) {
          return;
        }
        sink.accept(block, count);
        read += count;
      }
    }
  }

  public Recording with(double otherFrameRateHz, List<Channel> otherChannels) {
    return new Recording(file, otherFrameRateHz, otherChannels, frames, start, notes, opener);
  }

  /** Returns the recording with just the channels at these positions. */
  public Recording only(List<Integer> positions) {
    Frames.Opener some =
        () -> {
          double[][] all = newBlock();
          Frames pass = opener.open();
          return new Frames() {
            @Override
            public int read(double[][] values, int most) throws IOException {
              for (int c = 0; c < values.length; c++) {
                all[positions.get(c)] = values[c];
              }
              return pass.read(all, Math.min(most, framesPerBlock()));
            }

            @Override
            public void close() throws IOException {
              pass.close();
            }
          };
        };
    List<Channel> kept = positions.stream().map(channels::get).toList();
    return new Recording(file, frameRateHz, kept, frames, start, notes, some);
  }

  private long samplesPerFrame() {
    return channels.stream().mapToLong(Channel::samplesPerFrame).sum();
  }
}
