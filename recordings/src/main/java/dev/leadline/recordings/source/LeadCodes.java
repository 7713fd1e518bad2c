package dev.leadline.recordings.source;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The numbers that SCP-ECG gives to leads, and that MDC, DICOM and FHIR take from it. */
public final class LeadCodes {
  /** The MDC code of an ECG's potential, to which a lead's number is added. */
  public static final int MDC_POTENTIAL = 131_328;

  private static final List<String> FROM_1 =
      List.of(
          "I", "II", "V1", "V2", "V3", "V4", "V5", "V6", "V7", "V2R", "V3R", "V4R", "V5R", "V6R",
          "V7R", "X", "Y", "Z", "CC5", "CM5");
  private static final List<String> FROM_61 =
      List.of("III", "aVR", "aVL", "aVF", "-aVR", "V8", "V9", "V8R", "V9R");
  private static final Pattern PREFIX = Pattern.compile("(?i)^(MDC_ECG_(LEAD|ELEC_POTL)_|lead )");

  private LeadCodes() {}

  /** Returns a lead's name, which shows that it is an ECG even if its number is not known. */
  public static String name(int number) {
    if (number >= 1 && number <= FROM_1.size()) {
      return asLead(FROM_1.get(number - 1));
    }
    return number >= 61 && number < 61 + FROM_61.size()
        ? FROM_61.get(number - 61)
        : number == 0 ? "ECG" : "ECG " + number;
  }

  /** Returns the number of the lead with this name, or 0, which stands for any lead. */
  public static int number(String name) {
    return IntStream.range(1, 61 + FROM_61.size())
        .filter(n -> name(n).equalsIgnoreCase(name) && !name.startsWith("ECG"))
        .findFirst()
        .orElse(0);
  }

  /** Returns the usual name for such as MDC_ECG_LEAD_AVR or Lead II, given that it is an ECG. */
  public static String asLead(String text) {
    String name =
        PREFIX.matcher(text.strip()).replaceFirst("").replaceFirst("(?i)^av(?=[rlf]$)", "aV");
    return SignalNames.isEcg(name) ? name : ("ECG " + name).strip();
  }
}
