package dev.leadline.reports.page;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Markup. Wherever content is asked for, an {@code Html} stays markup and all else is escaped. */
public final class Html {
  public static final Html EMPTY = new Html("");

  private final String markup;

  private Html(String markup) {
    this.markup = markup;
  }

  /** Returns markup that the program itself wrote. It must hold no user's text. */
  public static Html trusted(String markup) {
    return new Html(markup);
  }

  /** Returns the contents one after another. A collection stands for its members. */
  public static Html of(Object... contents) {
    return new Html(Arrays.stream(contents).map(Html::markupOf).collect(Collectors.joining()));
  }

  /** Returns an element. Its name may carry classes, as in {@code "p.note"}. */
  public static Html tag(String name, Object... contents) {
    int dot = name.indexOf('.');
    String element = dot < 0 ? name : name.substring(0, dot);
    String classes = dot < 0 ? "" : " class=\"" + name.substring(dot + 1).replace('.', ' ') + "\"";
    return new Html("<" + element + classes + ">" + of(contents) + "</" + element + ">");
  }

  /** Returns a table. Its first column is set as words, and the others as figures. */
  public static Html table(List<String> headings, List<? extends List<?>> rows) {
    return tag(
        "table",
        tag("thead", row("th", headings)),
        tag("tbody", rows.stream().map(cells -> row("td", cells)).toList()));
  }

  /** Returns a table with a row for each item, under headings that are parted by bars. */
  public static <T> Html table(String headings, Collection<T> items, Function<T, List<?>> row) {
    return table(List.of(headings.split("\\|", -1)), items.stream().map(row).toList());
  }

  /** Returns a drawing under its caption. */
  public static Html figure(Object caption, Html drawing) {
    return tag("figure", tag("figcaption", caption), drawing);
  }

  /** Returns the parts side by side, or one under another on a narrow screen. */
  public static Html columns(Object... parts) {
    return tag("div.columns", Arrays.stream(parts).map(part -> tag("div", part)).toList());
  }

  private static Html row(String cell, List<?> cells) {
    return tag("tr", cells.stream().map(content -> tag(cell, content)).toList());
  }

  private static String markupOf(Object content) {
    if (content instanceof Html html) {
      return html.markup;
    } else if (content instanceof Collection<?> members) {
      return of(members.toArray()).markup;
    }
    return content
        .toString()
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  @Override
  public String toString() {
    return markup;
  }

  /** Returns drawings side by side, each no wider than it was drawn for. */
  public static Html pictures(List<Svg> shapes) {
    String frame = "<div style=\"max-width:520px;margin:auto\">%s</div>";
    return columns(shapes.stream().map(s -> trusted(frame.formatted(s.html()))).toArray());
  }

  /** Lays figures out two to a row. */
  public static List<Html> inPairs(List<Html> figures) {
    return IntStream.range(0, (figures.size() + 1) / 2)
        .mapToObj(
            row ->
                columns(
                    figures.get(2 * row),
                    2 * row + 1 < figures.size() ? figures.get(2 * row + 1) : EMPTY))
        .toList();
  }

  public static Html text(Object... contents) {
    return tag("p", contents);
  }

  public static Html note(Object... contents) {
    return tag("p.note", contents);
  }
}
