package dev.leadline.service;

import java.util.function.Function;

/**
 * One setting, declared once beside the code that uses it.
 *
 * @param key a dotted name; one that ends in a dot stands for a family, such as {@code webhook.}
 * @param standard the default, as a user would write it
 * @param parser throws an {@link IllegalArgumentException} that says what is allowed
 * @param description one sentence for the reference
 */
public record Setting<T>(
    String key, String standard, Function<String, T> parser, String description) {

  public static Setting<String> text(String key, String standard, String description) {
    return new Setting<>(key, standard, Function.identity(), description);
  }

  public static Setting<Boolean> flag(String key, boolean standard, String description) {
    return new Setting<>(key, Boolean.toString(standard), Setting::parseFlag, description);
  }

  public static Setting<Integer> whole(
      String key, int standard, int lowest, int highest, String description) {
    return new Setting<>(
        key, Integer.toString(standard), text -> parseWhole(text, lowest, highest), description);
  }

  /** Declares all keys that start with {@code prefix}: see {@link Settings#family}. */
  public static Setting<String> family(String prefix, String description) {
    return text(prefix, "", description);
  }

  public boolean isFamily() {
    return key.endsWith(".");
  }

  private static boolean parseFlag(String text) {
    if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
      throw new IllegalArgumentException("must be true or false");
    }
    return Boolean.parseBoolean(text);
  }

  private static int parseWhole(String text, int lowest, int highest) {
    long value = text.matches("-?\\d{1,10}") ? Long.parseLong(text) : Long.MIN_VALUE;
    if (value < lowest || value > highest) {
      throw new IllegalArgumentException(
          "must be a whole number from " + lowest + " to " + highest);
    }
    return (int) value;
  }
}
