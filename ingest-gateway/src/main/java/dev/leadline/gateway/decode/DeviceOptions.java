package dev.leadline.gateway.decode;

import dev.leadline.ecg.Montage;
import dev.leadline.gateway.frame.Signal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * What the user says about a device, as "rate=250 channels=1,2". Each method throws an {@link
 * IllegalArgumentException} that says what is allowed.
 */
public final class DeviceOptions {
  private static final int USUAL_BAUD = 115_200;
  private static final int HIGHEST_BAUD = 12_000_000;

  private final Map<String, String> given = new HashMap<>();
  private final Set<String> known = new TreeSet<>();

  DeviceOptions(String text) {
    for (String option : text.strip().split("\\s+", -1)) {
      String[] parts = option.split("=", 2);
      if (parts.length == 2) {
        given.put(parts[0].toLowerCase(Locale.ROOT), parts[1]);
      } else if (!option.isEmpty()) {
        throw new IllegalArgumentException("'" + option + "' must be NAME=VALUE, as in rate=250");
      }
    }
  }

  int baud() {
    return text("baud").map(text -> whole("baud", text, HIGHEST_BAUD)).orElse(USUAL_BAUD);
  }

  Optional<Double> number(String name) {
    Optional<String> text = text(name);
    if (text.isPresent() && !text.get().matches("-?(\\d{1,9}(\\.\\d+)?|\\.\\d+)")) {
      throw refusal(name, text.get(), "a number");
    }
    return text.map(Double::parseDouble);
  }

  /** Returns the rate of a device that does not say it. */
  double requiredRateHz() {
    return number("rate").orElseThrow(() -> missing("rate", "samples a second, as in rate=250"));
  }

  /** Returns a number from 1 up, which must be given. */
  int requiredWhole(String name, int highest, String meaning) {
    return whole(name, text(name).orElseThrow(() -> missing(name, meaning)), highest);
  }

  int oneOf(String name, int standard, List<Integer> allowed) {
    String text = text(name).orElse(Integer.toString(standard));
    return allowed.stream()
        .filter(value -> value.toString().equals(text))
        .findFirst()
        .orElseThrow(() -> refusal(name, text, "one of " + allowed));
  }

  /** Returns the chosen inputs, counted from 1 and in rising order. */
  List<Integer> channels(int highest, List<Integer> standard) {
    return text("channels")
        .map(
            text ->
                Arrays.stream(text.split(",", -1))
                    .map(one -> whole("channels", one, highest))
                    .sorted()
                    .distinct()
                    .toList())
        .orElse(standard);
  }

  /** Returns the user's names for the channels, if there are any. */
  Optional<List<String>> names() {
    return text("names").map(text -> List.of(text.split(",", -1)));
  }

  /** Returns the signal of some inputs, which are named with a prefix unless the user says. */
  Signal signal(double rateHz, String prefix, List<Integer> inputs, double microvoltsPerCount) {
    List<String> names = names().orElse(inputs.stream().map(input -> prefix + input).toList());
    if (names.size() != inputs.size()
        || names.contains("")
        || Set.copyOf(names).size() != names.size()) {
      throw refusal("names", String.join(",", names), inputs.size() + " different names");
    }
    return Signal.of(Montage.profileFor(names), rateHz, names, microvoltsPerCount);
  }

  void refuseUnknown(String kind) {
    for (String name : given.keySet()) {
      if (!known.contains(name)) {
        throw new IllegalArgumentException(
            "%s has no option '%s'; it takes %s"
                .formatted(kind, name, known.isEmpty() ? "none" : String.join(", ", known)));
      }
    }
  }

  private Optional<String> text(String name) {
    known.add(name);
    return Optional.ofNullable(given.get(name));
  }

  private static int whole(String name, String text, int highest) {
    int value = text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
    if (value < 1 || value > highest) {
      throw refusal(name, text, "from 1 to " + highest);
    }
    return value;
  }

  private static IllegalArgumentException missing(String name, String meaning) {
    return new IllegalArgumentException("the option " + name + " is needed: " + meaning);
  }

  private static IllegalArgumentException refusal(String name, String text, String allowed) {
    return new IllegalArgumentException(
        "%s is '%s', but must be %s".formatted(name, text, allowed));
  }
}
