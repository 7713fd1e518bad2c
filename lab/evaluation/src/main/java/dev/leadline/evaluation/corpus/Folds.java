package dev.leadline.evaluation.corpus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Deals the subjects of the data sets into folds, so that all of one person is in one fold. */
public final class Folds {
  public static final int COUNT = 3;

  /**
   * Neighbouring bedside alarms can be one patient's, so they go in blocks of this many numbers.
   */
  private static final int ALARM_BLOCK = 42;

  private Folds() {}

  /** Returns the fold of a record of a data set. */
  public static int of(Path data, String set, String name) throws IOException {
    return of(data, set, List.of(name)).get(0);
  }

  /** Returns the folds of some records of a data set, in their order. */
  public static List<Integer> of(Path data, String set, List<String> names) throws IOException {
    if (set.endsWith("-alarms")) {
      return names.stream().map(name -> number(name) / ALARM_BLOCK % COUNT).toList();
    }
    // The noise-stress and armband records are made from MIT-BIH's.
    String origin = set.equals("nstdb") || set.equals("armband") ? "mitdb" : set;
    List<String> subjects =
        names(data.resolve(origin), ending(set)).stream()
            .map(name -> subject(origin, name))
            .distinct()
            .toList();
    return names.stream()
        .map(name -> Math.floorMod(subjects.indexOf(subject(origin, name)), COUNT))
        .toList();
  }

  /** Returns the names, without the ending, of a folder's files that have it, in order. */
  public static List<String> names(Path folder, String ending) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> String.valueOf(file.getFileName()))
          .filter(name -> name.endsWith(ending))
          .map(name -> name.substring(0, name.length() - ending.length()))
          .sorted()
          .toList();
    }
  }

  /** Returns the ending of the one file that each record of a data set has. */
  static String ending(String set) {
    return switch (set) {
      case "afdb-intervals" -> ".qrs";
      case "motion" -> "_2.csv";
      default -> ".hea";
    };
  }

  private static String subject(String set, String name) {
    return switch (set) {
      // Records 201 and 202 are of one man.
      case "mitdb" -> String.valueOf(number(name)).replace("202", "201");
      case "cpsc2021" -> name.substring(0, name.lastIndexOf('_'));
      case "exercise", "motion" -> name.substring(0, name.indexOf('_'));
      default -> name;
    };
  }

  /** Returns the first number in a name. */
  private static int number(String name) {
    return Integer.parseInt("0" + name.replaceFirst("^\\D*(\\d{0,9}).*", "$1"));
  }
}
