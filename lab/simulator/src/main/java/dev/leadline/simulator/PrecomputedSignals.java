package dev.leadline.simulator;

import dev.leadline.gateway.frame.Signal;
import dev.leadline.simulator.patient.Patient;
import dev.leadline.simulator.patient.Patient.PatientEvent;
import java.util.Arrays;
import java.util.List;

/**
 * The signal of any number of devices, at almost no cost per sample.
 *
 * <p>A few made-up patients are sampled once, into loops. Each device plays one from a place of its
 * own, with noise of its own so that no compressor finds two devices alike. A count follows from
 * the device's number and the sample's index, so what was sent can be checked without keeping it.
 */
public final class PrecomputedSignals {
  private static final int PATIENTS = 32;
  private static final double SECONDS = 120;

  /** A loop closes where its last seconds best repeat this much of its start. */
  private static final double SEAM_SECONDS = 0.8;

  private static final double SEAM_SEARCH_SECONDS = 3;
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;
  private static final List<PatientEvent> EVENTS =
      List.of(
          new PatientEvent(PatientEvent.Kind.VENTRICULAR_TACHYCARDIA, 20, 8, 50),
          new PatientEvent(PatientEvent.Kind.ATRIAL_FIBRILLATION, 10, 70, SECONDS),
          new PatientEvent(PatientEvent.Kind.BIGEMINY, 15, 14, 40),
          new PatientEvent(PatientEvent.Kind.MOTION, 30, 15, SECONDS),
          new PatientEvent(PatientEvent.Kind.PAUSE, 12, 3, 25));

  private final LoadProfile profile;
  private final int channels;
  private final int largestCount;

  /** By patient, all channels of one instant and then of the next. */
  private final int[][] loops = new int[PATIENTS][];

  /** Samples the patients, of whom one in {@code illOneIn} has events that raise alerts. */
  public PrecomputedSignals(LoadProfile profile, int illOneIn) {
    this.profile = profile;
    this.channels = profile.signal().channels().size();
    this.largestCount = (1 << (profile.converterBits() - 1)) - 1;
    Arrays.parallelSetAll(
        loops,
        seed ->
            loop(
                seed,
                seed % illOneIn == 0
                    ? List.of(EVENTS.get(seed / illOneIn % EVENTS.size()))
                    : List.of()));
  }

  public LoadProfile profile() {
    return profile;
  }

  /** Returns a device's counts from an index on, all channels of one instant and then the next. */
  public int[] counts(int device, long firstIndex, int instants) {
    int[] loop = loops[device % PATIENTS];
    long own = mix(device);
    int at = Math.floorMod((own >>> 32) + firstIndex, loop.length / channels) * channels;
    int[] counts = new int[instants * channels];
    for (int i = 0; i < counts.length; i++) {
      int noise = (int) (mix(own + firstIndex * channels + i) >>> 63);
      counts[i] = Math.max(-largestCount, Math.min(largestCount, loop[at] + noise));
      at = at + 1 == loop.length ? 0 : at + 1;
    }
    return counts;
  }

  private static long mix(long value) {
    long spread = (value + 1) * GOLDEN;
    return (spread ^ (spread >>> 29)) * GOLDEN;
  }

  private int[] loop(int seed, List<PatientEvent> events) {
    Signal signal = profile.signal();
    Patient patient = new Patient(seed, profile.wearable().placement(), signal.rateHz(), events);
    int[] counts = new int[instants(SECONDS) * channels];
    double[] microvolts = new double[channels];
    for (int i = 0; i < counts.length; i += channels) {
      patient.sample(microvolts);
      for (int c = 0; c < channels; c++) {
        counts[i + c] =
            (int) Math.rint(microvolts[c] / signal.channels().get(c).microvoltsPerCount());
      }
    }
    return Arrays.copyOf(counts, seam(counts));
  }

  private int seam(int[] counts) {
    int length = instants(SEAM_SECONDS) * channels;
    int best = counts.length;
    double least = Double.POSITIVE_INFINITY;
    int last = counts.length - length;
    for (int at = last - instants(SEAM_SEARCH_SECONDS) * channels; at < last; at += channels) {
      double error = 0;
      for (int i = 0; i < length && error < least; i += channels) {
        double difference = (double) counts[at + i] - counts[i];
        error += difference * difference;
      }
      if (error < least) {
        least = error;
        best = at;
      }
    }
    return best;
  }

  private int instants(double seconds) {
    return (int) (seconds * profile.signal().rateHz());
  }
}
