package dev.leadline.recordings.table;

import dev.leadline.recordings.source.Decimals;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows that stand above the samples of a table that is made from another layout. */
public final class Heading {
  private static final int RATE_DIGITS = 9;

  private Heading() {}

  /**
   * Returns rows that state these facts, and then the titles.
   *
   * @param rateHz NaN if it is unknown
   */
  public static List<TableRow> of(
      double rateHz, @Nullable LocalDateTime start, List<String> titles) {
    List<TableRow> rows = new ArrayList<>();
    if (start != null) {
      rows.add(new TableRow(0, List.of("Start: " + start)));
    }
    if (rateHz > 0) {
      rows.add(
          new TableRow(
              0, List.of("Sample rate: " + Decimals.rounded(rateHz, RATE_DIGITS) + " Hz")));
    }
    rows.add(new TableRow(0, titles));
    return rows;
  }

  /** Returns whether a column of this name holds times or counts rows. */
  public static boolean tellsTime(String name) {
    Title title = Title.of(name);
    return title.namesTime() || (title.namesCounter() && !name.equalsIgnoreCase("sample"));
  }

  /** Returns a column's title, which cannot be taken for a sample. The unit may be empty. */
  public static String title(String name, String unit) {
    String word = CellNumbers.isValue(name) ? ("Channel " + name).strip() : name;
    return unit.isBlank() ? word : word + " (" + unit.replaceAll("[\\s()\\[\\]]", "") + ")";
  }
}
