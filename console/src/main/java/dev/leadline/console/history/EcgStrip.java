package dev.leadline.console.history;

import dev.leadline.console.live.FilteredStream;
import dev.leadline.console.live.FilteredStream.LeadChoice;
import dev.leadline.console.live.Waveform;
import dev.leadline.schemas.avro.BeatRecord;
import dev.leadline.schemas.avro.SampleBlock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of a wearer's pre-filtered leads. It has no leads if nothing was recorded then.
 *
 * @param rateHz values per second of true time
 * @param beats with their seconds from {@code startAt}
 */
public record EcgStrip(
    Instant startAt,
    double seconds,
    double rateHz,
    List<Waveform.Lead> leads,
    List<Waveform.Mark> beats) {

  /** Lays blocks and beats into a window of time. A stream's values stay evenly spaced. */
  static final class Builder {
    private static final double NANOS_PER_SECOND = 1e9;

    private final Instant startAt;
    private final double seconds;
    private final LeadChoice choice;
    private final List<Waveform.Mark> beats = new ArrayList<>();

    /** For each stream, the place in the window of its value 0. */
    private final Map<String, Long> origins = new HashMap<>();

    private @Nullable FilteredStream stream;
    private List<String> leads = List.of();
    private float[][] values = new float[0][];
    private double nominalHz;
    private double trueHz;

    Builder(Instant startAt, double seconds, LeadChoice choice) {
      this.choice = choice;
      this.startAt = startAt;
      this.seconds = seconds;
    }

    void add(SampleBlock block) {
      if (stream == null || !stream.id().equals(block.getStreamId())) {
        stream = new FilteredStream(block, choice);
      }
      FilteredStream source = stream;
      source.accept(
          block, (first, rateHz, microvolts, n) -> lay(source, first, rateHz, microvolts, n));
    }

    void add(BeatRecord beat) {
      Long origin = origins.get(beat.getStreamId());
      if (origin == null) {
        return;
      }
      double at = (origin + beat.getSeconds() * nominalHz) / trueHz;
      if (at >= 0 && at < seconds) {
        beats.add(PatientHistory.mark(beat, at));
      }
    }

    EcgStrip build() {
      List<Waveform.Lead> traces = new ArrayList<>();
      for (int lead = 0; lead < values.length; lead++) {
        traces.add(Waveform.Lead.of(leads.get(lead), values[lead]));
      }
      return new EcgStrip(startAt, seconds, trueHz, traces, beats);
    }

    private void lay(FilteredStream source, long first, double rateHz, float[][] from, int count) {
      if (rateHz != nominalHz || !source.leads().equals(leads)) {
        restart(source, rateHz);
      }
      long origin = origins.computeIfAbsent(source.id(), id -> place(source, first) - first);
      for (int i = 0; i < count; i++) {
        long place = origin + first + i;
        for (int lead = 0; place >= 0 && lead < values.length && place < values[0].length; lead++) {
          values[lead][(int) place] = from[lead][i];
        }
      }
    }

    /** A strip has one set of leads and one rate, so the later of two different streams has it. */
    private void restart(FilteredStream source, double rateHz) {
      leads = source.leads();
      nominalHz = rateHz;
      trueHz = rateHz * source.pace();
      values = new float[leads.size()][(int) Math.round(seconds * trueHz)];
      Arrays.stream(values).forEach(lead -> Arrays.fill(lead, Float.NaN));
      origins.clear();
    }

    private long place(FilteredStream source, long value) {
      Duration after = Duration.between(startAt, source.timeOf(value / nominalHz));
      return Math.round(after.toNanos() / NANOS_PER_SECOND * trueHz);
    }
  }
}
