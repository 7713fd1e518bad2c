package dev.leadline.recordings;

import dev.leadline.recordings.source.Channel;
import dev.leadline.recordings.source.Decimals;
import dev.leadline.recordings.source.Recording;
import dev.leadline.recordings.source.SignalNames;
import dev.leadline.recordings.source.Units;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Holds what was read from a file of free layout against what an ECG looks like. It objects only to
 * positive signs of a misreading: noise, a flat line and fibrillation pass, for the engine to
 * judge.
 */
final class Plausibility {
  private static final String OVERRULE =
      ", or give both --rate and --channels to analyse it as it is";
  private static final int LOOKED_AT_SAMPLES = 120_000;
  private static final int FEWEST_SAMPLES = 1000;
  private static final int MOST_INTERLEAVED = 16;
  private static final double[] MAINS_HZ = {50, 60};

  /** Neighbours differ this many times as much as samples a turn apart, if signals take turns. */
  private static final double ZIGZAG_RATIO = 3;

  private static final double SURELY_BEATING_SHARE = 0.5;
  private static final double NOT_BEATING_SHARE = 0.05;
  private static final int FEWEST_WINDOWS = 4;
  private static final int FEWEST_BEATS = 8;
  private static final int FEWEST_SAMPLES_IN_A_BEAT = 20;
  private static final double SLOWEST_BUZZ_BPM = 2400;
  private static final double FASTEST_HUMAN_BPM = 320;

  /** A mouse's heart is no faster. */
  private static final double FASTEST_BPM = 750;

  private static final double SLOWEST_BPM = 25;

  /** The steep part of a slow escape beat is shorter than this. */
  private static final double WIDEST_QRS_SECONDS = 0.2;

  private Plausibility() {}

  /**
   * Of channels that are not named as ECG, returns the places in {@code positions} of those that
   * may be one. Beside a channel with beats, a slow wave without any is another signal.
   */
  static List<Integer> likelyLeads(
      Recording recording, List<Integer> positions, List<LeadSurvey> surveys)
      throws UnreadableRecording {
    List<Integer> all = IntStream.range(0, positions.size()).boxed().toList();
    List<String> names = positions.stream().map(c -> recording.channels().get(c).name()).toList();
    double best = surveys.stream().mapToDouble(LeadSurvey::shareWithBeats).max().orElse(0);
    if (surveys.get(0).windows() < FEWEST_WINDOWS) {
      return all;
    }
    List<Channel> channels = recording.channels();
    boolean namesItsSignals =
        channels.stream()
                .map(Channel::name)
                .anyMatch(name -> SignalNames.isOther(name) && !SignalNames.isContactFlag(name))
            && names.stream().noneMatch(SignalNames::isGeneric);
    boolean huge =
        all.stream()
            .allMatch(
                c ->
                    surveys.get(c).swing() * Units.microvolts(channels.get(positions.get(c)).unit())
                        > Calibration.LARGEST_LIKELY_MICROVOLTS);
    if (namesItsSignals && (huge || best < SURELY_BEATING_SHARE)) {
      throw new EcgChannels(recording).noneLooksLikeEcg();
    } else if (best < SURELY_BEATING_SHARE) {
      return all;
    }
    List<Integer> kept =
        all.stream()
            .filter(
                c ->
                    surveys.get(c).shareWithBeats() >= NOT_BEATING_SHARE
                        || !surveys.get(c).isSlowWave())
            .toList();
    if (kept.size() < all.size()) {
      recording.note(
          "Left out as a slow wave without beats: %s; --channels overrides this.",
          all.stream()
              .filter(c -> !kept.contains(c))
              .map(names::get)
              .collect(Collectors.joining(", ")));
    }
    return kept;
  }

  /**
   * Refuses a channel that mixes several signals, or whose beats cannot be a heart's at its rate.
   */
  static void check(Recording recording, int position) throws IOException {
    Channel channel = recording.channels().get(position);
    double rateHz = recording.rateHz(channel);
    DoubleStream.Builder read = DoubleStream.builder();
    recording.forEachBlock(
        LOOKED_AT_SAMPLES / channel.samplesPerFrame(),
        (block, frames) ->
            Arrays.stream(block[position], 0, frames * channel.samplesPerFrame()).forEach(read));
    double[] samples = read.build().filter(Double::isFinite).toArray();
    if (samples.length >= FEWEST_SAMPLES) {
      checkTurns(recording, channel, samples, rateHz);
      checkPace(recording, channel, samples, rateHz);
    }
  }

  private static void checkTurns(
      Recording recording, Channel channel, double[] samples, double rateHz)
      throws UnreadableRecording {
    double neighbours = meanDifference(samples, 1);
    for (int turn = 2; turn <= MOST_INTERLEAVED; turn++) {
      if (neighbours > ZIGZAG_RATIO * meanDifference(samples, turn)) {
        if (fitsMains(turn / rateHz) || !hasSharpSlopes(slopes(samples, turn))) {
          return;
        }
        throw new UnreadableRecording(
            recording.file(),
            "%s does not look like one ECG: %d signals seem to take turns in it; give each a column%s"
                .formatted(channel.name(), turn, OVERRULE));
      }
    }
  }

  /** Hum repeats after any whole number of its cycles. */
  private static boolean fitsMains(double seconds) {
    return Arrays.stream(MAINS_HZ)
        .map(hz -> hz * seconds)
        .anyMatch(cycles -> cycles > 0.5 && Math.abs(cycles - Math.rint(cycles)) < 0.1);
  }

  private static double meanDifference(double[] samples, int lag) {
    return Arrays.stream(slopes(samples, lag)).average().orElse(0);
  }

  private static double[] slopes(double[] samples, int lag) {
    double[] slopes = new double[samples.length - lag];
    Arrays.setAll(slopes, i -> Math.abs(samples[i + lag] - samples[i]));
    return slopes;
  }

  /** Returns half of the steepest slopes, a few outliers aside. */
  private static double steep(double[] slopes) {
    double[] sorted = slopes.clone();
    Arrays.sort(sorted);
    return sorted[(int) (0.995 * sorted.length)] / 2;
  }

  private static boolean hasSharpSlopes(double[] slopes) {
    return steep(slopes) > 2.5 * Arrays.stream(slopes).average().orElse(0);
  }

  /** Finds regular beats without the rate's help, and then asks what the rate makes of them. */
  private static void checkPace(
      Recording recording, Channel channel, double[] samples, double rateHz)
      throws UnreadableRecording {
    double[] slopes = slopes(samples, 2);
    if (!hasSharpSlopes(slopes)) {
      return;
    }
    List<int[]> beats = beats(slopes);
    int[] intervals =
        IntStream.range(1, beats.size())
            .map(i -> beats.get(i)[0] - beats.get(i - 1)[0])
            .sorted()
            .toArray();
    int count = intervals.length;
    if (count < FEWEST_BEATS || intervals[count * 4 / 5] > 1.4 * intervals[count / 5]) {
      return;
    }
    double seconds = intervals[count / 2] / rateHz;
    double bpm = 60 / seconds;
    double width =
        beats.stream().mapToInt(beat -> beat[1] - beat[0]).sorted().toArray()[count / 2] / rateHz;
    boolean throughout = (long) count * intervals[count / 2] > samples.length / 2;
    if (!throughout
        || intervals[count / 2] < FEWEST_SAMPLES_IN_A_BEAT
        || (fitsMains(seconds) && bpm > SLOWEST_BUZZ_BPM)) {
      return;
    }
    if (bpm > FASTEST_BPM || (bpm < SLOWEST_BPM && width > WIDEST_QRS_SECONDS)) {
      throw new UnreadableRecording(
          recording.file(),
          "%s does not look like an ECG at %s Hz: it would beat %s times a minute; give the true rate with --rate%s"
              .formatted(
                  channel.name(), Decimals.brief(rateHz), Decimals.rounded(bpm, 2), OVERRULE));
    } else if (bpm > FASTEST_HUMAN_BPM) {
      recording.note(
          "At %s Hz it beats about %s times a minute, which no human heart does. Check the rate:"
              + " the results hold only for people.",
          Decimals.brief(rateHz), Decimals.rounded(bpm, 2));
    }
  }

  /** Returns the first and last sample of each run of steep slopes. */
  private static List<int[]> beats(double[] slopes) {
    double steep = steep(slopes);
    int[] places = IntStream.range(0, slopes.length).filter(i -> slopes[i] > steep).toArray();
    int[] pauses =
        IntStream.range(1, places.length).map(i -> places[i] - places[i - 1]).sorted().toArray();
    // Most of the time lies in the pauses between beats, although most pauses lie within one.
    int between = 0;
    for (int i = 0, passed = 0; i < pauses.length && passed < slopes.length / 2; i++) {
      between = pauses[i];
      passed += between;
    }
    List<int[]> beats = new ArrayList<>();
    for (int i = 0; i < places.length; i++) {
      if (i == 0 || places[i] - places[i - 1] > between / 3) {
        beats.add(new int[] {places[i], places[i]});
      }
      beats.get(beats.size() - 1)[1] = places[i];
    }
    return beats;
  }
}
