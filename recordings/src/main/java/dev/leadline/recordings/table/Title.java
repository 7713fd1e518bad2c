package dev.leadline.recordings.table;

import dev.leadline.recordings.source.SignalNames;
import dev.leadline.recordings.source.Units;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A column's title, split into a name and a unit. Either may be empty. */
record Title(String name, String unit) {
  static final Title NONE = new Title("", "");

  private static final int LONGEST = 200;
  private static final Pattern BRACKETED =
      Pattern.compile("(.*?)[\\s_]*[(\\[]([^()\\[\\]]*)[)\\]]");
  private static final Pattern SUFFIXED =
      Pattern.compile("(?i)(.*?\\S)(?: in |[\\s_/,.-]+)([^\\s_/,.-]+)");
  private static final Pattern TIME =
      Pattern.compile(
          "t|ts|.*(time|stamp|elapsed|clock|epoch|unix).*|(zeit|temps|tiempo|tempo|tijd|tid|czas|čas|date|datum)( .*)?");
  private static final Pattern COUNTER =
      Pattern.compile(
          "n|no|nr|id|idx|unnamed 0|(.* )?(index|counter|n?seq\\w*|sample ?(index|number|no|nr|id)?|row|frame|packet)");

  private static final Pattern KIND =
      Pattern.compile(
          "(.* )?(source|channel|lead|signal|sensor|variable|stream)(?! \\d)( .*)?|ch|chan");

  static Title of(String cell) {
    String text =
        cell.substring(0, Math.min(LONGEST, cell.length())).replaceFirst("^[#%/]+\\s*", "");
    Matcher bracketed = BRACKETED.matcher(text);
    if (bracketed.matches() && isBracketedUnit(bracketed.group(2).strip())) {
      return new Title(bracketed.group(1), bracketed.group(2).strip());
    }
    if (isUnit(text) && !text.equalsIgnoreCase("v")) {
      return new Title("", text);
    }
    Matcher suffixed = SUFFIXED.matcher(text);
    if (suffixed.matches() && isUnit(suffixed.group(2))) {
      // A lone V is a chest lead as often as it is volts.
      boolean mayBeLead =
          suffixed.group(2).equalsIgnoreCase("v") && text.matches("(?i)(.*lead.|e[ck]g )v");
      return mayBeLead ? new Title(text, "") : new Title(suffixed.group(1), suffixed.group(2));
    }
    return new Title(text, "");
  }

  /** Returns whether the text is a unit of voltage or of time. */
  static boolean isUnit(String text) {
    return Units.isVoltage(text) || !Double.isNaN(Units.seconds(text));
  }

  private static boolean isBracketedUnit(String text) {
    return isUnit(text) || (!text.matches(".*\\s.*|\\d*") && !SignalNames.isEcg(text));
  }

  /** Returns the seconds in one of this column's unit, or NaN if that is no unit of time. */
  double unitSeconds() {
    return Units.seconds(unit);
  }

  boolean namesTime() {
    return TIME.matcher(SignalNames.words(name)).matches()
        || (name.isEmpty() && !Double.isNaN(unitSeconds()));
  }

  /** Returns whether the column may say which signal a row belongs to. */
  boolean namesKind() {
    return KIND.matcher(SignalNames.words(name)).matches();
  }

  boolean namesCounter() {
    return COUNTER.matcher(SignalNames.words(name)).matches();
  }
}
