package dev.leadline.console;

import dev.leadline.schemas.Channels;
import dev.leadline.schemas.avro.AlertChange;
import dev.leadline.schemas.avro.AlertPriority;
import dev.leadline.schemas.avro.AlertRecord;
import dev.leadline.schemas.avro.BeatClass;
import dev.leadline.schemas.avro.BeatRecord;
import dev.leadline.schemas.avro.DeviceStatus;
import dev.leadline.schemas.avro.HrvRecord;
import dev.leadline.schemas.avro.LeadRecord;
import dev.leadline.schemas.avro.MeasurementRecord;
import dev.leadline.schemas.avro.SampleBlock;
import java.time.Instant;
import java.util.List;

/** Records as the other services write them. The ECG is a spike half-way through each second. */
public final class Examples {
  static final int RATE_HZ = 250;
  static final int BLOCK_SAMPLES = 50;
  static final int BLOCKS_PER_SECOND = RATE_HZ / BLOCK_SAMPLES;
  private static final String STREAM = "s1";

  private Examples() {}

  public static AlertRecord.Builder alert(String deviceId, int number, AlertPriority priority) {
    return AlertRecord.newBuilder()
        .setId(deviceId + ":" + STREAM + ":ASYSTOLE:" + number)
        .setRevision(1)
        .setChange(AlertChange.RAISED)
        .setDeviceId(deviceId)
        .setStreamId(STREAM)
        .setType("ASYSTOLE")
        .setPriority(priority)
        .setTechnical(false)
        .setActive(true)
        .setOpen(true)
        .setOnsetAt(Instant.now())
        .setRaisedAt(Instant.now())
        .setMessage("No beat for 4 s.");
  }

  public static AlertRecord closed(AlertRecord before) {
    return AlertRecord.newBuilder(before)
        .setRevision(before.getRevision() + 1)
        .setChange(AlertChange.CLEARED)
        .setActive(false)
        .setOpen(false)
        .setStrip(null)
        .setClearedAt(Instant.now())
        .build();
  }

  static DeviceStatus status(String deviceId, boolean connected) {
    return DeviceStatus.newBuilder()
        .setDeviceId(deviceId)
        .setGatewayId("g1")
        .setProfile("generic")
        .setLink("tcp")
        .setConnected(connected)
        .setRateHz(RATE_HZ)
        .setSamplesReceived(1_000)
        .setSamplesLost(3)
        .setDamagedBytes(7)
        .setBatteryPercent(80)
        .setLastFrameAt(Instant.now())
        .setAt(Instant.now())
        .build();
  }

  /** Returns a block of leads I and II. II's spike grows by 10 µV a second, which dates it. */
  static SampleBlock block(String deviceId, Instant start, int number, Instant receivedAt) {
    int[] first = new int[BLOCK_SAMPLES];
    int[] second = new int[BLOCK_SAMPLES];
    for (int i = 0; i < BLOCK_SAMPLES; i++) {
      int index = number * BLOCK_SAMPLES + i;
      int shape = Math.max(0, 10 - Math.abs(index % RATE_HZ - RATE_HZ / 2));
      first[i] = 100 * shape;
      second[i] = index / RATE_HZ * shape;
    }
    return SampleBlock.newBuilder()
        .setDeviceId(deviceId)
        .setStreamId(STREAM)
        .setGatewayId("g1")
        .setProfile("generic")
        .setRateHz(RATE_HZ)
        .setTrueRateHz(RATE_HZ)
        .setFirstIndex((long) number * BLOCK_SAMPLES)
        .setFirstSampleAt(start.plusMillis(number * 1_000L / BLOCKS_PER_SECOND))
        .setReceivedAt(receivedAt)
        .setChannels(
            List.of(
                Channels.pack("I", 1, first, BLOCK_SAMPLES, false),
                Channels.pack("II", 1, second, BLOCK_SAMPLES, false)))
        .build();
  }

  static BeatRecord beat(String deviceId, Instant start, int second, Instant receivedAt) {
    return BeatRecord.newBuilder()
        .setId(deviceId + ":" + second)
        .setDeviceId(deviceId)
        .setStreamId(STREAM)
        .setIndex((long) second * RATE_HZ + RATE_HZ / 2)
        .setSeconds(second + 0.5)
        .setAt(start.plusMillis(second * 1_000L + 500))
        .setLabel(second % 10 == 3 ? BeatClass.V : BeatClass.N)
        .setConfidence(1)
        .setRrMs(1_000f)
        .setHeartRateBpm(60f)
        .setReceivedAt(receivedAt)
        .build();
  }

  static MeasurementRecord.Builder measurement(String deviceId, Instant at, float heartRateBpm) {
    return MeasurementRecord.newBuilder()
        .setDeviceId(deviceId)
        .setStreamId(STREAM)
        .setIndex(0)
        .setSeconds(0)
        .setAt(at)
        .setHeartRateBpm(heartRateBpm)
        .setRhythm("REGULAR")
        .setBestLead("II")
        .setHrv(HrvRecord.newBuilder().setSdnnMs(42f).setRmssdMs(30f).build())
        .setLeads(List.of(lead("I", 5).build(), lead("II", 25).build()));
  }

  static LeadRecord.Builder lead(String name, float snr) {
    return LeadRecord.newBuilder().setLead(name).setGrade("GOOD").setCause("NONE").setFrameSnr(snr);
  }
}
