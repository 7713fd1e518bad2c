package dev.leadline.processor;

import dev.leadline.ecg.state.Snapshot;
import dev.leadline.schemas.Channels;
import dev.leadline.schemas.avro.Channel;
import dev.leadline.schemas.avro.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Gathers the engine's filtered values into unbroken runs, until they are sent. */
final class LeadBuffer {
  private static final int EVIDENCE_LEADS = 3;

  /** The leads end at 40 Hz, so evidence needs no more than this, and no filter to get there. */
  private static final double EVIDENCE_RATE_HZ = 120;

  private static final double EVIDENCE_STEP_MICROVOLTS = 1;

  /** Values without a gap: value n is at {@code n / rateHz} seconds. */
  record Run(long firstValue, double rateHz, List<String> leads, List<float[]> microvolts) {
    Trace asTrace() {
      List<Channel> channels = new ArrayList<>();
      for (int lead = 0; lead < leads.size(); lead++) {
        float[] values = microvolts.get(lead);
        int[] counts = new int[values.length];
        for (int i = 0; i < counts.length; i++) {
          counts[i] = count(values[i]);
        }
        channels.add(
            Channels.pack(leads.get(lead), EVIDENCE_STEP_MICROVOLTS, counts, counts.length, false));
      }
      return new Trace(firstValue, rateHz, channels);
    }

    private static int count(float microvolts) {
      return Float.isNaN(microvolts)
          ? Channels.MISSING
          : (int) Math.round(microvolts / EVIDENCE_STEP_MICROVOLTS);
    }
  }

  private final List<String> leads;
  private final double lowestRateHz;
  private final List<Run> closed = new ArrayList<>();
  private final float[][] open;
  private long firstValue;
  private double rateHz;
  private int length;

  private LeadBuffer(List<String> leads, double lowestRateHz) {
    this.leads = leads;
    this.lowestRateHz = lowestRateHz;
    this.open = new float[leads.size()][0];
  }

  /** Returns a buffer of every value of every lead. */
  static LeadBuffer forAll(List<String> leads) {
    return new LeadBuffer(leads, Double.POSITIVE_INFINITY);
  }

  /** Returns a buffer of the first few leads, thinned out. */
  static LeadBuffer forEvidence(List<String> leads) {
    return new LeadBuffer(
        leads.subList(0, Math.min(EVIDENCE_LEADS, leads.size())), EVIDENCE_RATE_HZ);
  }

  void add(long first, double fullRateHz, float[][] microvolts, int count) {
    int step = Math.max(1, (int) (fullRateHz / lowestRateHz));
    rateHz = fullRateHz / step;
    int skipped = Math.floorMod(-first, step);
    if (skipped >= count) {
      return;
    }
    long position = (first + skipped) / step;
    if (position != firstValue + length) {
      closeRun();
      firstValue = position;
    }
    int added = (count - skipped + step - 1) / step;
    for (int lead = 0; lead < open.length; lead++) {
      if (length + added > open[lead].length) {
        open[lead] = Arrays.copyOf(open[lead], Math.max(2 * length, length + added));
      }
      for (int i = 0; i < added; i++) {
        open[lead][length + i] = microvolts[lead][skipped + i * step];
      }
    }
    length += added;
  }

  /** Returns the length of the latest run. */
  double seconds() {
    return length == 0 ? 0 : length / rateHz;
  }

  /** Gives up everything that has been gathered. */
  void drain(Consumer<Run> out) {
    closeRun();
    closed.forEach(out);
    closed.clear();
  }

  void state(Snapshot snapshot) {
    snapshot.all(Run.class, closed);
    firstValue = snapshot.of(firstValue);
    rateHz = snapshot.of(rateHz);
    length = snapshot.length(length);
    for (int lead = 0; lead < open.length; lead++) {
      open[lead] = Arrays.copyOf(open[lead], length);
      snapshot.array(open[lead]);
    }
  }

  private void closeRun() {
    if (length > 0) {
      List<float[]> values = new ArrayList<>(open.length);
      for (float[] lead : open) {
        values.add(Arrays.copyOf(lead, length));
      }
      closed.add(new Run(firstValue, rateHz, leads, values));
      firstValue += length;
      length = 0;
    }
  }
}
