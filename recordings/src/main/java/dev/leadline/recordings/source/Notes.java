package dev.leadline.recordings.source;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What was assumed about a file or found wrong in it. A second pass repeats nothing. */
public final class Notes {
  private static final int MOST_NOTES = 40;

  private final Set<String> sentences = new LinkedHashSet<>();

  /** Adds a sentence, given as for {@link String#format}. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  public synchronized void add(String format, Object... values) {
    sentences.add(
        sentences.size() < MOST_NOTES
            ? Text.oneLine(String.format(Locale.ROOT, format, values))
            : "More notes were left out.");
  }

  public synchronized List<String> all() {
    return List.copyOf(sentences);
  }
}
