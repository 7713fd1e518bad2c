package dev.leadline.cli.torso;

import dev.leadline.cli.report.Html;
import dev.leadline.cli.report.Words;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** One result of the model, beside what an outside source has. */
record Finding(String what, String here, String outside) {
  static Html table(String source, List<Finding> findings) {
    return Html.table(
        List.of("", "This model", source),
        findings.stream().map(one -> List.of(one.what, one.here, one.outside)).toList());
  }

  static String text(List<Finding> findings) {
    return findings.stream()
        .map(one -> one.what + ": " + one.here + " (against " + one.outside + ")")
        .collect(Collectors.joining(System.lineSeparator()));
  }

  /** Commas part the numbers, so none parts their thousands. */
  static String numbers(int decimals, double... values) {
    return Arrays.stream(values)
        .mapToObj(value -> Words.number(value, decimals).replace(",", ""))
        .collect(Collectors.joining(", "));
  }
}
