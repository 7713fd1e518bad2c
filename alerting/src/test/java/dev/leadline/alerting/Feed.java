package dev.leadline.alerting;

import dev.leadline.ecg.Engine;
import dev.leadline.ecg.EngineListener;
import dev.leadline.ecg.EngineSettings;
import dev.leadline.ecg.Finding;
import dev.leadline.ecg.Montage;
import dev.leadline.schemas.Channels;
import dev.leadline.schemas.avro.Analysis;
import dev.leadline.schemas.avro.Trace;
import dev.leadline.testing.Script;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Runs the real engine over a script, and gives what the processor would for each half second. */
final class Feed {
  private static final int STEP = Script.RATE_HZ / 2;

  private final String streamId;
  private final Instant start;
  private final double[] samples;
  private final Engine engine =
      new Engine(EngineSettings.of(Script.RATE_HZ, Montage.of("generic", List.of("ECG"))));
  private int next;

  Feed(String streamId, Script script, Instant start) {
    this.streamId = streamId;
    this.start = start;
    this.samples = script.microvolts();
  }

  boolean hasNext() {
    return next < samples.length;
  }

  Analysis next(String gatewayId, Instant receivedAt) {
    double[] block = Arrays.copyOfRange(samples, next, next + STEP);
    List<Finding> findings = new ArrayList<>();
    EngineListener listener = findings::add;
    engine.accept(next, new double[][] {block}, STEP, listener);
    int[] counts =
        Arrays.stream(block).mapToInt(v -> Double.isNaN(v) ? Channels.MISSING : (int) v).toArray();
    Trace trace =
        new Trace(
            (long) next,
            (double) Script.RATE_HZ,
            List.of(Channels.pack("ECG", 1, counts, STEP, false)));
    next += STEP;
    return Analysis.newBuilder()
        .setStreamId(streamId)
        .setGatewayId(gatewayId)
        .setRateHz(Script.RATE_HZ)
        .setTrueRateHz(Script.RATE_HZ)
        .setEndIndex(next)
        .setEndAt(start.plusMillis(next * 1000L / Script.RATE_HZ))
        .setReceivedAt(receivedAt)
        .setFindings(ByteBuffer.wrap(Finding.encode(findings)))
        .setTraces(List.of(trace))
        .setLast(false)
        .build();
  }
}
