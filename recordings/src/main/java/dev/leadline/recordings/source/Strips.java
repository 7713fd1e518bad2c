package dev.leadline.recordings.source;

import dev.leadline.recordings.UnreadableRecording;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Leads that are held in memory, each in one or more strips, for formats that cannot be streamed.
 */
public final class Strips {
  /** The most samples, of all leads together, that a reader may hold. */
  public static final int MOST_SAMPLES = 32_000_000;

  private static final double RATE_TOLERANCE = 0.03;

  /** Strips this close follow on: their times are rounded, and their clock is corrected. */
  private static final double LEAST_GAP_SECONDS = 0.02;

  private static final double MOST_OVERLAP_SECONDS = 0.5;

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Strip(double startSeconds, double rateHz, double[] values) {}

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Placed(long frame, double[] values) {
    long end() {
      return frame + values.length;
    }
  }

  private final Path file;
  private final List<Channel> channels = new ArrayList<>();
  private final List<List<Strip>> strips = new ArrayList<>();

  public Strips(Path file) {
    this.file = file;
  }

  /** Refuses to hold so many samples, if they are past the limit. */
  public static void checkSize(Path file, long samples) throws UnreadableRecording {
    if (samples > MOST_SAMPLES) {
      throw new UnreadableRecording(
          file,
          "it holds over 32 million samples, the limit for its format; export a part, or as EDF");
    }
  }

  /** Adds a lead that is whole, and starts with the recording. */
  public void add(Channel channel, double rateHz, double[] values) {
    channels.add(channel);
    strips.add(new ArrayList<>(List.of(new Strip(0, rateHz, values))));
  }

  /** Adds a strip to the lead of this name, at a time that is counted from any one moment. */
  public void addAt(double startSeconds, Channel channel, double rateHz, double[] values)
      throws UnreadableRecording {
    int position = channels.stream().map(Channel::name).toList().indexOf(channel.name());
    if (position < 0) {
      if (channels.size() == Recording.MOST_CHANNELS) {
        throw Recording.absurd(file, "more channels", Recording.MOST_CHANNELS);
      }
      position = channels.size();
      channels.add(channel);
      strips.add(new ArrayList<>());
    } else if (!channels.get(position).unit().equals(channel.unit())) {
      throw disagreement("the unit of " + channel.name() + " changes");
    }
    strips.get(position).add(new Strip(startSeconds, rateHz, values));
  }

  public boolean isEmpty() {
    return channels.isEmpty();
  }

  /** Returns the leads side by side, with gaps where no strip lies. */
  public Recording recording(@Nullable LocalDateTime start, Notes notes)
      throws UnreadableRecording {
    if (strips.stream().flatMap(List::stream).allMatch(strip -> strip.values().length == 0)) {
      throw new UnreadableRecording(
          file, "it holds no samples; export it again with its waveforms");
    }
    double rateHz = strips.get(0).get(0).rateHz();
    if (!(rateHz > 0 && Double.isFinite(rateHz))) {
      throw new UnreadableRecording(file, "it states no usable sampling rate; export it again");
    }
    double zero =
        strips.stream().flatMap(List::stream).mapToDouble(Strip::startSeconds).min().orElse(0);
    List<List<Placed>> leads = new ArrayList<>();
    for (List<Strip> lead : strips) {
      leads.add(placed(lead, zero, rateHz));
    }
    long frames = leads.stream().flatMap(List::stream).mapToLong(Placed::end).max().orElse(0);
    return new Recording(
        file, rateHz, List.copyOf(channels), frames, start, notes, () -> new Pass(leads, frames));
  }

  private List<Placed> placed(List<Strip> lead, double zero, double rateHz)
      throws UnreadableRecording {
    lead.sort(Comparator.comparingDouble(Strip::startSeconds));
    double sampled = lead.stream().mapToDouble(strip -> strip.values().length / rateHz).sum();
    List<Placed> placed = new ArrayList<>();
    double end = zero;
    long frame = 0;
    for (Strip strip : lead) {
      double gap = strip.startSeconds() - end;
      if (!(Math.abs(strip.rateHz() / rateHz - 1) <= RATE_TOLERANCE)) {
        throw disagreement(
            "it has leads at %s and at %s Hz"
                .formatted(Decimals.brief(rateHz), Decimals.brief(strip.rateHz())));
      } else if (gap < -MOST_OVERLAP_SECONDS) {
        throw disagreement("it has two strips of one lead for the same time");
      } else if (!(gap < Recording.LONGEST_SECONDS)
          || SeveralRecordings.areDaysApart(gap, sampled)) {
        throw disagreement(
            "time jumps by %s hours between its strips".formatted(Decimals.rounded(gap / 3600, 3)));
      }
      frame += gap < LEAST_GAP_SECONDS ? 0 : Math.round(gap * rateHz);
      placed.add(new Placed(frame, strip.values()));
      frame += strip.values().length;
      end = strip.startSeconds() + strip.values().length / strip.rateHz();
    }
    return placed;
  }

  private UnreadableRecording disagreement(String cause) {
    return new UnreadableRecording(file, cause + "; export each recording to a file of its own");
  }

  private static final class Pass implements Frames {
    private final List<List<Placed>> leads;
    private final long frames;
    private final int[] next;
    private long position;

    Pass(List<List<Placed>> leads, long frames) {
      this.leads = leads;
      this.frames = frames;
      next = new int[leads.size()];
    }

    @Override
    public int read(double[][] values, int most) {
      int count = (int) Math.min(most, frames - position);
      long end = position + count;
      for (int c = 0; c < next.length; c++) {
        Arrays.fill(values[c], 0, count, Double.NaN);
        List<Placed> lead = leads.get(c);
        for (int s = next[c]; s < lead.size() && lead.get(s).frame() < end; s++) {
          Placed strip = lead.get(s);
          long from = Math.max(position, strip.frame());
          int length = (int) (Math.min(end, strip.end()) - from);
          System.arraycopy(
              strip.values(),
              (int) (from - strip.frame()),
              values[c],
              (int) (from - position),
              length);
          next[c] = strip.end() <= end ? s + 1 : s;
        }
      }
      position = end;
      return count > 0 ? count : -1;
    }

    @Override
    public void close() {}
  }
}
