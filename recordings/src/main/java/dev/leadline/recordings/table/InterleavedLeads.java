package dev.leadline.recordings.table;

import dev.leadline.recordings.source.SignalNames;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Gives each lead a column, where leads take turns in rows and a column says whose turn it is. */
final class InterleavedLeads extends RewrittenRows {
  private static final int MOST_LEADS = 24;
  private static final double LEAST_SHARE = 0.9;

  /**
   * Where the parts of a row are.
   *
   * @param times the columns of time
   * @param sharedTimes whether the rows of one turn have one time
   */
  private record Plan(
      long firstLine,
      int lead,
      int value,
      List<Integer> times,
      boolean sharedTimes,
      List<String> leads) {}

  private final Plan plan;
  private final List<String> held = new ArrayList<>();
  private long heldLine;

  private InterleavedLeads(TableRows source, List<TableRow> heading, Plan plan) {
    super(source, heading);
    this.plan = plan;
  }

  /** Returns the rows with a column for each lead, if leads take turns in them. */
  static Optional<TableRows.Opener> of(TableRows.Opener rows, TableParts shape) {
    List<Title> titles = shape.titles();
    int lead =
        IntStream.range(0, titles.size())
            .filter(c -> titles.get(c).namesKind())
            .findFirst()
            .orElse(-1);
    List<String> leads = lead < 0 ? List.of() : takingTurns(shape.cells(lead));
    List<Integer> times = new ArrayList<>();
    List<Integer> values = new ArrayList<>();
    for (int c = 0; c < titles.size(); c++) {
      Title title = titles.get(c);
      TableParts.Content content = shape.contents().get(c);
      if (c != lead && (title.namesTime() || content == TableParts.Content.STAMPS)) {
        times.add(c);
      } else if (c != lead
          && content == TableParts.Content.NUMBERS
          && !title.equals(Title.NONE)
          && !SignalNames.isOther(title.name())) {
        values.add(c);
      }
    }
    if (values.size() > 1) {
      values.removeIf(c -> titles.get(c).namesCounter());
    }
    if (values.size() != 1
        || leads.stream().filter(name -> !SignalNames.isOther(name)).count() < 2) {
      return Optional.empty();
    }
    Title value = titles.get(values.get(0));
    String unit = value.unit().isEmpty() ? shape.unitInCells() : value.unit();
    List<String> names = new ArrayList<>();
    times.forEach(
        c ->
            names.add(
                Heading.title(
                    titles.get(c).name().isEmpty() ? "Time" : titles.get(c).name(),
                    titles.get(c).unit())));
    leads.forEach(name -> names.add(Heading.title(name, unit)));
    List<TableRow> heading = new ArrayList<>(shape.above());
    heading.add(new TableRow(0, names));
    boolean shared =
        !times.isEmpty()
            && changes(shape.cells(times.get(0))) * leads.size()
                < shape.body().size() / LEAST_SHARE;
    Plan plan = new Plan(shape.body().get(0).line(), lead, values.get(0), times, shared, leads);
    return Optional.of(() -> new InterleavedLeads(rows.open(), heading, plan));
  }

  /** Returns the words of a column in their order, if they take equal turns, and else none. */
  private static List<String> takingTurns(List<String> cells) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    cells.forEach(cell -> counts.merge(cell, 1, Integer::sum));
    counts.values().removeIf(count -> count <= cells.size() / (10 * MOST_LEADS));
    boolean equal =
        counts.values().stream().allMatch(n -> n * counts.size() > LEAST_SHARE * cells.size());
    return equal && counts.size() <= MOST_LEADS && changes(cells) > LEAST_SHARE * cells.size()
        ? List.copyOf(counts.keySet())
        : List.of();
  }

  private static long changes(List<String> cells) {
    return IntStream.range(1, cells.size())
        .filter(i -> !cells.get(i).equals(cells.get(i - 1)))
        .count();
  }

  @Override
  void take(TableRow row) {
    int lead = plan.leads().indexOf(row.cell(plan.lead()));
    if (row.line() < plan.firstLine() || lead < 0) {
      return;
    }
    int place = plan.times().size() + lead;
    if (!held.isEmpty()) {
      boolean later = plan.sharedTimes() && !held.get(0).equals(row.cell(plan.times().get(0)));
      if (later || held.subList(place, held.size()).stream().anyMatch(cell -> !cell.isEmpty())) {
        finish();
      }
    }
    if (held.isEmpty()) {
      plan.times().forEach(column -> held.add(row.cell(column)));
      held.addAll(Collections.nCopies(plan.leads().size(), ""));
      heldLine = row.line();
    }
    held.set(place, row.cell(plan.value()).isEmpty() ? "NaN" : row.cell(plan.value()));
  }

  @Override
  void finish() {
    if (!held.isEmpty()) {
      emit(heldLine, List.copyOf(held));
      held.clear();
    }
  }
}
