package dev.leadline.evaluation.alerts;

import java.util.List;
import java.util.Locale;

/** What one line of labels.csv says of a record. Its words are in lower case. */
sealed interface RecordLabel {
  /** Whether an alarm was right. */
  List<String> VERDICTS = List.of("true", "false");

  /** The PhysioNet Challenge 2017's classes: normal, AF, other and noisy. */
  List<String> STRIP_CLASSES = List.of("n", "a", "o", "~");

  /** The Chapman database's AF and flutter, and its slow, normal, fast and irregular sinus. */
  List<String> RHYTHMS = List.of("afib", "afl", "sb", "sr", "st", "sa");

  /** Returns the label itself, as one word. */
  String word();

  /** Returns the part of the record that is labelled; each has one label. */
  default String part() {
    return "";
  }

  /** A VT alarm's verdict, or a strip's class or rhythm. */
  record Whole(String word) implements RecordLabel {}

  /** The verdict on the bedside alarm at which the record ends. */
  record Alarm(String kind, String word) implements RecordLabel {}

  /** Whether a lead is acceptable or unacceptable. */
  record Lead(String name, String word) implements RecordLabel {
    @Override
    public String part() {
      return name.toLowerCase(Locale.ROOT);
    }
  }

  /** The artefact in a stretch, from 1 (clean) to 4 (the rhythm is unreadable). */
  record Grade(Span span, int grade) implements RecordLabel {
    @Override
    public String word() {
      return Integer.toString(grade);
    }

    @Override
    public String part() {
      return span.toString();
    }
  }
}
