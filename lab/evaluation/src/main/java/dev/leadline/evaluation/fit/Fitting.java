package dev.leadline.evaluation.fit;

import dev.leadline.ecg.qrs.BeatModel;
import dev.leadline.ecg.qrs.Network;
import dev.leadline.ecg.rhythm.RhythmModel;
import dev.leadline.evaluation.corpus.Lessons;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * Fits the engine's networks from nothing, each stage on the ones before: the lead reader, the beat
 * detector, then the rhythm models. The same data, effort and engine give the same bytes on any
 * number of cores.
 */
public final class Fitting {
  /**
   * How many lessons each stage gets.
   *
   * @param strips in each of the beat detector's rounds
   */
  public record Effort(int readerLessons, int rounds, int strips, int rhythmLessons) {
    /** What made the weights that are built in. */
    public static final Effort SHIPPED = new Effort(90_000, 7, 1500, 15_000);
  }

  private final Path data;
  private final Effort effort;
  private final Consumer<String> progress;
  private final Lessons lessons;
  private final List<Network> readers;
  private final List<BeatModel> beats;
  private List<RhythmModel> rhythms = List.of();

  /** Reads a folder of data sets, and fits the reader and the detector. */
  public Fitting(Path data, Effort effort, Consumer<String> progress) throws IOException {
    this.data = data;
    this.effort = effort;
    this.progress = progress;
    lessons = new Lessons(data);
    readers = ReaderFit.fit(lessons, effort.readerLessons(), progress);
    beats = BeatFit.fit(lessons, readers, effort.rounds(), effort.strips(), progress);
  }

  public BeatModel beatModel() {
    return beats.get(Fits.SHIPPED);
  }

  /** Returns the rhythm models with the reader, fitting them at the first call. */
  public RhythmModel rhythmModel() throws IOException {
    return rhythms().get(Fits.SHIPPED);
  }

  /**
   * Returns a Markdown page of figures, for which no record was scored by a fit that had met it.
   */
  public String crossValidation() throws IOException {
    return new CrossValidation(data, beats, rhythms()).page(progress);
  }

  private List<RhythmModel> rhythms() throws IOException {
    if (rhythms.isEmpty()) {
      progress.accept("rhythm models");
      rhythms = new RhythmFit(data, lessons, readers, beats, effort.rhythmLessons()).fit(readers);
    }
    return rhythms;
  }
}
