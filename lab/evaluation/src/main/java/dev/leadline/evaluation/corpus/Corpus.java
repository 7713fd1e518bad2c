package dev.leadline.evaluation.corpus;

import static dev.leadline.evaluation.corpus.Truth.Presence.SOMEWHERE;
import static dev.leadline.evaluation.corpus.Truth.Presence.THROUGHOUT;

import dev.leadline.ecg.Beat.Label;
import dev.leadline.ecg.rhythm.Sign;
import dev.leadline.evaluation.Reference.Mark;
import dev.leadline.evaluation.alerts.Span;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The subjects of one fold, from whom strips of one or two leads are drawn for lessons. Every piece
 * of a strip comes from that fold. Threads may share a corpus.
 */
public final class Corpus {
  private static final double PREAMBLE_SECONDS = 6;
  private static final int PREAMBLE_BEATS = 5;

  private final Map<LessonKind, List<LabelledStrip>> sources = new EnumMap<>(LessonKind.class);
  private final Map<String, List<LabelledStrip>> sets;

  /** The ventricular beats that stand clear, by record. */
  private final List<List<Place>> ventricular = new ArrayList<>();

  private record Place(LabelledStrip strip, int beat) {
    double seconds() {
      return strip.truth().beats().get(beat).seconds();
    }

    double untilNext() {
      return strip.truth().beats().get(beat + 1).seconds() - seconds();
    }

    double sincePrevious() {
      return seconds() - strip.truth().beats().get(beat - 1).seconds();
    }

    Label label() {
      return strip.truth().beats().get(beat).label();
    }
  }

  private Corpus(Map<String, List<LabelledStrip>> sets) {
    this.sets = sets;
    for (LessonKind kind : LessonKind.values()) {
      sources.put(kind, sourcesOf(kind));
    }
    for (LabelledStrip strip : sets("mitdb", "svdb")) {
      List<Place> clear = new ArrayList<>();
      for (int beat = 1; beat < strip.truth().beats().size() - 1; beat++) {
        Place place = new Place(strip, beat);
        if (place.label() == Label.V && place.untilNext() > 0.65 && place.sincePrevious() > 0.4) {
          clear.add(place);
        }
      }
      if (!clear.isEmpty()) {
        ventricular.add(clear);
      }
    }
  }

  /** Reads a folder of data sets, and returns a corpus for each fold. */
  public static List<Corpus> read(Path data) throws IOException {
    Map<String, List<List<LabelledStrip>>> all = new HashMap<>();
    for (String set : Stream.concat(DataSets.NEEDED.stream(), DataSets.WANTED.stream()).toList()) {
      all.put(set, DataSets.read(data, set));
    }
    List<Corpus> folds = new ArrayList<>();
    while (folds.size() < Folds.COUNT) {
      Map<String, List<LabelledStrip>> sets = new HashMap<>();
      all.forEach((set, strips) -> sets.put(set, strips.get(folds.size())));
      if (DataSets.NEEDED.stream().map(sets::get).anyMatch(List::isEmpty)) {
        throw new IOException(
            "each of %s needs at least %d subjects".formatted(DataSets.NEEDED, Folds.COUNT));
      }
      folds.add(new Corpus(sets));
    }
    return folds;
  }

  /** Returns a strip of a kind, of at most about this length; a composed one if data is lacking. */
  LabelledStrip draw(LessonKind kind, double seconds, SeededRandom random) {
    List<LabelledStrip> choices = Objects.requireNonNull(sources.get(kind));
    if (choices.isEmpty()) {
      return kind == LessonKind.NO_HEART ? noHeart(seconds) : composed(seconds, random);
    }
    LabelledStrip strip = random.of(choices);
    double speed = random.scale(0.85, 1.2);
    double from =
        switch (kind) {
          case ECTOPY -> ectopicSeconds(strip, random) - random.between(0.2, 0.9) * seconds;
          case VENTRICULAR_ONSET ->
              random.of(events(strip)).start() - random.between(0.25, 0.8) * seconds;
          case ARREST, SPLICED_FIBRILLATION -> within(random.of(arrests(strip, kind)), random);
          case UNREADABLE ->
              within(random.of(strip.truth().spans(Sign.HIDDEN, THROUGHOUT)), random) - seconds / 2;
          case TRUE_ALARM, ALARM -> strip.seconds();
          default -> random.between(-0.1, 1) * (strip.seconds() - seconds);
        };
    int[] channels = channels(strip, random);
    LabelledStrip part = strip.excerpt(from, seconds, speed, channels);
    if (kind == LessonKind.SPLICED_FIBRILLATION) {
      return afterAnotherHeart(part, random);
    }
    boolean arrest = kind == LessonKind.ARREST || kind == LessonKind.VENTRICULAR_ONSET;
    return arrest && random.chance(0.9) ? afterOwnBeats(part, strip, from, channels) : part;
  }

  private List<LabelledStrip> sourcesOf(LessonKind kind) {
    return switch (kind) {
      case HOLTER -> sets("mitdb", "mitdb", "svdb", "svdb", "cpsc2021");
      case ECTOPY -> sets("mitdb", "mitdb", "svdb");
      case PAROXYSMAL_AF -> those(sets("mitdb", "cpsc2021"), Corpus::hasAtrialFibrillation);
      case SHORT_AF_STRIP -> those(sets("af-short", "chapman"), Corpus::hasAtrialFibrillation);
      case VENTRICULAR_ONSET ->
          those(sets("mitdb", "vfdb", "vfdb", "vfdb", "cudb"), strip -> !events(strip).isEmpty());
      case ARREST, SPLICED_FIBRILLATION ->
          those(sets("vfdb", "vfdb", "cudb"), strip -> !arrests(strip, kind).isEmpty());
      case INTENSIVE_CARE -> sets("vfdb", "vfdb", "vfdb", "cudb", "vt-alarms", "bedside-alarms");
      case TRUE_ALARM -> those(sets("vt-alarms", "bedside-alarms"), Corpus::hasSomewhere);
      case ALARM ->
          those(sets("vt-alarms", "vt-alarms", "bedside-alarms"), strip -> !hasSomewhere(strip));
      case SHORT_STRIP -> sets("af-short", "chapman");
      case RESTING -> sets("ludb");
      case EXERCISE -> sets("exercise", "motion");
      case UNREADABLE ->
          those(
              sets("exercise", "motion"),
              strip -> !strip.truth().spans(Sign.HIDDEN, THROUGHOUT).isEmpty());
      case GRADED_LEAD -> sets("lead-quality");
      case COMPOSED, NO_HEART -> List.of();
    };
  }

  /** Returns the strips of some sets. One that is named twice is drawn from twice as often. */
  private List<LabelledStrip> sets(String... names) {
    return Stream.of(names).flatMap(set -> sets.getOrDefault(set, List.of()).stream()).toList();
  }

  private static List<LabelledStrip> those(List<LabelledStrip> all, Predicate<LabelledStrip> kept) {
    return all.stream().filter(kept).toList();
  }

  private static boolean hasAtrialFibrillation(LabelledStrip strip) {
    return !strip.truth().spans(Sign.ATRIAL, THROUGHOUT).isEmpty();
  }

  private static boolean hasSomewhere(LabelledStrip strip) {
    return strip.truth().stretches().stream().anyMatch(part -> part.presence() == SOMEWHERE);
  }

  private static List<Span> events(LabelledStrip strip) {
    return strip.truth().spans(Sign.VENTRICULAR, THROUGHOUT);
  }

  private static List<Span> arrests(LabelledStrip strip, LessonKind kind) {
    Truth truth = strip.truth();
    Stream<Span> spans =
        kind == LessonKind.ARREST
            ? Stream.concat(events(strip).stream(), truth.spans(Sign.STILL, THROUGHOUT).stream())
            : truth.spans(Sign.FIBRILLATION, THROUGHOUT).stream();
    return spans.filter(span -> span.seconds() > 2 * PREAMBLE_SECONDS).toList();
  }

  private static double within(Span span, SeededRandom random) {
    return span.start() + random.between(0, Math.max(0, span.seconds() - 2 * PREAMBLE_SECONDS));
  }

  /** Returns the time of a beat that is not normal or ends a pause, if a few tries find one. */
  private static double ectopicSeconds(LabelledStrip strip, SeededRandom random) {
    List<Mark> beats = strip.truth().beats();
    Place place = new Place(strip, 1);
    for (int i = 0;
        i < 300 && (i == 0 || (place.label() == Label.N && place.sincePrevious() < 2));
        i++) {
      place = new Place(strip, 1 + random.below(beats.size() - 1));
    }
    return place.seconds();
  }

  private static int[] channels(LabelledStrip strip, SeededRandom random) {
    int count = strip.microvolts().length;
    if (count == 1) {
      return new int[] {0};
    }
    int first = count == 2 ? 0 : random.below(count);
    return new int[] {first, (first + 1 + random.below(count - 1)) % count};
  }

  /** Puts the patient's own earlier beats before a part that has too few to show their size. */
  private static LabelledStrip afterOwnBeats(
      LabelledStrip part, LabelledStrip whole, double fromSeconds, int[] channels) {
    List<Mark> beats = whole.truth().beats();
    if (part.truth().nearestBeat(PREAMBLE_SECONDS) >= PREAMBLE_BEATS) {
      return part;
    }
    for (int last = whole.truth().nearestBeat(fromSeconds); last >= PREAMBLE_BEATS; last--) {
      double start = beats.get(last).seconds() - PREAMBLE_SECONDS;
      if (beats.get(last - PREAMBLE_BEATS).seconds() > start) {
        return whole
            .excerpt(start + 0.3, PREAMBLE_SECONDS, 1, channels)
            .then(shortened(part, PREAMBLE_SECONDS), 1, 1);
      }
    }
    return part;
  }

  /** Puts anyone's beats before fibrillation of any size, so that neither gives the other away. */
  private LabelledStrip afterAnotherHeart(LabelledStrip part, SeededRandom random) {
    LabelledStrip other = random.of(sets("mitdb", "svdb"));
    double seconds =
        random.between(PREAMBLE_SECONDS, Math.max(PREAMBLE_SECONDS, part.seconds() / 2));
    int[] channels = Arrays.copyOf(channels(other, random), part.microvolts().length);
    LabelledStrip before = other.excerpt(random.between(0, other.seconds()), seconds, 1, channels);
    double share = random.scale(0.15, 1.8);
    double[] gains = new double[channels.length];
    Arrays.setAll(gains, i -> share * before.qrsMicrovolts(i) / (part.swingMicrovolts(i) + 1));
    return before.then(shortened(part, seconds), gains);
  }

  private static LabelledStrip shortened(LabelledStrip strip, double bySeconds) {
    int[] channels = new int[strip.microvolts().length];
    Arrays.setAll(channels, channel -> channel);
    return strip.excerpt(0, Math.max(1, strip.seconds() - bySeconds), 1, channels);
  }

  private static LabelledStrip noHeart(double seconds) {
    float[][] nothing = new float[BeatWave.LEADS][(int) (seconds * LabelledStrip.RATE_HZ)];
    return new LabelledStrip(LabelledStrip.RATE_HZ, nothing, Truth.of(List.of()));
  }

  private LabelledStrip composed(double seconds, SeededRandom random) {
    List<BeatWave> ectopics = List.of(ventricularWave(random), ventricularWave(random));
    return new RhythmComposer(random, normalWave(random), ectopics, seconds).compose();
  }

  private BeatWave normalWave(SeededRandom random) {
    while (random.chance(0.8)) {
      LabelledStrip strip = random.of(random.chance(0.6) ? sets("ludb") : sets("mitdb", "svdb"));
      Place place = new Place(strip, 1 + random.below(strip.truth().beats().size() - 2));
      boolean onTime = Math.abs(place.untilNext() / place.sincePrevious() - 1) < 0.15;
      if (place.label() == Label.N && onTime && place.untilNext() > 0.62) {
        return BeatWave.cut(
            strip, place.seconds(), place.untilNext(), true, channels(strip, random));
      }
    }
    return BeatWave.drawnNormal(random);
  }

  private BeatWave ventricularWave(SeededRandom random) {
    if (ventricular.isEmpty() || random.chance(0.35)) {
      return BeatWave.drawnVentricular(random);
    }
    Place place = random.of(random.of(ventricular));
    int first = random.below(2);
    return BeatWave.cut(place.strip(), place.seconds(), place.untilNext(), false, first, 1 - first);
  }
}
