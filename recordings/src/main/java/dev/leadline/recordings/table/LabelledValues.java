package dev.leadline.recordings.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A serial plotter's log, in which each value has its label: {@code time:4,ecg:376}. */
final class LabelledValues extends RewrittenRows {
  private static final int LONGEST_LINE = 500;
  private static final String MONITOR_TIME = "Monitor time";
  private static final Pattern MONITOR_STAMP = Pattern.compile("([\\d:.]{8,15}) ?-> ?");
  private static final Pattern PAIR =
      Pattern.compile(
          "\\G[\\s,;|>\"]*+(\\p{L}[^:=,;|\\t\"]{0,40}?)\\s*[:=]\\s*"
              + "((?:[-+]?\\d++(?:[.,]\\d++)?+(?:[eE][-+]?\\d++)?+|(?i:nan))"
              + "(?: ?(?:[muμn]?[Vs])\\b(?!\\s*[:=]))?)[\\s,;|\"]*+");

  private final List<String> labels;
  private final String[] held;
  private long heldLine;

  private LabelledValues(TableRows lines, List<TableRow> heading, List<String> labels) {
    super(lines, heading);
    this.labels = labels;
    held = new String[labels.size()];
    Arrays.fill(held, "");
  }

  /**
   * Returns a column for each label, if most lines are such pairs.
   *
   * @param lines rows of one cell
   */
  static Optional<TableRows.Opener> of(TableRows.Opener lines, List<String> probe) {
    List<String> body = probe.subList(probe.size() / 2, probe.size());
    List<Map<String, String>> parsed =
        body.stream().map(LabelledValues::pairs).filter(pairs -> !pairs.isEmpty()).toList();
    if (parsed.size() < 4 || parsed.size() < body.size() / 2) {
      return Optional.empty();
    }
    Map<String, Integer> counts = new HashMap<>();
    parsed.forEach(pairs -> pairs.keySet().forEach(label -> counts.merge(label, 1, Integer::sum)));
    // A label that is seldom there is a garbled one, or a message.
    List<String> labels =
        probe.stream()
            .flatMap(line -> pairs(line).keySet().stream())
            .distinct()
            .filter(label -> counts.getOrDefault(label, 0) > parsed.size() / 50)
            .toList();
    List<TableRow> heading = new ArrayList<>();
    probe.stream()
        .takeWhile(line -> Collections.disjoint(pairs(line).keySet(), labels))
        .forEach(line -> heading.add(new TableRow(0, List.of(line))));
    heading.add(new TableRow(0, labels));
    return labels.isEmpty()
        ? Optional.empty()
        : Optional.of(() -> new LabelledValues(lines.open(), heading, labels));
  }

  /** Returns a line's values by label; none, unless it holds nothing else. */
  private static Map<String, String> pairs(String line) {
    String text = line.length() > LONGEST_LINE ? "" : Separator.stripped(line);
    Map<String, String> pairs = new LinkedHashMap<>();
    Matcher stamp = MONITOR_STAMP.matcher(text);
    if (stamp.lookingAt()) {
      pairs.put(MONITOR_TIME, stamp.group(1));
      text = text.substring(stamp.end());
    }
    Matcher pair = PAIR.matcher(text);
    int end = -1;
    while (pair.find()) {
      pairs.put(pair.group(1), pair.group(2));
      end = pair.end();
    }
    return end == text.length() ? pairs : Map.of();
  }

  /** Labels may take turns on lines of their own, so a row ends when one of them comes again. */
  @Override
  void take(TableRow line) {
    Map<String, String> pairs = new HashMap<>(pairs(line.cell(0)));
    pairs.keySet().retainAll(labels);
    if (pairs.keySet().stream()
        .anyMatch(label -> !label.equals(MONITOR_TIME) && !held[labels.indexOf(label)].isEmpty())) {
      finish();
    }
    pairs.forEach((label, value) -> held[labels.indexOf(label)] = value);
    if (!pairs.isEmpty()) {
      heldLine = line.line();
    } else if (heldLine > 0 && !line.isEmpty() && !line.isComment()) {
      finish();
      emit(line.line(), List.of("'" + line.cell(0)));
    }
  }

  @Override
  void finish() {
    if (Arrays.stream(held).anyMatch(cell -> !cell.isEmpty())) {
      emit(heldLine, List.of(held));
      Arrays.fill(held, "");
    }
  }
}
