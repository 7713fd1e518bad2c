package dev.leadline.console.live;

import dev.leadline.ecg.EngineListener;
import dev.leadline.ecg.EngineSettings;
import dev.leadline.ecg.Finding;
import dev.leadline.ecg.LeadFilter;
import dev.leadline.ecg.Montage;
import dev.leadline.schemas.Channels;
import dev.leadline.schemas.avro.Channel;
import dev.leadline.schemas.avro.SampleBlock;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;

/** Turns one stream's blocks into the leads that the engine sees. */
public final class FilteredStream {
  /** Takes values as {@link EngineListener#filtered} does. */
  @FunctionalInterface
  public interface Sink extends EngineListener {
    @Override
    void filtered(long firstValue, double rateHz, float[][] microvolts, int count);

    @Override
    default void finding(Finding finding) {}
  }

  private static final double NANOS_PER_SECOND = 1e9;

  private final Montage montage;
  private final LeadFilter filter;
  private SampleBlock latest;

  /** Starts at a block, which is still to be passed to {@link #accept}. */
  public FilteredStream(SampleBlock first, LeadChoice choice) {
    List<String> channels = first.getChannels().stream().map(Channel::getName).toList();
    EngineSettings settings = choice.of(first.getRateHz(), first.getProfile(), channels);
    montage = settings.montage();
    filter = new LeadFilter(settings);
    latest = first;
  }

  public String id() {
    return latest.getStreamId();
  }

  public List<String> leads() {
    return montage.leads();
  }

  /** Returns the true rate over the nominal one. */
  public double pace() {
    return latest.getTrueRateHz() / latest.getRateHz();
  }

  /** Returns the time of a point given in seconds from sample 0 at the nominal rate. */
  public Instant timeOf(double seconds) {
    double after = (seconds - latest.getFirstIndex() / latest.getRateHz()) / pace();
    return latest.getFirstSampleAt().plusNanos(Math.round(after * NANOS_PER_SECOND));
  }

  /** Filters a block of this stream. An electrode that is off gives no signal, not its noise. */
  public void accept(SampleBlock block, Sink sink) {
    List<Channel> channels = block.getChannels();
    double[][] microvolts = new double[channels.size()][];
    for (int i = 0; i < microvolts.length; i++) {
      microvolts[i] = Channels.microvolts(channels.get(i));
      if (channels.get(i).getLeadOff()) {
        Arrays.fill(microvolts[i], Double.NaN);
      }
    }
    latest = block;
    if (microvolts.length > 0) {
      filter.accept(block.getFirstIndex(), microvolts, microvolts[0].length, sink);
    }
  }

  /** Says how a stream's leads are derived and filtered, which must be as the processor does it. */
  @FunctionalInterface
  public interface LeadChoice {
    /** Returns the settings for a stream of these channels. */
    EngineSettings of(double rateHz, String profile, List<String> channels);
  }
}
