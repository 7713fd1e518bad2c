package dev.leadline.recordings.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Dates in their many spellings. */
final class Dates {
  private static final int LONGEST = 40;
  private static final List<String> MONTHS =
      List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
  private static final Pattern DATE =
      Pattern.compile(
          "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*[., ]+)?"
              + "(\\d{1,4}|[a-z]{3,9})(?:st|nd|rd|th)?([-/., 年]+)"
              + "(\\d\\d?|[a-z]{3,9})(?:st|nd|rd|th)?[-/., 月]+(\\d{1,4})日?");

  private Dates() {}

  /** Returns the days that a text may mean: none, one, or two for such as 01/02/2024. */
  static List<LocalDate> readings(String text) {
    String date =
        text.toLowerCase(Locale.ROOT).replaceFirst("^(\\d{4})(\\d\\d)(\\d\\d)$", "$1-$2-$3");
    Matcher parts = DATE.matcher(date);
    List<LocalDate> days = new ArrayList<>();
    if (text.length() > LONGEST || !parts.matches()) {
      return days;
    }
    String first = parts.group(1);
    String second = parts.group(3);
    String third = parts.group(4);
    if (first.matches("\\d{4}")) {
      add(days, first, second, third);
    } else {
      add(days, third, second, first);
      if (!parts.group(2).startsWith(".") || !first.matches("\\d+")) {
        add(days, third, first, second);
      }
    }
    return days.stream().distinct().toList();
  }

  private static void add(List<LocalDate> days, String year, String month, String day) {
    if (!day.matches("\\d\\d?") || year.length() % 2 == 1) {
      return;
    }
    int monthNumber =
        month.matches("\\d+") ? Integer.parseInt(month) : MONTHS.indexOf(month.substring(0, 3)) + 1;
    int number = Integer.parseInt(year);
    int fullYear = year.length() == 4 ? number : 1970 + Math.floorMod(number - 1970, 100);
    try {
      days.add(LocalDate.of(fullYear, monthNumber, Integer.parseInt(day)));
    } catch (DateTimeException e) {
      // Then the text does not mean this.
    }
  }
}
