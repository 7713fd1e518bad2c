package dev.leadline.recordings.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;

/** What stands between the cells of a line. Quotes protect it, but never reach past the line. */
enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  BAR('|'),
  COMMA(','),
  SPACES(' '),
  COLON(':'),
  NONE('\n');

  private final char mark;

  Separator(char mark) {
    this.mark = mark;
  }

  List<String> split(String line) {
    List<String> cells = new ArrayList<>(4);
    int at = skipPadding(line, 0);
    while (at < line.length() || (this != SPACES && at == line.length() && !cells.isEmpty())) {
      int close = closingQuote(line, at);
      int end = nextMark(line, Math.max(closingBracket(line, at), close));
      if (close > 0 && skipPadding(line, close + 1) >= end) {
        cells.add(stripped(line.substring(at + 1, close).replace("\"\"", "\"")));
      } else {
        cells.add(stripped(line.substring(at, end)));
      }
      at = skipPadding(line, end + 1);
    }
    return cells;
  }

  /** Returns a cell without spaces of any kind, control characters or a spreadsheet's ="...". */
  static String stripped(String text) {
    String cell =
        isAscii(text) ? text : withAsciiNumbers(Normalizer.normalize(text, Normalizer.Form.NFKC));
    int from = 0;
    int to = cell.length();
    while (from < to && isPadding(cell.charAt(from))) {
      from++;
    }
    while (from < to && isPadding(cell.charAt(to - 1))) {
      to--;
    }
    if (to - from > 2 && cell.startsWith("=\"", from) && cell.charAt(to - 1) == '"') {
      return cell.substring(from + 2, to - 1);
    }
    // A spreadsheet marks text with an apostrophe.
    return cell.substring(from < to && cell.charAt(from) == '\'' ? from + 1 : from, to);
  }

  /** Locales have their own minus sign, digits and decimal mark, and marks of direction. */
  private static String withAsciiNumbers(String text) {
    StringBuilder plain = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isDigit(c)) {
        plain.append(Character.digit(c, 10));
      } else if (Character.getType(c) != Character.FORMAT) {
        plain.append(c == '−' || c == '–' ? '-' : c == '\u066B' ? '.' : c);
      }
    }
    return plain.toString();
  }

  /** Returns where a list of numbers that opens at {@code at} closes, or else {@code at}. */
  private static int closingBracket(String line, int at) {
    if (!line.startsWith("[", at)) {
      return at;
    }
    int close = at + 1;
    while (close < line.length() && "0123456789+-.,; eE".indexOf(line.charAt(close)) >= 0) {
      close++;
    }
    return line.startsWith("]", close) ? close : at;
  }

  private static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > '~') {
        return false;
      }
    }
    return true;
  }

  private static boolean isPadding(char c) {
    return c <= ' '
        || (c > '~' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
  }

  private int skipPadding(String line, int from) {
    int at = from;
    while (at < line.length()
        && isPadding(line.charAt(at))
        && (this == SPACES || line.charAt(at) != mark)) {
      at++;
    }
    return at;
  }

  private int nextMark(String line, int from) {
    int at = from;
    while (at < line.length()
        && line.charAt(at) != mark
        && !(this == SPACES && line.charAt(at) == '\t')) {
      at++;
    }
    return at;
  }

  /** Returns where the quote that opens at {@code at} closes, or -1 if none does. */
  private int closingQuote(String line, int at) {
    char quote = at < line.length() ? line.charAt(at) : mark;
    if (quote != '"' && quote != '\'') {
      return -1;
    }
    int close = line.indexOf(quote, at + 1);
    while (close > 0 && close + 1 < line.length() && line.charAt(close + 1) == quote) {
      close = line.indexOf(quote, close + 2);
    }
    boolean endsCell = close > 0 && skipPadding(line, close + 1) >= nextMark(line, close);
    return endsCell ? close : -1;
  }
}
