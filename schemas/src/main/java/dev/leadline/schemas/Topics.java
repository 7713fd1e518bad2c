package dev.leadline.schemas;

import dev.leadline.schemas.avro.AlertRecord;
import dev.leadline.schemas.avro.Assignment;
import dev.leadline.schemas.avro.BeatRecord;
import dev.leadline.schemas.avro.Control;
import dev.leadline.schemas.avro.DeviceStatus;
import dev.leadline.schemas.avro.FilteredBlock;
import dev.leadline.schemas.avro.MeasurementRecord;
import dev.leadline.schemas.avro.Observation;
import dev.leadline.schemas.avro.RejectedRecord;
import dev.leadline.schemas.avro.SampleBlock;
import dev.leadline.schemas.avro.SurveyRecord;
import java.time.Duration;
import java.util.List;

/** Every topic. Schema ids are stored in records, so one is never given to another schema. */
public final class Topics {
  public static final Topic<SampleBlock> SAMPLES =
      new Topic<>("ecg.samples", 1, SampleBlock::new, Duration.ofDays(3));
  public static final Topic<FilteredBlock> FILTERED =
      new Topic<>("ecg.filtered", 2, FilteredBlock::new, Duration.ofHours(1));
  public static final Topic<BeatRecord> BEATS =
      new Topic<>("ecg.beats", 3, BeatRecord::new, Duration.ofDays(7));
  public static final Topic<MeasurementRecord> MEASUREMENTS =
      new Topic<>("ecg.measurements", 4, MeasurementRecord::new, Duration.ofDays(7));
  public static final Topic<AlertRecord> ALERTS =
      new Topic<>("ecg.alerts", 5, AlertRecord::new, Duration.ofDays(90));

  /** Gateways to consoles. */
  public static final Topic<DeviceStatus> DEVICES =
      new Topic<>("ecg.internal.devices", 6, DeviceStatus::new, null);

  /** Consoles to the processor and to one another. */
  public static final Topic<Assignment> ASSIGNMENTS =
      new Topic<>("ecg.internal.assignments", 7, Assignment::new, null);

  /** Gateways' pulses and consoles' acknowledgements, to the processor. */
  public static final Topic<Control> CONTROL =
      new Topic<>("ecg.internal.control", 8, Control::new, Duration.ofDays(1));

  /** The processor to alerting: one ordered stream per device. */
  public static final Topic<Observation> OBSERVATIONS =
      new Topic<>("ecg.internal.observations", 9, Observation::new, Duration.ofDays(1));

  /** The pulses that have come through the whole pipeline, in one partition, keyed by theirs. */
  public static final Topic<Control> PROGRESS =
      new Topic<>("ecg.internal.progress", 8, Control::new, Duration.ofHours(1));

  /** Consoles to one another: each LANS survey, keyed by its id. */
  public static final Topic<SurveyRecord> SURVEYS =
      new Topic<>("ecg.internal.surveys", 10, SurveyRecord::new, null);

  /** Every service to whoever runs it: the records that were passed over, keyed by their place. */
  public static final Topic<RejectedRecord> REJECTED =
      new Topic<>("ecg.internal.rejected", 11, RejectedRecord::new, Duration.ofDays(3));

  /** The topics that other programs may rely on. */
  public static final List<Topic<?>> PUBLIC =
      List.of(SAMPLES, FILTERED, BEATS, MEASUREMENTS, ALERTS);

  /** The topics between Leadline's own services. */
  public static final List<Topic<?>> INTERNAL =
      List.of(DEVICES, ASSIGNMENTS, CONTROL, OBSERVATIONS, PROGRESS, SURVEYS, REJECTED);

  /** The key of records that are about no device. No device may have it as its id. */
  public static final String NO_DEVICE = "";

  /** Enough for a few instances of each service, and few enough to commit quickly on one. */
  public static final int DEFAULT_PARTITIONS = 6;

  private Topics() {}
}
