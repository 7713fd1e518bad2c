package dev.leadline.evaluation.corpus;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Draws lessons from the folds of a folder of data sets. Threads may share one. */
public final class Lessons {
  private final List<Corpus> folds;
  private final Artefacts artefacts;

  /**
   * What one network is taught from.
   *
   * @param kinds how many lessons are of each, in proportion
   */
  public record Syllabus(double seconds, boolean oneLead, Map<LessonKind, Integer> kinds) {
    public Syllabus {
      kinds = new TreeMap<>(kinds);
    }

    LessonKind draw(SeededRandom random) {
      int left = random.below(kinds.values().stream().mapToInt(Integer::intValue).sum());
      for (Map.Entry<LessonKind, Integer> kind : kinds.entrySet()) {
        left -= kind.getValue();
        if (left < 0) {
          return kind.getKey();
        }
      }
      throw new IllegalStateException("the shares of the kinds changed");
    }
  }

  public Lessons(Path data) throws IOException {
    artefacts = new Artefacts(data);
    folds = Corpus.read(data);
  }

  public Lesson draw(Syllabus syllabus, int fold, SeededRandom random) {
    LessonKind kind = syllabus.draw(random);
    LabelledStrip strip = folds.get(fold).draw(kind, syllabus.seconds(), random);
    return artefacts.record(strip, kind.spoiling(), syllabus.oneLead(), random);
  }
}
