package dev.leadline.evaluation;

import dev.leadline.ecg.Beat.Label;
import dev.leadline.evaluation.alerts.Span;
import dev.leadline.recordings.Recordings;
import dev.leadline.recordings.WfdbAnnotations;
import dev.leadline.recordings.WfdbAnnotations.Annotation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A record's reference beats, and its stretches of ventricular flutter or fibrillation, in which
 * beats are not scored.
 */
public record Reference(List<Mark> beats, List<Span> flutter) {
  /** The half of the MIT-BIH Arrhythmia Database on which papers usually fit. */
  public static final List<String> DS1 =
      List.of(
          "101", "106", "108", "109", "112", "114", "115", "116", "118", "119", "122", "124", "201",
          "203", "205", "207", "208", "209", "215", "220", "223", "230");

  /** The other unpaced records. */
  static final List<String> DS2 =
      List.of(
          "100", "103", "105", "111", "113", "117", "121", "123", "200", "202", "210", "212", "213",
          "214", "219", "221", "222", "228", "231", "232", "233", "234");

  private static final int FLUTTER_ON = 32;
  private static final int FLUTTER_OFF = 33;

  /** A beat, reference or found. */
  public record Mark(double seconds, Label label) {}

  /**
   * Returns whether a record is 102, 104, 107 or 217 of the MIT-BIH Arrhythmia Database, or is
   * derived from one. Those are paced, and EC57 leaves them out. The record's files decide, not the
   * folder's name.
   */
  public static boolean paced(Path folder, String name) {
    return PacedRecords.holds(folder, name);
  }

  /** Returns the file beside a header that holds one annotator's marks. */
  public static Path fileOf(Path header, String annotator) {
    return header.resolveSibling(Recordings.nameOf(header) + "." + annotator);
  }

  public static Reference read(Path annotationFile, double rateHz) throws IOException {
    return of(WfdbAnnotations.read(annotationFile), rateHz);
  }

  /** Takes the beats and the flutter from a record's annotations. */
  public static Reference of(List<Annotation> annotations, double rateHz) {
    List<Mark> beats = new ArrayList<>();
    List<Span> flutter = new ArrayList<>();
    double flutterFrom = Double.NaN;
    for (Annotation annotation : annotations) {
      double seconds = annotation.sample() / rateHz;
      Label label = labelOf(annotation.code());
      if (label != null) {
        beats.add(new Mark(seconds, label));
      } else if (annotation.code() == FLUTTER_ON) {
        flutterFrom = seconds;
      } else if (annotation.code() == FLUTTER_OFF && !Double.isNaN(flutterFrom)) {
        flutter.add(new Span(flutterFrom, seconds));
        flutterFrom = Double.NaN;
      }
    }
    if (!Double.isNaN(flutterFrom)) {
      flutter.add(new Span(flutterFrom, Double.POSITIVE_INFINITY));
    }
    return new Reference(beats, flutter);
  }

  public boolean inFlutter(double seconds) {
    return flutter.stream().anyMatch(span -> seconds >= span.start() && seconds <= span.end());
  }

  /** The AAMI class of a WFDB annotation code, or null if it is no beat. Escapes count as S. */
  private static @Nullable Label labelOf(int code) {
    return switch (code) {
      case 1, 2, 3, 25 -> Label.N;
      case 4, 7, 8, 9, 11, 34, 35 -> Label.S;
      case 5, 10, 41 -> Label.V;
      case 6 -> Label.F;
      case 12, 13, 38 -> Label.Q;
      default -> null;
    };
  }
}
