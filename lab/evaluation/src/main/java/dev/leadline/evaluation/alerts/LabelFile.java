package dev.leadline.evaluation.alerts;

import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.recordings.source.Text;
import dev.leadline.recordings.table.TextTable;
import dev.leadline.recordings.table.TextTable.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads and checks a data set's labels.csv. Its columns and words say what it labels. */
final class LabelFile {
  private static final String RECORD = "record";
  private static final String LABEL = "label";
  private static final Pattern SECONDS =
      Pattern.compile("\\+?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d+)?");

  private final Path file;
  private final List<String> columns;

  private LabelFile(Path file, List<String> columns) {
    this.file = file;
    this.columns = columns;
  }

  /** Returns each record's labels in the file's order, or none if the folder has no such file. */
  static Map<String, List<RecordLabel>> read(Path folder) throws IOException {
    Path file = folder.resolve("labels.csv");
    List<Row> rows = Files.isRegularFile(file) ? TextTable.read(file) : List.of();
    for (int i = 0; i < rows.size(); i++) {
      List<String> titles = titles(rows.get(i));
      if (titles.contains(RECORD) && titles.size() > 1) {
        boolean pair = titles.size() == 2 && titles.get(0).equals(RECORD);
        return new LabelFile(file, pair ? List.of(RECORD, LABEL) : titles)
            .labels(
                rows.subList(i + 1, rows.size()).stream()
                    .filter(row -> !titles(row).equals(titles))
                    .toList());
      }
    }
    if (rows.stream().anyMatch(row -> row.cells().size() > 2)) {
      throw new UnreadableRecording(
          file, "no line has a column called record; start with titles, such as record,kind,label");
    }
    return new LabelFile(file, List.of(RECORD, LABEL)).labels(rows);
  }

  private static List<String> titles(Row row) {
    return row.cells().stream().map(LabelFile::word).toList();
  }

  private static String word(String cell) {
    return cell.toLowerCase(Locale.ROOT).replaceAll("[\\s-]+", "_");
  }

  private Map<String, List<RecordLabel>> labels(List<Row> rows) throws UnreadableRecording {
    Map<String, List<RecordLabel>> labels = new LinkedHashMap<>();
    Map<List<String>, RecordLabel> seen = new HashMap<>();
    for (Row row : rows) {
      if (row.cells().size() > columns.size()) {
        throw error(row, "it has more cells than there are titles; put text with commas in quotes");
      }
      String name = cell(row, RECORD).replaceFirst("\\.hea$", "");
      RecordLabel label = label(row, rows.get(0));
      RecordLabel earlier = seen.putIfAbsent(List.of(name, label.part()), label);
      if (earlier == null) {
        labels.computeIfAbsent(name, key -> new ArrayList<>()).add(label);
      } else if (!earlier.equals(label)) {
        throw error(row, Text.quoted(name) + " has another label on an earlier line; keep one");
      }
    }
    return labels;
  }

  private RecordLabel label(Row row, Row first) throws UnreadableRecording {
    if (columns.contains("grade")) {
      Span span = new Span(seconds(row, "start_s"), seconds(row, "end_s"));
      if (span.seconds() < 0) {
        throw error(row, "end_s is before start_s; correct one of them");
      }
      return new RecordLabel.Grade(
          span, Integer.parseInt(oneOf(row, "grade", List.of("1", "2", "3", "4"))));
    } else if (columns.contains("lead")) {
      String verdict = oneOf(row, LABEL, List.of("acceptable", "unacceptable"));
      return new RecordLabel.Lead(cell(row, "lead"), verdict);
    } else if (columns.contains("kind")) {
      String kind = oneOf(row, "kind", BedsideMeasure.KINDS);
      return new RecordLabel.Alarm(kind, oneOf(row, LABEL, RecordLabel.VERDICTS));
    }
    List<List<String>> vocabularies =
        List.of(RecordLabel.VERDICTS, RecordLabel.STRIP_CLASSES, RecordLabel.RHYTHMS);
    String leading = word(cell(first, LABEL));
    List<String> words =
        vocabularies.stream()
            .filter(vocabulary -> vocabulary.contains(leading))
            .findFirst()
            .orElseGet(() -> vocabularies.stream().flatMap(List::stream).toList());
    return new RecordLabel.Whole(oneOf(row, LABEL, words));
  }

  private String oneOf(Row row, String column, Collection<String> words)
      throws UnreadableRecording {
    String cell = cell(row, column);
    String word = word(cell).replaceFirst("^(\\d)([.,]0+)?(e\\+?0+)?$", "$1");
    if (!words.contains(word)) {
      throw error(
          row,
          "%s is %s, but must be one of %s"
              .formatted(column, Text.quoted(cell), String.join(", ", words)));
    }
    return word;
  }

  private double seconds(Row row, String column) throws UnreadableRecording {
    String cell = cell(row, column);
    if (!SECONDS.matcher(cell).matches()) {
      throw error(
          row, "%s is %s, but must be seconds, such as 12.5".formatted(column, Text.quoted(cell)));
    }
    return Double.parseDouble(cell.replace(',', '.'));
  }

  private String cell(Row row, String column) throws UnreadableRecording {
    long count = columns.stream().filter(column::equals).count();
    if (count != 1) {
      throw new UnreadableRecording(
          file,
          "it needs one column called %s, and has %d; check the titles".formatted(column, count));
    }
    String cell = row.cell(columns.indexOf(column));
    if (cell.isEmpty()) {
      throw error(row, column + " is empty; fill it in, or remove the line");
    }
    return cell;
  }

  private UnreadableRecording error(Row row, String causeAndRemedy) {
    return new UnreadableRecording(file, "line " + row.line() + ": " + causeAndRemedy);
  }
}
