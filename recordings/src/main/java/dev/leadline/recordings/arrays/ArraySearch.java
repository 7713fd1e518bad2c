package dev.leadline.recordings.arrays;

import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.ReadOptions.DecimalMark;
import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.recordings.source.Notes;
import dev.leadline.recordings.source.Recording;
import dev.leadline.recordings.source.SignalNames;
import dev.leadline.recordings.source.Text;
import dev.leadline.recordings.table.Heading;
import dev.leadline.recordings.table.TableReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;

/** Finds the recording in a tree, and reads it as a table. Arrays of one length are its columns. */
final class ArraySearch {
  /** The shorter side of a matrix of leads is no longer. */
  static final int MOST_LEADS = 32;

  private static final int FEWEST_SAMPLES = 64;
  private static final int FEWEST_PIECES = 4;

  private record Column(
      String path, String name, String unit, double rateHz, int length, IntFunction<String> cell) {}

  private final Path file;
  private final Notes notes = new Notes();
  private final List<Column> columns = new ArrayList<>();
  private final List<ArrayTable> tables = new ArrayList<>();

  private ArraySearch(Path file) {
    this.file = file;
  }

  static Recording read(Path file, Object tree, ReadOptions options) throws IOException {
    ArraySearch search = new ArraySearch(file);
    search.visit("", tree, SignalFacts.NONE);
    search.joinColumns();
    ReadOptions withPoint =
        new ReadOptions(
            options.rateHz(),
            options.units(),
            options.channels(),
            options.profile(),
            options.sheet(),
            DecimalMark.POINT);
    return TableReader.read(file, search.chosen(options), withPoint, search.notes);
  }

  private void visit(String path, Object node, SignalFacts facts) throws UnreadableRecording {
    if (columns.size() + tables.size() > Recording.MOST_CHANNELS) {
      throw new UnreadableRecording(
          file, "it holds over 1,024 arrays; save one recording to a file");
    }
    if (node instanceof Map<?, ?> object) {
      SignalFacts own = facts.within(object, notes);
      for (Map.Entry<?, ?> entry : object.entrySet()) {
        visit(
            path.isEmpty() ? entry.getKey().toString() : path + "/" + entry.getKey(),
            entry.getValue(),
            own);
      }
    } else if (node instanceof double[] values) {
      add(
          path,
          name(path, facts),
          facts.unit(0, 1),
          facts,
          values.length,
          i -> ArrayTable.cell(values[i]));
    } else if (node instanceof List<?> list && !list.isEmpty()) {
      visitList(path, list, facts);
    }
  }

  private void visitList(String path, List<?> list, SignalFacts facts) throws UnreadableRecording {
    if (list.stream().allMatch(item -> item instanceof String || item instanceof Double)) {
      add(
          path,
          name(path, facts),
          facts.unit(0, 1),
          facts,
          list.size(),
          i -> ArrayTable.cell(list.get(i)));
    } else if (list.size() > 1 && list.stream().allMatch(double[].class::isInstance)) {
      visitMatrix(path, list.stream().map(double[].class::cast).toList(), facts);
    } else if (list.size() > 1
        && list.stream().allMatch(Map.class::isInstance)
        && !areLeads(list)) {
      ArrayTable table =
          ObjectRows.table(
              path, list.stream().<Map<?, ?>>map(item -> (Map<?, ?>) item).toList(), facts);
      if (table.samples() >= FEWEST_SAMPLES) {
        tables.add(table);
      }
    } else if (list.size() > MOST_LEADS && list.get(0) instanceof List<?> first) {
      // Rows that hold a text, such as a time stamp, beside their numbers.
      for (int c = 0; c < Math.min(first.size(), MOST_LEADS); c++) {
        int at = c;
        addOfMatrix(
            path,
            c,
            first.size(),
            facts,
            list.size(),
            i ->
                list.get(i) instanceof List<?> row && at < row.size()
                    ? ArrayTable.cell(row.get(at))
                    : "");
      }
    } else {
      for (Object item : list) {
        visit(path, item, facts);
      }
    }
  }

  /** Returns whether each object names a lead, and no two the same. */
  private static boolean areLeads(List<?> objects) {
    return objects.size() <= MOST_LEADS
        && objects.stream()
                .map(item -> SignalFacts.NONE.within((Map<?, ?>) item, new Notes()).name())
                .filter(name -> !name.isEmpty())
                .distinct()
                .count()
            == objects.size();
  }

  private void visitMatrix(String path, List<double[]> rows, SignalFacts facts)
      throws UnreadableRecording {
    int longest = rows.stream().mapToInt(row -> row.length).max().orElse(0);
    if (longest > MOST_LEADS && followOneAnother(rows)) {
      double[] joined = rows.stream().flatMapToDouble(Arrays::stream).toArray();
      visit(path, joined, facts);
    } else if (longest <= MOST_LEADS) {
      for (int c = 0; c < longest; c++) {
        int at = c;
        addOfMatrix(
            path,
            c,
            longest,
            facts,
            rows.size(),
            i -> at < rows.get(i).length ? ArrayTable.cell(rows.get(i)[at]) : "");
      }
    } else if (rows.size() <= MOST_LEADS) {
      for (int r = 0; r < rows.size(); r++) {
        double[] row = rows.get(r);
        addOfMatrix(path, r, rows.size(), facts, row.length, i -> ArrayTable.cell(row[i]));
      }
    } else {
      notes.add(
          "Left out as neither leads nor samples in order: the %d by %d matrix %s.",
          rows.size(), longest, Text.quoted(path));
    }
  }

  /** Returns whether the rows are pieces of one signal: each starts where the last one ended. */
  private static boolean followOneAnother(List<double[]> rows) {
    if (rows.size() < FEWEST_PIECES || rows.stream().anyMatch(row -> row.length < 2)) {
      return false;
    }
    double joins = 0;
    double starts = 0;
    for (int r = 1; r < rows.size(); r++) {
      double[] before = rows.get(r - 1);
      joins += Math.abs(rows.get(r)[0] - before[before.length - 1]);
      starts += Math.abs(rows.get(r)[0] - before[0]);
    }
    return 3 * joins < starts;
  }

  private void addOfMatrix(
      String path,
      int position,
      int count,
      SignalFacts facts,
      int length,
      IntFunction<String> cell) {
    String name =
        facts.names().size() == count
            ? facts.names().get(position)
            : name(path, SignalFacts.NONE) + " " + (position + 1);
    add(path, name, facts.unit(position, count), facts, length, cell);
  }

  private void add(
      String path,
      String name,
      String unit,
      SignalFacts facts,
      int length,
      IntFunction<String> cell) {
    if (length >= FEWEST_SAMPLES) {
      columns.add(
          new Column(
              path, name, Heading.tellsTime(name) ? "" : unit, facts.rateHz(), length, cell));
    }
  }

  /** An array under a key such as "data" goes by its object's name, or by a key above it. */
  private static String name(String path, SignalFacts facts) {
    List<String> keys = List.of(path.split("/", -1));
    String last = keys.get(keys.size() - 1);
    if (!SignalNames.isGeneric(last) || Heading.tellsTime(last)) {
      return last;
    }
    boolean ownName =
        SignalNames.isEcg(facts.name()) || SignalNames.isOther(facts.name()) || keys.size() > 1;
    if (ownName && !facts.name().isEmpty()) {
      return facts.name();
    }
    return keys.stream()
        .filter(key -> SignalNames.isEcg(key) || SignalNames.isOther(key))
        .reduce((outer, inner) -> inner)
        .orElse(last.isEmpty() ? "Signal" : last);
  }

  private void joinColumns() {
    Map<List<Number>, List<Column>> alike = new LinkedHashMap<>();
    columns.forEach(
        c ->
            alike
                .computeIfAbsent(List.of(c.length(), c.rateHz()), key -> new ArrayList<>())
                .add(c));
    for (List<Column> group : alike.values()) {
      Column first = group.get(0);
      tables.add(
          new ArrayTable(
              group.size() > 1 ? "" : first.path(),
              first.rateHz(),
              group.stream().map(c -> Heading.title(c.name(), c.unit())).toList(),
              first.length(),
              first.length(),
              i -> group.stream().map(c -> c.cell().apply(i)).toList()));
    }
  }

  /** Prefers what the user names, then what is named as ECG, then what is long. */
  private ArrayTable chosen(ReadOptions options) throws UnreadableRecording {
    if (tables.isEmpty()) {
      throw new UnreadableRecording(
          file,
          "no samples were found in it; save each lead as an array of numbers, or all as one matrix");
    }
    Predicate<ArrayTable> asked =
        table ->
            options.channels().stream()
                .anyMatch(
                    name ->
                        table.titles().stream()
                            .anyMatch(
                                title ->
                                    title.equalsIgnoreCase(name) || title.startsWith(name + " (")));
    ArrayTable best =
        Collections.max(
            tables,
            Comparator.comparing(asked::test)
                .thenComparing(ArrayTable::namesEcg)
                .thenComparing(table -> !table.namesOnlyOthers())
                .thenComparingLong(ArrayTable::samples));
    tables.remove(best);
    tables.forEach(
        other ->
            notes.add(
                "Left out as of another length or rate: %s; --channels chooses otherwise.",
                Text.quoted(String.join(", ", other.titles()))));
    return best;
  }
}
