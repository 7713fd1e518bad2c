package dev.leadline.ecg;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads lead definitions: sums of channels, with numbers, brackets and the four operators. */
final class LeadFormulas {
  private static final int MAX_FORMULA_CHARACTERS = 500;
  private static final double MAX_WEIGHT = 1000;
  private static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d*)?|\\.\\d+");

  private final String name;
  private final String text;
  private final List<String> channels;

  /** A term has a weight for each channel, then a plain number at this position. */
  private final int constant;

  private int at;

  private LeadFormulas(String name, String text, List<String> channels) {
    this.name = name;
    this.text = text;
    this.channels = channels;
    this.constant = channels.size();
  }

  /** Returns each lead's weights by channel, in the order written. */
  static Map<String, double[]> parse(String definitions, List<String> channels) {
    Map<String, double[]> leads = new LinkedHashMap<>();
    for (String definition : definitions.split("[;\\n]", -1)) {
      if (definition.isBlank()) {
        continue;
      }
      String[] sides = definition.split("=", 2);
      String name = sides[0].strip();
      if (sides.length < 2 || name.isEmpty() || definition.length() > MAX_FORMULA_CHARACTERS) {
        throw new IllegalArgumentException(
            "write each lead as NAME = FORMULA in at most %d characters, as in Lead 1 = Ch8 - Ch10"
                .formatted(MAX_FORMULA_CHARACTERS));
      }
      if (leads.put(name, new LeadFormulas(name, sides[1], channels).weights()) != null) {
        throw new IllegalArgumentException("lead '" + name + "' is defined twice; rename one");
      }
    }
    if (leads.isEmpty() || leads.size() > Montage.MAX_LEADS) {
      throw new IllegalArgumentException(
          "%d leads are defined; define 1 to %d".formatted(leads.size(), Montage.MAX_LEADS));
    }
    return leads;
  }

  private double[] weights() {
    double[] sum = sum();
    if (!text.substring(at).isBlank()) {
      throw fault("cannot be read from '" + text.substring(at).strip() + "'");
    }
    if (isNumber(sum) || sum[constant] != 0) {
      throw fault("must be a weighted sum of channels");
    }
    if (!Arrays.stream(sum).allMatch(weight -> Math.abs(weight) <= MAX_WEIGHT)) {
      throw fault("has a weight over " + (int) MAX_WEIGHT);
    }
    return Arrays.copyOf(sum, constant);
  }

  private double[] sum() {
    double[] sum = product();
    for (boolean plus = take('+'); plus || take('-'); plus = take('+')) {
      double[] term = product();
      for (int i = 0; i < sum.length; i++) {
        sum[i] += plus ? term[i] : -term[i];
      }
    }
    return sum;
  }

  private double[] product() {
    double[] product = factor();
    for (boolean times = take('*'); times || take('/'); times = take('*')) {
      double[] factor = factor();
      if (isNumber(factor) && (times || factor[constant] != 0)) {
        product = scaled(product, times ? factor[constant] : 1 / factor[constant]);
      } else if (times && isNumber(product)) {
        product = scaled(factor, product[constant]);
      } else {
        throw fault("may multiply and divide only by numbers, and not divide by zero");
      }
    }
    return product;
  }

  private double[] factor() {
    if (take('-')) {
      return scaled(factor(), -1);
    }
    if (take('(')) {
      double[] inner = sum();
      if (!take(')')) {
        throw fault("lacks a closing bracket");
      }
      return inner;
    }
    double[] term = new double[constant + 1];
    int channel = longestChannelHere();
    Matcher number = NUMBER.matcher(text).region(at, text.length());
    if (channel >= 0) {
      term[channel] = 1;
      at += channels.get(channel).length();
    } else if (number.lookingAt()) {
      term[constant] = Double.parseDouble(number.group());
      at = number.end();
    } else {
      throw fault("needs a channel at '" + text.substring(at).strip() + "'");
    }
    return term;
  }

  private int longestChannelHere() {
    int best = -1;
    int bestLength = 0;
    for (int channel = 0; channel < constant; channel++) {
      int length = channels.get(channel).length();
      if (length > bestLength && text.regionMatches(true, at, channels.get(channel), 0, length)) {
        best = channel;
        bestLength = length;
      }
    }
    return best;
  }

  private boolean take(char symbol) {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    boolean found = at < text.length() && text.charAt(at) == symbol;
    at += found ? 1 : 0;
    return found;
  }

  private boolean isNumber(double[] term) {
    return Arrays.stream(term, 0, constant).allMatch(weight -> weight == 0);
  }

  private static double[] scaled(double[] term, double by) {
    return Arrays.stream(term).map(weight -> weight * by + 0.0).toArray();
  }

  private IllegalArgumentException fault(String what) {
    return new IllegalArgumentException(
        "lead '%s' %s; the channels are %s".formatted(name, what, String.join(", ", channels)));
  }
}
