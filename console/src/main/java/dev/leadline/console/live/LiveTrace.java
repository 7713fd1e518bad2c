package dev.leadline.console.live;

import dev.leadline.console.live.FilteredStream.LeadChoice;
import dev.leadline.schemas.avro.BeatRecord;
import dev.leadline.schemas.avro.SampleBlock;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The last seconds of one wearer's leads and beats. Viewers read it, each at their own pace. */
public final class LiveTrace {
  /** A little more than the widest tile shows. */
  static final int KEPT_SECONDS = 12;

  private static final int KEPT_BEATS = 80;

  /** How far one viewer has read. */
  public static final class Cursor {
    private String run = "";
    private long nextValue;
    private long lastBeatIndex;
  }

  private final String deviceId;
  private final LeadChoice choice;
  private final Deque<BeatRecord> beats = new ArrayDeque<>();
  private Instant since = Instant.EPOCH;
  private @Nullable FilteredStream stream;
  private float[][] ring = new float[0][];
  private double rateHz;
  private long first;
  private long end;

  LiveTrace(String deviceId, LeadChoice choice) {
    this.choice = choice;
    this.deviceId = deviceId;
  }

  /** Forgets everything, if the wearer whose time began at {@code wearerSince} is a new one. */
  public synchronized void keepTo(Instant wearerSince) {
    if (!since.equals(wearerSince)) {
      since = wearerSince;
      stream = null;
      beats.clear();
    }
  }

  synchronized void accept(SampleBlock block) {
    if (block.getReceivedAt().isBefore(since)) {
      return;
    }
    if (stream == null || !stream.id().equals(block.getStreamId())) {
      stream = new FilteredStream(block, choice);
      ring = new float[0][];
    }
    stream.accept(block, this::store);
  }

  synchronized void accept(BeatRecord beat) {
    if (!beat.getReceivedAt().isBefore(since)) {
      beats.addLast(beat);
      if (beats.size() > KEPT_BEATS) {
        beats.removeFirst();
      }
    }
  }

  /**
   * Returns what is new since the cursor, and moves it on; null if nothing is.
   *
   * @param only the one lead that is wanted, with the first for a name that is unknown; null for
   *     all
   */
  public synchronized @Nullable Waveform read(Cursor cursor, @Nullable String only) {
    if (stream == null || ring.length == 0) {
      return null;
    }
    List<String> names = stream.leads();
    int chosen = only == null ? -1 : Math.max(0, names.indexOf(only));
    String run = stream.id() + "/" + since.toEpochMilli() + "/" + chosen;
    if (!run.equals(cursor.run)) {
      cursor.run = run;
      cursor.nextValue = first;
      cursor.lastBeatIndex = -1;
    }
    long from = Math.max(cursor.nextValue, Math.max(first, end - ring[0].length));
    List<Waveform.Mark> marks = marks(cursor, stream.id());
    if (from >= end && marks.isEmpty()) {
      return null;
    }
    List<Waveform.Lead> leads = new ArrayList<>();
    for (int lead = 0; lead < ring.length; lead++) {
      if (chosen < 0 || lead == chosen) {
        leads.add(Waveform.Lead.of(names.get(lead), copy(ring[lead], from)));
      }
    }
    cursor.nextValue = end;
    return new Waveform(deviceId, run, rateHz, from, stream.timeOf(from / rateHz), leads, marks);
  }

  private List<Waveform.Mark> marks(Cursor cursor, String streamId) {
    List<Waveform.Mark> marks = new ArrayList<>();
    for (BeatRecord beat : beats) {
      if (beat.getIndex() > cursor.lastBeatIndex && beat.getStreamId().equals(streamId)) {
        cursor.lastBeatIndex = beat.getIndex();
        marks.add(
            new Waveform.Mark(
                beat.getSeconds(), beat.getLabel().name(), beat.getRrMs(), beat.getHeartRateBpm()));
      }
    }
    return marks;
  }

  private float[] copy(float[] lead, long from) {
    float[] values = new float[(int) Math.max(0, end - from)];
    for (int i = 0; i < values.length; i++) {
      values[i] = lead[Math.floorMod(from + i, lead.length)];
    }
    return values;
  }

  private void store(long firstValue, double valueRateHz, float[][] microvolts, int count) {
    if (ring.length == 0) {
      rateHz = valueRateHz;
      ring = new float[microvolts.length][(int) Math.ceil(KEPT_SECONDS * rateHz)];
      first = firstValue;
      end = firstValue;
    }
    for (int lead = 0; lead < ring.length; lead++) {
      float[] kept = ring[lead];
      if (firstValue - end >= kept.length) {
        Arrays.fill(kept, Float.NaN);
      } else {
        for (long missing = end; missing < firstValue; missing++) {
          kept[Math.floorMod(missing, kept.length)] = Float.NaN;
        }
      }
      for (int i = 0; i < count; i++) {
        kept[Math.floorMod(firstValue + i, kept.length)] = microvolts[lead][i];
      }
    }
    end = firstValue + count;
  }
}
