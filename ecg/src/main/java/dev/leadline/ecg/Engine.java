package dev.leadline.ecg;

import dev.leadline.ecg.qrs.BeatModel;
import dev.leadline.ecg.qrs.Judge;
import dev.leadline.ecg.rhythm.Models;
import dev.leadline.ecg.rhythm.RhythmModel;
import dev.leadline.ecg.state.Snapshot;
import java.util.ArrayList;
import java.util.List;

/**
 * Analyses one stream: samples in; filtered leads, findings and measurements out.
 *
 * <p>The output depends on the samples and on the other calls between them alone: not on how they
 * are cut into blocks, on a save and restore in between, or on the JVM. One thread at a time may
 * use an engine.
 */
public final class Engine {
  /** Samples are rounded to this grid, so that a file and its replay in counts agree exactly. */
  public static final double RESOLUTION_MICROVOLTS = 1.0 / 32;

  private static final int FORMAT_VERSION = 2;

  /** About how much is saved. */
  private static final int SHARED_BYTES = 6_000;

  private static final int BYTES_PER_LEAD = 26_500;

  private final EngineSettings settings;
  private final Stages stages;
  private final ScaleCheck scale;

  /** Starts an engine with the models that are built in. */
  public Engine(EngineSettings settings) {
    this(settings, BeatModel.builtIn().newJudge(), RhythmModel.builtIn().models());
  }

  /** Starts an engine with other models, as fitting does. They are not part of what is saved. */
  public Engine(EngineSettings settings, Judge judge, Models models) {
    this.settings = settings;
    stages = new Stages(settings, judge, models);
    scale = new ScaleCheck(settings);
  }

  /**
   * Returns the engine that {@link #save} described.
   *
   * @throws IllegalArgumentException if the bytes are damaged, or from a later release
   */
  public static Engine restore(byte[] saved) {
    EngineSettings placeholder = EngineSettings.of(250, Montage.of("generic", List.of("ECG")));
    List<Engine> restored = new ArrayList<>();
    Snapshot.restore(
        saved,
        FORMAT_VERSION,
        snapshot -> {
          restored.add(new Engine(placeholder.state(snapshot)));
          restored.get(0).stages.state(snapshot);
          restored.get(0).scale.skip();
        });
    return restored.get(0);
  }

  /**
   * Takes the next samples. The first index may be any; a later jump is a gap, as are samples that
   * are NaN in every channel. Samples before {@link #nextIndex} are ignored.
   *
   * @param microvolts by channel of the montage, then by sample
   */
  public void accept(long firstIndex, double[][] microvolts, int count, EngineListener out) {
    if (microvolts.length < settings.montage().channels().size()) {
      throw new IllegalArgumentException(
          "the block has %d channels; the montage needs %s"
              .formatted(microvolts.length, settings.montage().channels()));
    }
    scale.accept(microvolts, count, out);
    stages.accept(firstIndex, microvolts, count, out);
  }

  /**
   * Takes the device's own report, which holds from the next sample.
   *
   * @param leadOffChannelMask a bit for each channel that has lost contact, the first in bit 0
   * @param batteryPercent -1 if unknown; a change gives a {@link Battery} finding
   */
  public void deviceStatus(int leadOffChannelMask, int batteryPercent, EngineListener out) {
    stages.deviceStatus(leadOffChannelMask, batteryPercent, out);
  }

  /** Returns the wearer's usual QRS, against which an {@link ElectrodeShift} is judged. */
  public byte[] baseline() {
    return stages.shift().baseline();
  }

  /** Takes the {@link #baseline} of the same wearer's earlier stream, unless its leads differed. */
  public void adoptBaseline(byte[] baseline) {
    stages.shift().adopt(baseline);
  }

  /**
   * Says that the wearer's heart was seen just before this stream began. Otherwise a stream in
   * which no heart has been found is a bad signal, and never a {@link Standstill}.
   */
  public void expectHeart() {
    stages.rhythm().expectHeart();
  }

  /** Returns whether the same wearer's next stream, if it follows soon, should expect a heart. */
  public boolean heartSeenRecently() {
    return stages.rhythm().heartSeenRecently();
  }

  /** Learns the baseline afresh from the next sample, and ends any {@link ElectrodeShift}. */
  public void resetBaseline(EngineListener out) {
    stages.resetBaseline(out);
  }

  /** Ends the stream: reports what is pending, then a last measurement with averaged frames. */
  public void finish(EngineListener out) {
    stages.finish(out);
  }

  /** Returns the index after the last sample given, or 0 before any. */
  public long nextIndex() {
    return stages.nextIndex();
  }

  public EngineSettings settings() {
    return settings;
  }

  /** Returns the settings and all state, as versioned bytes. */
  public byte[] save() {
    return Snapshot.save(
        FORMAT_VERSION,
        SHARED_BYTES + BYTES_PER_LEAD * settings.montage().leads().size(),
        snapshot -> {
          settings.state(snapshot);
          stages.state(snapshot);
        });
  }
}
