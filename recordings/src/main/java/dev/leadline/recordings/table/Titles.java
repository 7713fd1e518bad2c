package dev.leadline.recordings.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the column titles among the rows above the samples. */
final class Titles {
  /** BioSPPy names the columns on one of its comment lines. */
  private static final Pattern LABELS = Pattern.compile("(?i)#\\s*labels?\\s*:=?\\s*(.+)");

  private Titles() {}

  /**
   * Removes the row of titles, and a row of units under it, from the end of {@code above}. Returns
   * none if the table has no titles.
   */
  static List<Title> takeFrom(List<TableRow> above, int width, List<TableParts.Content> contents) {
    above.removeIf(row -> String.join("", row.cells()).matches("[-=_*#%+ ]*"));
    if (width == 1 && new Preamble(above).isAppleWatch()) {
      return List.of();
    }
    for (TableRow row : above) {
      Matcher labels = LABELS.matcher(String.join("\t", row.cells()).strip());
      String[] names = labels.matches() ? labels.group(1).split("[\t,]+", -1) : new String[0];
      if (names.length == width) {
        return Arrays.stream(names).map(Title::of).toList();
      }
    }
    List<Title> lower = last(above, width, contents);
    if (lower.isEmpty()) {
      return lower;
    }
    above.remove(above.size() - 1);
    List<Title> upper =
        holdsUnits(lower) || lower.stream().allMatch(t -> CellNumbers.isMissing(t.name()))
            ? last(above, width, contents)
            : List.of();
    if (upper.isEmpty() || upper.size() < lower.size()) {
      return lower;
    }
    above.remove(above.size() - 1);
    return IntStream.range(0, upper.size())
        .mapToObj(c -> withUnit(upper.get(c), c < lower.size() ? lower.get(c) : Title.NONE))
        .toList();
  }

  private static Title withUnit(Title title, Title below) {
    String unit = below.unit().isEmpty() ? below.name() : below.unit();
    return CellNumbers.isMissing(unit) || !title.unit().isEmpty()
        ? title
        : new Title(title.name(), unit);
  }

  private static boolean holdsUnits(List<Title> titles) {
    return titles.stream()
            .anyMatch(t -> t.name().isEmpty() ? !t.unit().isEmpty() : Title.isUnit(t.name()))
        && titles.stream().allMatch(t -> t.name().isEmpty() || t.unit().isEmpty())
        && titles.stream().noneMatch(t -> t.name().matches("(?i)time.*|i{1,3}|av[rlf]|e[ck]g.*"));
  }

  private static List<Title> last(
      List<TableRow> above, int width, List<TableParts.Content> contents) {
    if (above.isEmpty() || Preamble.statesAFact(above.get(above.size() - 1))) {
      return List.of();
    }
    TableRow row = above.get(above.size() - 1);
    List<String> cells = joinBracketed(row.cells().subList(0, row.width()), width);
    if (cells.size() == width - 1 && contents.get(0) == TableParts.Content.DATES) {
      cells.add(0, ""); // One title stands over a date and a time that a space parts.
    }
    if (cells.size() < Math.min(2, width) || (row.isComment() && cells.size() != width)) {
      return List.of();
    }
    return cells.stream().map(Title::of).toList();
  }

  /** Mends titles that spaces have split: a comment mark, and "(mV)" after its name. */
  private static List<String> joinBracketed(List<String> cells, int width) {
    List<String> joined = new ArrayList<>();
    for (String cell : cells) {
      int last = joined.size() - 1;
      boolean continues =
          cell.matches("[(\\[].*|I{1,3}|\\d\\d?") || (last == 0 && joined.get(0).matches("[#%]"));
      if (cells.size() > width && last >= 0 && continues) {
        joined.set(last, joined.get(last) + " " + cell);
      } else {
        joined.add(cell);
      }
    }
    return joined.size() == width ? joined : new ArrayList<>(cells);
  }
}
