package dev.leadline.service;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the name that a user probably meant. */
public final class Spelling {
  private Spelling() {}

  /** Returns the name that the fewest edits lead to, if that is at most {@code mostEdits}. */
  public static Optional<String> nearest(String typed, Stream<String> names, int mostEdits) {
    return names
        .min(Comparator.comparingInt(name -> editDistance(typed, name)))
        .filter(name -> editDistance(typed, name) <= mostEdits);
  }

  private static int editDistance(String from, String to) {
    int[] row = new int[to.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 1; i <= from.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j < row.length; j++) {
        int replaced = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[to.length()];
  }
}
