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
   * @param topics how many lessons are on each, in proportion
   */
  public record Syllabus(double seconds, boolean oneLead, Map<Topic, Integer> topics) {
    public Syllabus {
      topics = new TreeMap<>(topics);
    }

    Topic draw(SeededRandom random) {
      int left = random.below(topics.values().stream().mapToInt(Integer::intValue).sum());
      for (Map.Entry<Topic, Integer> topic : topics.entrySet()) {
        left -= topic.getValue();
        if (left < 0) {
          return topic.getKey();
        }
      }
      throw new IllegalStateException("the shares of the topics changed");
    }
  }

  public Lessons(Path data) throws IOException {
    artefacts = new Artefacts(data);
    folds = Corpus.read(data);
  }

  public Lesson draw(Syllabus syllabus, int fold, SeededRandom random) {
    Topic topic = syllabus.draw(random);
    LabelledStrip strip = folds.get(fold).draw(topic, syllabus.seconds(), random);
    return artefacts.record(strip, topic.spoiling(), syllabus.oneLead(), random);
  }
}
