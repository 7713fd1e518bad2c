package dev.leadline.recordings.table;

import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.recordings.source.SignalNames;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * In a table that mixes several signals, the column that says which one a row belongs to.
 *
 * @param wanted the word in that column that marks the rows to read
 */
record RowKinds(int position, String wanted) {
  private static final int MOST_KINDS = 24;

  /** Returns the column and word that mark the ECG's rows, if the table has such. */
  static Optional<RowKinds> of(Path file, TableParts shape, List<String> channels)
      throws UnreadableRecording {
    for (int c = 0; c < shape.contents().size(); c++) {
      if (shape.contents().get(c) != TableParts.Content.TEXT && !numbersKinds(shape, c)) {
        continue;
      }
      List<String> cells = shape.cells(c);
      Set<String> seen = new HashSet<>();
      List<String> kinds = new ArrayList<>();
      cells.stream()
          .distinct()
          .limit(2L * MOST_KINDS)
          .forEach(
              cell -> {
                if (seen.add(SignalNames.words(cell))) {
                  kinds.add(cell);
                }
              });
      boolean titled = shape.titles().get(c).namesKind();
      List<String> ecg =
          kinds.stream()
              .filter(kind -> SignalNames.isEcg(kind) && (titled || kind.matches("(?i).*e[ck]g.*")))
              .toList();
      List<String> asked =
          kinds.stream()
              .filter(kind -> channels.stream().anyMatch(kind::equalsIgnoreCase))
              .toList();
      List<String> wanted =
          !asked.isEmpty()
              ? asked
              : ecg.isEmpty() && titled
                  ? kinds.stream().filter(kind -> !SignalNames.isOther(kind)).toList()
                  : ecg;
      boolean everyRow = cells.stream().filter(String::isEmpty).count() <= cells.size() / 100;
      if (kinds.size() > MOST_KINDS || wanted.isEmpty() || !everyRow) {
        continue;
      }
      if (wanted.size() > 1) {
        throw new UnreadableRecording(
            file,
            "its rows mix the signals %s; choose one with --channels"
                .formatted(String.join(", ", wanted)));
      }
      return Optional.of(new RowKinds(c, wanted.get(0)));
    }
    return Optional.empty();
  }

  /** A column named Channel may hold the channel's number, and one named Lead its samples. */
  private static boolean numbersKinds(TableParts shape, int column) {
    long others =
        shape.titles().stream()
            .filter(t -> !t.namesTime() && !t.namesKind() && !t.namesCounter())
            .count();
    return others > 0
        && shape
            .titles()
            .get(column)
            .name()
            .matches("(?i)(ch|chan|channel|lead)[ _]?(id|no|nr|number|index)?")
        && shape.cells(column).stream().allMatch(cell -> cell.matches("\\d\\d?"));
  }

  boolean keeps(TableRow row) {
    String kind = row.cell(position);
    return kind.equals(wanted) || SignalNames.words(kind).equals(SignalNames.words(wanted));
  }
}
