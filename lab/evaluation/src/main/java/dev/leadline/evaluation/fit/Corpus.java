package dev.leadline.evaluation.fit;

import dev.leadline.ecg.Beat.Label;
import dev.leadline.evaluation.Reference;
import dev.leadline.evaluation.Reference.Mark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The clean two-lead strips that lessons start from: excerpts of MIT-BIH's DS1, and composed
 * rhythms whose beats are drawn, or cut from DS1 and LUDB. DS2 is never opened.
 */
final class Corpus {
  private static final double STRIP_SECONDS = 75;

  private final List<Strip> holter = new ArrayList<>();
  private final List<Strip> resting = new ArrayList<>();

  /** The positions of the ventricular beats that stand clear, by record. */
  private final List<List<Place>> ventricular = new ArrayList<>();

  private record Place(Strip strip, int beat) {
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

  Corpus(Path data) throws IOException {
    for (String name : Reference.DS1) {
      Strip strip = Strip.read(data.resolve("mitdb").resolve(name + ".hea"), "atr");
      holter.add(strip);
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
    try (Stream<Path> files = Files.list(data.resolve("ludb"))) {
      for (Path header : files.filter(file -> file.toString().endsWith(".hea")).sorted().toList()) {
        Strip strip = Strip.read(header, "ii");
        if (strip.truth().beats().size() > 3 && !Files.readString(header).contains("pacing")) {
          resting.add(strip);
        }
      }
    }
  }

  Strip next(Dice dice) {
    if (dice.chance(0.6)) {
      return recorded(dice);
    }
    List<BeatWave> ectopics = List.of(ventricularWave(dice), ventricularWave(dice));
    return new Composer(dice, normalWave(dice), ectopics, STRIP_SECONDS).compose();
  }

  private Strip recorded(Dice dice) {
    Strip strip = dice.of(holter);
    double from = dice.between(0, strip.seconds() - STRIP_SECONDS);
    if (dice.chance(0.35)) {
      Place place = dice.of(dice.of(ventricular));
      strip = place.strip();
      from =
          Math.max(
              0, Math.min(strip.seconds() - STRIP_SECONDS, place.seconds() - dice.between(15, 70)));
    }
    return strip.excerpt(from, STRIP_SECONDS, dice.scale(0.82, 1.25), 0, 1);
  }

  private BeatWave normalWave(Dice dice) {
    while (dice.chance(0.75)) {
      Strip strip = dice.of(dice.chance(0.75) ? resting : holter);
      List<Mark> beats = strip.truth().beats();
      Place place = new Place(strip, 1 + dice.below(beats.size() - 2));
      boolean onTime = Math.abs(place.untilNext() / place.sincePrevious() - 1) < 0.15;
      if (place.label() == Label.N && onTime && place.untilNext() > 0.62) {
        int leads = strip.microvolts().length;
        int first = dice.below(leads);
        int second = (first + 1 + dice.below(leads - 1)) % leads;
        return BeatWave.cut(strip, place.seconds(), place.untilNext(), true, first, second);
      }
    }
    return BeatWave.drawnNormal(dice);
  }

  private BeatWave ventricularWave(Dice dice) {
    if (dice.chance(0.45)) {
      return BeatWave.drawnVentricular(dice);
    }
    Place place = dice.of(dice.of(ventricular));
    int first = dice.below(2);
    return BeatWave.cut(place.strip(), place.seconds(), place.untilNext(), false, first, 1 - first);
  }
}
