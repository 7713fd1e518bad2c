package dev.leadline.recordings;

import dev.leadline.ecg.EngineSettings;
import dev.leadline.recordings.source.Channel;
import dev.leadline.recordings.source.Decimals;
import dev.leadline.recordings.source.Frames;
import dev.leadline.recordings.source.Recording;
import dev.leadline.recordings.source.Units;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Some channels of a recording, in microvolts and at a rate that the engine takes. */
final class RecordedEcg implements EcgStream {
  private final Recording recording;
  private final List<Integer> positions;
  private final List<Channel> channels;
  private final String profile;
  private final double[] microvoltsPerUnit;
  private final int perFrame;
  private final int decimation;
  private final double[] sums;
  private final double[][] block;
  private final Frames frames;
  private final ContactFlags contact;
  private final double[] lastOn;
  private int leadOffMask;
  private int summed;
  private int position;
  private int available;

  RecordedEcg(
      Recording recording, List<Integer> positions, List<LeadSurvey> surveys, String profile)
      throws IOException {
    this.recording = recording;
    this.positions = positions;
    this.profile = profile;
    channels = positions.stream().map(recording.channels()::get).toList();
    perFrame = channels.get(0).samplesPerFrame();
    decimation = decimation(recording, recording.rateHz(channels.get(0)));
    microvoltsPerUnit = Calibration.microvoltsPerUnit(recording, positions, surveys);
    contact = new ContactFlags(recording, positions, microvoltsPerUnit);
    lastOn = new double[positions.size()];
    Arrays.fill(lastOn, Double.NaN);
    sums = new double[positions.size()];
    block = recording.newBlock();
    frames = recording.opener().open();
  }

  /** Refuses a rate that is too low to analyse. */
  static void checkRate(Recording recording, double rateHz) throws UnreadableRecording {
    if (rateHz < EngineSettings.MIN_RATE_HZ) {
      throw new UnreadableRecording(
          recording.file(),
          "its rate is %s Hz, and analysis needs 100 Hz or more; if that is wrong, give --rate"
              .formatted(Decimals.brief(rateHz)));
    }
  }

  private static int decimation(Recording recording, double rateHz) {
    int decimation = (int) Math.ceil(rateHz / EngineSettings.MAX_RATE_HZ);
    if (decimation > 1) {
      recording.note(
          "The rate of %s Hz is above 2,048 Hz, so every %d samples are averaged into one.",
          Decimals.brief(rateHz), decimation);
    }
    return decimation;
  }

  @Override
  public int read(double[][] microvolts) throws IOException {
    int count = 0;
    while (count < microvolts[0].length && (position < available || refill())) {
      int off = contact.offAt(block, position);
      if (off != leadOffMask && count > 0) {
        break;
      }
      leadOffMask = off;
      for (int c = 0; c < sums.length; c++) {
        if ((off >> c & 1) == 0 || Double.isNaN(lastOn[c])) {
          lastOn[c] = block[positions.get(c)][position];
        }
        sums[c] += lastOn[c];
      }
      position++;
      if (++summed == decimation) {
        for (int c = 0; c < sums.length; c++) {
          double value = sums[c] / decimation * microvoltsPerUnit[c];
          microvolts[c][count] = Double.isFinite(value) ? value : Double.NaN;
          sums[c] = 0;
        }
        summed = 0;
        count++;
      }
    }
    return count == 0 ? -1 : count;
  }

  @Override
  public int leadOffMask() {
    return leadOffMask;
  }

  private boolean refill() throws IOException {
    position = 0;
    available = Math.max(0, frames.read(block, recording.framesPerBlock())) * perFrame;
    return available > 0;
  }

  @Override
  public String name() {
    return Recordings.nameOf(recording.file());
  }

  @Override
  public double rateHz() {
    return recording.frameRateHz() * perFrame / decimation;
  }

  @Override
  public String profile() {
    return profile;
  }

  @Override
  public List<String> channels() {
    List<String> names = new ArrayList<>();
    for (Channel channel : channels) {
      String name = channel.name();
      for (int n = 2; names.stream().anyMatch(name::equalsIgnoreCase); n++) {
        name = channel.name() + " " + n;
      }
      names.add(name);
    }
    return List.copyOf(names);
  }

  @Override
  public boolean calibrated() {
    return channels.stream().allMatch(channel -> Units.isVoltage(channel.unit()));
  }

  @Override
  public List<String> notes() {
    return recording.notes().all();
  }

  @Override
  public long expectedSamples() {
    return recording.frames() < 0 ? -1 : recording.frames() * perFrame / decimation;
  }

  @Override
  public Optional<LocalDateTime> start() {
    return Optional.ofNullable(recording.start());
  }

  @Override
  public void close() throws IOException {
    frames.close();
  }
}
