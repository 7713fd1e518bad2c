package dev.leadline.recordings.arrays;

import dev.leadline.recordings.source.SignalNames;
import dev.leadline.recordings.table.Heading;
import dev.leadline.recordings.table.TableRow;
import dev.leadline.recordings.table.TableRows;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Some part of a tree that may be the recording, as a table.
 *
 * @param path where it is in the tree
 * @param samples how many a lead has, roughly
 */
record ArrayTable(
    String path,
    double rateHz,
    List<String> titles,
    int rows,
    long samples,
    IntFunction<List<String>> row)
    implements TableRows.Opener {
  private static final double LARGEST_WHOLE = 1e15;

  @Override
  public TableRows open() {
    Iterator<TableRow> heading = Heading.of(rateHz, null, titles).iterator();
    return TableRows.of(
        new Iterator<>() {
          private int next;

          @Override
          public boolean hasNext() {
            return heading.hasNext() || next < rows;
          }

          @Override
          public TableRow next() {
            return heading.hasNext() ? heading.next() : new TableRow(next + 1L, row.apply(next++));
          }
        });
  }

  boolean namesEcg() {
    return titles.stream()
        .anyMatch(title -> SignalNames.isEcg(title.replaceFirst(" \\([^(]*\\)$", "")));
  }

  boolean namesOnlyOthers() {
    return titles.stream().allMatch(SignalNames::isOther) || SignalNames.isOther(path);
  }

  /** Returns a number, a text or an array as a cell. */
  static String cell(@Nullable Object value) {
    if (value instanceof double[] list) {
      return Arrays.stream(list)
          .mapToObj(ArrayTable::cell)
          .collect(Collectors.joining(" ", "[", "]"));
    }
    return value instanceof Double number
        ? cell(number.doubleValue())
        : value == null ? "" : value.toString().strip();
  }

  static String cell(double value) {
    return value == Math.rint(value) && Math.abs(value) < LARGEST_WHOLE
        ? Long.toString((long) value)
        : Double.toString(value);
  }
}
