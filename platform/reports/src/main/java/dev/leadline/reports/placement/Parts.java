package dev.leadline.reports.placement;

import dev.leadline.reports.page.Html;
import dev.leadline.reports.page.Svg;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Pieces that the placement reports share. */
public final class Parts {
  private Parts() {}

  public static Html pictures(List<Svg> shapes) {
    String frame = "<div style=\"max-width:520px;margin:auto\">%s</div>";
    return Html.columns(
        shapes.stream().map(s -> Html.trusted(frame.formatted(s.html()))).toArray());
  }

  /** Returns a table with a row for each item, under headings that are parted by bars. */
  public static <T> Html table(String headings, Collection<T> items, Function<T, List<?>> row) {
    return Html.table(List.of(headings.split("\\|", -1)), items.stream().map(row).toList());
  }

  /** Lays figures out two to a row. */
  static List<Html> inPairs(List<Html> figures) {
    return IntStream.range(0, (figures.size() + 1) / 2)
        .mapToObj(
            row ->
                Html.columns(
                    figures.get(2 * row),
                    2 * row + 1 < figures.size() ? figures.get(2 * row + 1) : Html.EMPTY))
        .toList();
  }

  public static Html text(Object... contents) {
    return Html.tag("p", contents);
  }

  public static Html note(Object... contents) {
    return Html.tag("p.note", contents);
  }

  public static String listed(Collection<?> items) {
    return items.stream().map(String::valueOf).collect(Collectors.joining(", "));
  }
}
