package dev.leadline.recordings.table;

import dev.leadline.recordings.source.Decimals;
import dev.leadline.recordings.source.Recording;
import dev.leadline.recordings.source.Units;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes the unit off cells such as {@code 0.12 mV}, and gives it to their column. */
final class CellUnits extends RewrittenRows {
  private static final int LONGEST_CELL = 40;
  private static final int PROBED_ROWS = 50;
  private static final Pattern MEASURE = Pattern.compile("(.*[\\d.])\\s?(\\p{L}{1,12})");

  private final Map<Integer, String> units;

  private CellUnits(TableRows source, Map<Integer, String> units) {
    super(source, List.of());
    this.units = units;
  }

  /** Returns whether a cell is a number with a unit of voltage or time. */
  static boolean isMeasure(String cell) {
    return !unit(cell).isEmpty();
  }

  private static String unit(String cell) {
    Matcher parts = MEASURE.matcher(cell.length() > LONGEST_CELL ? "" : cell);
    return parts.matches() && Title.isUnit(parts.group(2)) && CellNumbers.isNumber(parts.group(1))
        ? parts.group(2)
        : "";
  }

  /** Returns the unit of each column whose cells have one, by position. */
  static Map<Integer, String> find(List<TableRow> head) {
    List<TableRow> probe =
        head.stream().skip(head.size() / 2).filter(r -> !r.isEmpty()).limit(PROBED_ROWS).toList();
    int width = probe.stream().mapToInt(TableRow::width).max().orElse(0);
    Map<Integer, String> units = new HashMap<>();
    for (int c = 0; c < Math.min(width, Recording.MOST_CHANNELS); c++) {
      int column = c;
      List<String> found =
          probe.stream().map(row -> unit(row.cell(column))).filter(u -> !u.isEmpty()).toList();
      if (found.size() > Math.max(2, probe.size() / 2)) {
        units.put(c, found.get(0));
      }
    }
    return units;
  }

  static TableRows.Opener without(Map<Integer, String> units, TableRows.Opener rows) {
    return () -> new CellUnits(rows.open(), units);
  }

  @Override
  void take(TableRow row) {
    List<String> cells = new ArrayList<>(row.cells());
    units.forEach(
        (column, wanted) -> {
          String cell = row.cell(column);
          String own = unit(cell);
          double factor = own.isEmpty() ? Double.NaN : ratio(own, wanted);
          if (!Double.isNaN(factor)) {
            String number = cell.substring(0, cell.length() - own.length()).strip();
            cells.set(column, factor == 1 ? number : scaled(number, factor));
          }
        });
    emit(row.line(), cells);
  }

  /** A meter that chooses its range writes 980 uV and then 1.02 mV. */
  private static double ratio(String unit, String wanted) {
    return Units.isVoltage(wanted)
        ? Units.microvolts(unit) / Units.microvolts(wanted)
        : Units.seconds(unit) / Units.seconds(wanted);
  }

  private static String scaled(String number, double factor) {
    String text = Decimals.rounded(CellNumbers.either(number) * factor, 15);
    return number.contains(",") ? text.replace('.', ',') : text;
  }
}
