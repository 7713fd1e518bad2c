package dev.leadline.reports.torso;

import dev.leadline.reports.page.Html;
import dev.leadline.reports.page.Words;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** One result of the model, beside what an outside source has. */
public record ModelComparison(String what, String here, String outside) {
  public static Html table(String source, List<ModelComparison> findings) {
    return Html.table(
        List.of("", "This model", source),
        findings.stream().map(one -> List.of(one.what, one.here, one.outside)).toList());
  }

  public static String text(List<ModelComparison> findings) {
    return findings.stream()
        .map(one -> one.what + ": " + one.here + " (against " + one.outside + ")")
        .collect(Collectors.joining(System.lineSeparator()));
  }

  /** Commas part the numbers, so none parts their thousands. */
  public static String numbers(int decimals, double... values) {
    return Arrays.stream(values)
        .mapToObj(value -> Words.number(value, decimals).replace(",", ""))
        .collect(Collectors.joining(", "));
  }
}
