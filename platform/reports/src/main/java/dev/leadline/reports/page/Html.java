package dev.leadline.reports.page;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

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
}
