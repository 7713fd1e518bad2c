package dev.leadline.recordings.table;

import dev.leadline.recordings.ReadOptions.DecimalMark;
import java.io.IOException;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet, with each cell as the text that a CSV export would hold. */
final class SheetRows implements TableRows {
  private static final int MOST_ROWS = 1 << 20;
  private static final int MOST_COLUMNS = 1 << 14;
  private static final int MOST_ROW_CHARS = 1 << 20;
  private static final double DAY_MICROSECONDS = 86_400e6;
  private static final double LAST_SERIAL_DAY = 110_000;
  private static final DateTimeFormatter DATE_TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSSSSS", Locale.ROOT);

  private final Workbook workbook;
  private final XmlPart xml;
  private long line;
  private @Nullable TableRow ahead;

  SheetRows(Workbook workbook, XmlPart xml) {
    this.workbook = workbook;
    this.xml = xml;
  }

  @Override
  public @Nullable TableRow next() throws IOException {
    TableRow row = ahead != null ? ahead : read();
    if (row == null) {
      return null;
    }
    // A sheet leaves out its empty rows.
    ahead = row.line() > ++line ? row : null;
    return ahead == null ? row : new TableRow(line, List.of());
  }

  private @Nullable TableRow read() throws IOException {
    if (!xml.find("row")) {
      return null;
    }
    long number = Math.max(line + 1, Math.min(MOST_ROWS, whole(xml.attribute("r"))));
    List<String> cells = new ArrayList<>();
    int chars = 0;
    for (int own = xml.depth(); xml.nextWithin(own); ) {
      int column = Math.max(cells.size(), column(xml.attribute("r")));
      String cell = xml.is("c") ? Separator.stripped(cell()) : "";
      chars += cell.length();
      if (column >= MOST_COLUMNS || chars > MOST_ROW_CHARS) {
        throw workbook.damaged();
      }
      while (cells.size() < column) {
        cells.add("");
      }
      cells.add(cell);
    }
    return new TableRow(number, cells);
  }

  private String cell() throws IOException {
    String type = xml.attribute("t");
    boolean dated = workbook.isDateStyle(whole(xml.attribute("s")));
    String value = xml.value();
    if (type.equals("s") && !value.isEmpty()) {
      return workbook.string(whole(value));
    } else if (!type.isEmpty() && !type.equals("n")) {
      return value;
    }
    double days = dated ? CellNumbers.parse(value, DecimalMark.POINT) : Double.NaN;
    if (days >= 0 && days < LAST_SERIAL_DAY) {
      return stamp(days);
    }
    // A stored 1.234 is never a thousand, and another 0 says so.
    int point = value.indexOf('.');
    return point > 0 && point == value.length() - 4 && value.indexOf('E') < 0 ? value + "0" : value;
  }

  /** A serial number within the first year is a time without a date. */
  private String stamp(double days) {
    long micros = Math.round(days * DAY_MICROSECONDS);
    String text =
        DATE_TIME.format(
            workbook
                .dayZero()
                .atStartOfDay()
                .plusNanos(micros % 1_000_000 * 1000)
                .plusSeconds(micros / 1_000_000));
    return days < 366 ? text.substring(text.indexOf(' ') + 1) : text;
  }

  /** Returns the position of a reference such as AB12, from 0; -1 if there is none. */
  private static int column(String reference) {
    int column = 0;
    for (int i = 0; i < Math.min(4, reference.length()) && reference.charAt(i) >= 'A'; i++) {
      column = column * 26 + reference.charAt(i) - 'A' + 1;
    }
    return column - 1;
  }

  private static int whole(String text) {
    double value = CellNumbers.parse(text, DecimalMark.POINT);
    return Double.isNaN(value) ? -1 : (int) value;
  }

  @Override
  public void close() throws IOException {
    try (workbook) {
      xml.close();
    }
  }
}
